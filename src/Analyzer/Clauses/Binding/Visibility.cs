using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Clauses.Binding;

/// <summary>Who can see a symbol.</summary>
internal static class Visibility
{
    /// <summary>A reference assembly would leave it out. A project reference in an editor still shows it, and must read the same.</summary>
    public static bool IsHiddenFrom(IAssemblySymbol reader, ISymbol symbol) =>
        symbol.ContainingAssembly is { } home && !home.Same(reader)
        && (IsPrivate(symbol) || (IsConfinedToAssembly(symbol) && !home.GivesAccessTo(reader)));

    public static bool IsPrivate(ISymbol symbol) => symbol.SelfAndContainers().Any(link => link.DeclaredAccessibility == Accessibility.Private);

    public static bool IsConfinedToAssembly(ISymbol symbol) => symbol.SelfAndContainers()
        .Any(link => link.DeclaredAccessibility is Accessibility.Private or Accessibility.Internal or Accessibility.ProtectedAndInternal);

    /// <summary>Whether all code that can call the member can name the symbol.</summary>
    public static bool IsSeenByCallers(ISymbol symbol, ISymbol member) => symbol.SelfAndContainers().All(link => link.DeclaredAccessibility switch
    {
        Accessibility.Private => member.SelfAndContainers().Any(limit => IsPrivateWithin(limit, type => type.Same(link.ContainingType?.OriginalDefinition))),
        Accessibility.Internal => IsConfinedToAssembly(member),
        Accessibility.Protected => IsConfinedToHeirs(member, link, Accessibility.Protected),
        Accessibility.ProtectedAndInternal => IsConfinedToAssembly(member) && IsConfinedToHeirs(member, link, Accessibility.Protected),
        Accessibility.ProtectedOrInternal => IsConfinedToAssembly(member) || IsConfinedToHeirs(member, link, Accessibility.ProtectedOrInternal),
        _ => true,
    });

    private static bool IsPrivateWithin(ISymbol limit, Func<ITypeSymbol, bool> isHome) =>
        limit.DeclaredAccessibility == Accessibility.Private && limit.SelfAndContainers().Skip(1).OfType<ITypeSymbol>().Any(isHome);

    private static bool IsConfinedToHeirs(ISymbol member, ISymbol symbol, Accessibility widest)
    {
        return member.SelfAndContainers().Any(limit => IsPrivateWithin(limit, IsHeir)
            || ((limit.DeclaredAccessibility is Accessibility.Protected or Accessibility.ProtectedAndInternal || limit.DeclaredAccessibility == widest)
                && limit.ContainingType is { } type && IsHeir(type)));

        bool IsHeir(ITypeSymbol type) =>
            type.SelfAndBases().Concat(type.AllInterfaces).Any(ancestor => ancestor.OriginalDefinition.Same(symbol.ContainingType?.OriginalDefinition));
    }
}
