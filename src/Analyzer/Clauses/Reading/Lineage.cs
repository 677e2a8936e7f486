using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Clauses.Binding;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Clauses.Reading;

/// <summary>The declarations that a method can be called through.</summary>
internal static class Lineage
{
    /// <summary>The one symbol that stands for all forms of a method.</summary>
    public static IMethodSymbol Definition(IMethodSymbol method)
    {
        method = (method.ReducedFrom ?? method).OriginalDefinition;
        return method.PartialDefinitionPart ?? method;
    }

    /// <summary>The definitions that it overrides or implements, except interface members that it gets with the method it overrides.</summary>
    public static List<IMethodSymbol> Parents(IMethodSymbol method)
    {
        // The framework states no contracts, and its types have dozens of interfaces.
        if (method.ContainingType is null || (method.Locations is not [{ IsInSource: true }, ..] && NameLookup.IsFramework(method.ContainingAssembly)))
        {
            return [];
        }

        List<IMethodSymbol> parents = method.OverriddenMethod is { } overridden ? [Definition(overridden)] : [];
        foreach (IMethodSymbol member in method.ExplicitInterfaceImplementations.Concat(ImplicitlyImplemented(method)).Select(Definition))
        {
            if (!parents.Exists(parent => parent.Same(member) || Ancestors(parent).Any(member.Same)))
            {
                parents.Add(member);
            }
        }

        return parents;
    }

    public static IEnumerable<IMethodSymbol> Ancestors(IMethodSymbol method) => Parents(method).SelectMany(parent => Ancestors(parent).Prepend(parent));

    /// <summary>Interface members that the type takes on, and implements with a method of a base class that knows nothing of them.</summary>
    public static IEnumerable<(IMethodSymbol Member, IMethodSymbol Implementation)> Borrowed(INamedTypeSymbol type) =>
        type.Interfaces.IsEmpty || type.BaseType?.BaseType is null || type.IsValueType
            ? []
            : from member in type.Interfaces.SelectMany(listed => listed.AllInterfaces.Prepend(listed)).SelectMany(face => face.GetMembers()).OfType<IMethodSymbol>()
              let implementation = type.FindImplementationForInterfaceMember(member) as IMethodSymbol
              where implementation is { ContainingType.TypeKind: TypeKind.Class } && !implementation.ContainingType.Same(type)
                  && !implementation.ContainingType.AllInterfaces.Any(member.ContainingType.Same)
              select (Definition(member), Definition(implementation));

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
            .Where(member => type.FindImplementationForInterfaceMember(member) is IMethodSymbol found && IsOrOverrides(method, Definition(found)));
    }

    private static bool IsOrOverrides(IMethodSymbol? method, IMethodSymbol other) =>
        method is not null && (Definition(method).Same(other) || IsOrOverrides(method.OverriddenMethod, other));
}
