using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Clauses.Reading;

namespace VerifyAnalyzer.Analyzer.Summaries;

/// <summary>Which methods a virtual call can reach.</summary>
internal sealed class Dispatch(Compilation compilation)
{
    private readonly ConcurrentDictionary<IMethodSymbol, List<IMethodSymbol>?> _overrides = new(SymbolEqualityComparer.Default);
    private readonly ConcurrentDictionary<ITypeSymbol, INamedTypeSymbol?> _classes = new(SymbolEqualityComparer.Default);
    private readonly Lazy<List<INamedTypeSymbol>> _types = new(() => [.. Callers.TypesIn(compilation.Assembly.GlobalNamespace)], LazyThreadSafetyMode.PublicationOnly);
    private readonly Lazy<bool> _hasFriends = new(
        () => compilation.Assembly.HasAttribute("System.Runtime.CompilerServices", "InternalsVisibleToAttribute"), LazyThreadSafetyMode.PublicationOnly);

    /// <summary>Every type of this compilation.</summary>
    public IReadOnlyList<INamedTypeSymbol> Types => _types.Value;

    /// <summary>The most derived override that the receiver's static type has.</summary>
    public static IMethodSymbol Refine(IMethodSymbol method, ITypeSymbol? receiver)
    {
        if (receiver is not INamedTypeSymbol || !method.IsOverridable() || method.ContainingType.TypeKind == TypeKind.Interface || method.IsGenericMethod)
        {
            return method;
        }

        for (ITypeSymbol? type = receiver; type is not null && !type.OriginalDefinition.Same(method.ContainingType.OriginalDefinition); type = type.BaseType)
        {
            if (OverrideIn(type, method) is { } found)
            {
                return found;
            }
        }

        return method;
    }

    /// <summary>What an interface member runs on the type. Null where variance, or a type argument not yet known, may lead to another of its interfaces.</summary>
    public static IMethodSymbol? ImplementationIn(ITypeSymbol type, IMethodSymbol member)
    {
        INamedTypeSymbol face = member.ContainingType;
        bool isAmbiguous = face.IsGenericType
            && type.AllInterfaces.Where(other => other.OriginalDefinition.Same(face.OriginalDefinition)).ToList() is { Count: > 1 } views
            && (face.TypeParameters.Any(parameter => parameter.Variance != VarianceKind.None) || views.Exists(SymbolFacts.IsOpen));
        return isAmbiguous || type.FindImplementationForInterfaceMember(member.ConstructedFrom) is not IMethodSymbol found ? null
            : found.IsGenericMethod ? found.Construct([.. member.TypeArguments]) : found;
    }

    public static IMethodSymbol FirstDeclaration(IMethodSymbol method) => method.OverriddenMethod is { } overridden ? FirstDeclaration(overridden) : method.OriginalDefinition;

    public static bool Overrides(IMethodSymbol? method, IMethodSymbol overridden)
    {
        while (method is not null && !method.OriginalDefinition.Same(overridden.OriginalDefinition))
        {
            method = method.OverriddenMethod;
        }

        return method is not null;
    }

    /// <summary>The definitions that a virtual call may run, or null if another assembly can supply one.</summary>
    public IReadOnlyList<IMethodSymbol>? TargetsOf(IMethodSymbol method) => _overrides.GetOrAdd(method.OriginalDefinition, FindTargets);

    /// <summary>The first class of this compilation whose instances are of an abstract type.</summary>
    public INamedTypeSymbol? SomeClassOf(ITypeSymbol type) => _classes.GetOrAdd(type, _ => Types.FirstOrDefault(candidate =>
        candidate is { TypeKind: TypeKind.Class, IsAbstract: false, IsStatic: false, IsGenericType: false }
        && compilation.ClassifyCommonConversion(candidate, type) is { IsImplicit: true, IsReference: true }));

    private static IMethodSymbol? OverrideIn(ITypeSymbol type, IMethodSymbol method) =>
        type.GetMembers(method.Name).OfType<IMethodSymbol>().FirstOrDefault(candidate => Overrides(candidate, method));

    private List<IMethodSymbol>? FindTargets(IMethodSymbol method)
    {
        if (method.ContainingType.TypeKind != TypeKind.Class || !method.ContainingAssembly.Same(compilation.Assembly) || !IsClosed(method.ContainingType))
        {
            return null;
        }

        var targets = new List<IMethodSymbol>();
        foreach (INamedTypeSymbol type in Types.Where(type => type.DerivesFrom(method.ContainingType)))
        {
            if (!IsClosed(type))
            {
                return null;
            }

            if (OverrideIn(type, method) is { IsAbstract: false } target)
            {
                targets.Add(target);
            }
        }

        return targets;
    }

    private bool IsClosed(INamedTypeSymbol type) => type.IsSealed || IsHidden(type) || type.InstanceConstructors.All(IsHidden);

    private bool IsHidden(ISymbol symbol) =>
        symbol.DeclaredAccessibility == Accessibility.Private
        || (symbol.DeclaredAccessibility is Accessibility.Internal or Accessibility.ProtectedAndInternal && !_hasFriends.Value)
        || (symbol.ContainingType is { } outer && IsHidden(outer));
}
