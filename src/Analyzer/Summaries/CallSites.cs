using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Clauses.Reading;

namespace VerifyAnalyzer.Analyzer.Summaries;

/// <summary>Finds every call of a member that only its own type can call.</summary>
internal static class CallSites
{
    /// <summary>Whether only code in its outermost type, or its own member, can call it.</summary>
    public static bool AreInside(ISymbol member) => member is IMethodSymbol method
        && (method.MethodKind == MethodKind.LocalFunction
            || ((method.IsPrivate() || IsHiddenInItsType(method)) && method.Name is not ("Main" or WellKnownMemberNames.TopLevelStatementsEntryPointMethodName)));

    /// <summary>The callers of a method and of its overrides, each with its calls, or null if there may be others.</summary>
    public static List<(IMethodSymbol Caller, Body Body, List<SyntaxNode> Calls)>? Of(Code code, IMethodSymbol method, CancellationToken cancellation)
    {
        if (!AreInside(method) || !IsOnlyCalledByName(method) || (method.IsOverridable() && code.Dispatch.TargetsOf(method)?.All(IsOnlyCalledByName) != true))
        {
            return null;
        }

        ISymbol named = method.AssociatedSymbol ?? method;
        IEnumerable<SyntaxNode> names = method.MethodKind != MethodKind.LocalFunction ? code.Mentions.Of(named) : code.Mentions.OfLocalFunction(method);
        var callers = new List<(IMethodSymbol Caller, Body Body, List<SyntaxNode> Calls)>();
        foreach (SyntaxNode name in names)
        {
            ISymbol? meant = code.Source.ModelOf(name).GetSymbolInfo(name, cancellation).Symbol;
            if ((meant is not null && !IsMeant(meant, named)) || name.Ancestors().Any(outer => outer is InvocationExpressionSyntax { Expression: IdentifierNameSyntax { Identifier.ValueText: "nameof" } } call && code.Source.OperationOf(call, cancellation) is INameOfOperation))
            {
                continue;
            }

            if (meant is null || code.MemberAround(name, cancellation) is not var (caller, body))
            {
                return null;
            }

            if (!callers.Exists(known => known.Caller.Same(caller)))
            {
                callers.Add((caller, body, []));
            }

            SyntaxNode use = Mentions.UseOf(name);
            callers.Find(known => known.Caller.Same(caller)).Calls.Add(use.Parent is InvocationExpressionSyntax invocation && named is IMethodSymbol ? invocation : use);
        }

        return callers;
    }

    private static bool IsMeant(ISymbol meant, ISymbol named) => meant is IMethodSymbol method && (method.ReducedFrom ?? method).OriginalDefinition is var definition
        ? definition.PartialImplementationPart.Same(named) || (named is IMethodSymbol target && Dispatch.Overrides(definition, target))
        : meant.OriginalDefinition.Same(named);

    // A member of a private type is as private, unless an interface or a base class lets others reach it.
    private static bool IsHiddenInItsType(IMethodSymbol method)
    {
        INamedTypeSymbol? type = Dispatch.FirstDeclaration(method).ContainingType;
        while (type is { DeclaredAccessibility: not Accessibility.Private })
        {
            type = type.ContainingType;
        }

        return type is not null && !method.ContainingType.AllInterfaces.SelectMany(face => face.GetMembers())
            .Any(member => method.ContainingType.FindImplementationForInterfaceMember(member) is IMethodSymbol implementation && Dispatch.Overrides(method, implementation));
    }

    // A derived class may make a public method implement an interface or complete a pattern, and an attribute may make a framework call any.
    private static bool IsOnlyCalledByName(IMethodSymbol method) =>
        method.MethodKind is MethodKind.Ordinary or MethodKind.LocalFunction or MethodKind.PropertyGet && method.AssociatedSymbol is not IPropertySymbol { IsIndexer: true }
        && (method.DeclaredAccessibility != Accessibility.Public || (method.ContainingType.IsSealed && !method.IsOverride) || method.ContainingType.IsStatic)
        && (method.AssociatedSymbol ?? method).Name is not ("Add" or "Count" or "Length" or "Slice") && !Callers.IsCalledUnnamed(method)
        && method.GetAttributes().All(attribute => attribute.AttributeClass?.ContainingNamespace is { } space
            && (space.IsNamed("VerifyAnalyzer.Contracts") || space.IsNamed("System.Runtime.CompilerServices") || space.IsWithin("System.Diagnostics")));
}
