using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Clauses.Binding;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Clauses.Reading;

/// <summary>The declarations that a method can be called through.</summary>
internal static class Lineage
{
    private static readonly string[] MembersOfObject = [nameof(Equals), nameof(GetHashCode), nameof(GetType), nameof(ToString)];

    /// <summary>The one symbol that stands for all forms of a method.</summary>
    public static IMethodSymbol Definition(IMethodSymbol method)
    {
        method = (method.ReducedFrom ?? method).OriginalDefinition;
        return method.PartialDefinitionPart ?? method;
    }

    /// <summary>The definitions that it overrides or implements, except interface members that it gets with the method it overrides.</summary>
    public static List<IMethodSymbol> Parents(IMethodSymbol method)
    {
        List<IMethodSymbol> parents = Declared(method);
        if (parents.Count > 1)
        {
            var inherited = new HashSet<IMethodSymbol>(Ancestors(parents[0]), SymbolEqualityComparer.Default);
            parents.RemoveAll(parent => !inherited.Add(parent));
        }

        return parents;
    }

    public static List<IMethodSymbol> Ancestors(IMethodSymbol method)
    {
        List<IMethodSymbol> ancestors = Declared(method);
        HashSet<IMethodSymbol>? seen = null;
        for (int next = 0; next < ancestors.Count; next++)
        {
            ancestors.AddRange(Declared(ancestors[next]).Where((seen ??= new(ancestors, SymbolEqualityComparer.Default)).Add));
        }

        return ancestors;
    }

    /// <summary>The members of the interfaces that the type lists, each with the method of a base class that implements it.</summary>
    public static IEnumerable<(IMethodSymbol Member, IMethodSymbol Implementation)> Inherited(INamedTypeSymbol type) =>
        type.Interfaces.IsEmpty || type.BaseType is null ? []
        : from face in type.Interfaces.SelectMany(listed => listed.AllInterfaces.Prepend(listed))
          from member in (type.IsValueType || type.BaseType.BaseType is null ? MembersOfObject.SelectMany(name => face.GetMembers(name)) : face.GetMembers()).OfType<IMethodSymbol>()
          let implementation = type.FindImplementationForInterfaceMember(member) as IMethodSymbol
          where implementation is { ContainingType.TypeKind: TypeKind.Class } && !implementation.ContainingType.Same(type)
          select (member, implementation);

    /// <summary>Interface members that the type takes on, and implements with a method of a base class that knows nothing of them.</summary>
    public static IEnumerable<(IMethodSymbol Member, IMethodSymbol Implementation)> Borrowed(INamedTypeSymbol type) =>
        from pair in Inherited(type)
        where !pair.Implementation.ContainingType.AllInterfaces.Any(pair.Member.ContainingType.Same) || !IsImplementedBy(pair.Implementation.ContainingType, pair.Member, pair.Implementation)
        select (Definition(pair.Member), Definition(pair.Implementation));

    /// <summary>Whether a call of the interface member on the type leads to the method, or to one that it overrides.</summary>
    public static bool IsImplementedBy(INamedTypeSymbol type, IMethodSymbol member, IMethodSymbol? method) =>
        type.FindImplementationForInterfaceMember(member) is IMethodSymbol found && IsOrOverrides(method, Definition(found));

    // The framework states no contracts, and its types have dozens of interfaces.
    private static List<IMethodSymbol> Declared(IMethodSymbol method)
    {
        if (method.ContainingType is null || (method.Locations is not [{ IsInSource: true }, ..] && NameLookup.IsFramework(method.ContainingAssembly)))
        {
            return [];
        }

        List<IMethodSymbol> declared = method.OverriddenMethod is { } overridden ? [Definition(overridden)] : [];
        declared.AddRange(method.ExplicitInterfaceImplementations.Concat(ImplicitlyImplemented(method)).Select(Definition).Where(member => !declared.Exists(member.Same)));
        return declared;
    }

    private static IEnumerable<IMethodSymbol> ImplicitlyImplemented(IMethodSymbol method)
    {
        INamedTypeSymbol type = method.ContainingType;
        if (method.DeclaredAccessibility == Accessibility.Private || type.TypeKind == TypeKind.Interface || type.AllInterfaces.IsEmpty)
        {
            return [];
        }

        return type.AllInterfaces
            .SelectMany(face => face.GetMembers((method.AssociatedSymbol ?? method).Name))
            .SelectMany(member => member switch
            {
                IPropertySymbol property => [property.GetMethod, property.SetMethod],
                IEventSymbol handlers => [handlers.AddMethod, handlers.RemoveMethod],
                _ => new[] { member as IMethodSymbol },
            })
            .OfType<IMethodSymbol>()
            .Where(member => IsImplementedBy(type, member, method));
    }

    private static bool IsOrOverrides(IMethodSymbol? method, IMethodSymbol other) =>
        method is not null && (Definition(method).Same(other) || IsOrOverrides(method.OverriddenMethod, other));
}
