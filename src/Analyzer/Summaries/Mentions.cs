using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using VerifyAnalyzer.Analyzer.Reuse;

namespace VerifyAnalyzer.Analyzer.Summaries;

/// <summary>Where a type's code spells each name: a superset of the uses of its private members, found without binding.</summary>
internal sealed class Mentions
{
    private readonly ConcurrentDictionary<INamedTypeSymbol, ILookup<string, SyntaxNode>> _names = new(SymbolEqualityComparer.Default);
    private readonly Code _code;
    private readonly Memo<IMethodSymbol, bool> _isHandedOut;

    public Mentions(Code code)
    {
        _code = code;
        _isHandedOut = new(FindHandedOut, SymbolEqualityComparer.Default);
    }

    /// <summary>The names in its outermost type's code that may refer to a private member.</summary>
    public IEnumerable<SyntaxNode> Of(ISymbol member) => Within(member.ContainingType, member.Name);

    public IEnumerable<SyntaxNode> Within(INamedTypeSymbol type, string name)
    {
        INamedTypeSymbol outermost = type;
        while (outermost.ContainingType is { } outer)
        {
            outermost = outer;
        }

        IEnumerable<SyntaxNode> original = _names.GetOrAdd(outermost.OriginalDefinition, Index)[name];
        return _code.Source.EditsSpelling(name) is { Count: > 0 } edits ? AfterEdits([.. _code.Source.DeclarationsOf(outermost)], original, edits, name) : original;
    }

    public bool IsCalledInString(IMethodSymbol method) => Within(method.ContainingType, Spellings.InString(method.Name)).Any();

    /// <summary>A name with its receiver, if it has one.</summary>
    public static SyntaxNode UseOf(SyntaxNode name) =>
        name.Parent is MemberAccessExpressionSyntax or MemberBindingExpressionSyntax && name.Parent.ChildNodes().Last() == name ? name.Parent : name;

    /// <summary>The names in the code around a local function that may refer to it.</summary>
    public IEnumerable<SyntaxNode> OfLocalFunction(IMethodSymbol function) =>
        _code.Source.DeclarationOf(function)?.Ancestors().FirstOrDefault(outer => outer is BlockSyntax or SwitchStatementSyntax or CompilationUnitSyntax)
            ?.DescendantNodes(node => node is not MemberDeclarationSyntax or GlobalStatementSyntax).Where(node => node is SimpleNameSyntax name && name.Identifier.ValueText == function.Name) ?? [];

    /// <summary>Whether a private method or a local function is made into a delegate, so that any code may come to call it.</summary>
    public bool IsHandedOut(IMethodSymbol method) => method.ContainingAssembly.Same(_code.Compilation.Assembly) && _isHandedOut.Get(method.OriginalDefinition, CancellationToken.None);

    /// <summary>For a parameter of a primary constructor.</summary>
    public bool IsNeverAssigned(IParameterSymbol captured) =>
        (captured.Type.IsReferenceType || captured.Type.FormatsItself()) && !Of(captured).Any(name => IsAssigned(name) || IsReferenced(name, captured.Type.IsValueType));

    public ISymbol? SymbolOf(SyntaxNode name) => _code.Source.ModelOf(name).GetSymbolInfo(name).Symbol;

    public static bool IsAssigned(SyntaxNode use)
    {
        while (use.Parent is ParenthesizedExpressionSyntax or ArgumentSyntax { Parent: TupleExpressionSyntax } or TupleExpressionSyntax or CheckedExpressionSyntax
            || use.Parent.IsKind(SyntaxKind.SuppressNullableWarningExpression))
        {
            use = use.Parent!;
        }

        return (use.Parent is AssignmentExpressionSyntax assignment && assignment.Left == use) || use.Parent is ForEachVariableStatementSyntax
            || use.Parent?.Kind() is SyntaxKind.PreIncrementExpression or SyntaxKind.PreDecrementExpression or SyntaxKind.PostIncrementExpression or SyntaxKind.PostDecrementExpression;
    }

    /// <summary>Whether a reference through which it can be written may be taken here.</summary>
    public bool IsReferenced(SyntaxNode name, bool isValue = true)
    {
        SyntaxNode expression = name;
        while (expression.Parent is ParenthesizedExpressionSyntax or PostfixUnaryExpressionSyntax or CheckedExpressionSyntax
            or MemberBindingExpressionSyntax
            || (expression.Parent is MemberAccessExpressionSyntax access && access.Name == expression))
        {
            expression = expression.Parent;
        }

        return expression.Parent is RefExpressionSyntax or MakeRefExpressionSyntax
            || (isValue && expression.Parent is EqualsValueClauseSyntax { Parent.Parent.Parent: FixedStatementSyntax }) || expression.Parent.IsKind(SyntaxKind.AddressOfExpression)
            || (expression.Parent is ArgumentSyntax argument && !argument.RefKindKeyword.IsKind(SyntaxKind.None))
            || (isValue && expression.Parent is MemberAccessExpressionSyntax receiver && SymbolOf(receiver) is { } member
                && (member.IsExtensionMember() || (member as IMethodSymbol)?.ReducedFrom?.Parameters[0].RefKind is not (null or RefKind.None)));
    }

    private bool FindHandedOut(IMethodSymbol method, CancellationToken cancellation) =>
        (method.MethodKind == MethodKind.LocalFunction ? OfLocalFunction(method) : method.MethodKind == MethodKind.Ordinary ? Of(method) : [])
            .Any(name => UseOf(name).Parent is not InvocationExpressionSyntax && SymbolOf(name)?.OriginalDefinition.Same(method) == true);

    // The order is that of the source, as it would be with no edits.
    private static IEnumerable<SyntaxNode> AfterEdits(List<SyntaxNode> parts, IEnumerable<SyntaxNode> original, List<Edit> edits, string name) =>
        from found in original.Where(node => !edits.Exists(edit => edit.OriginalBody.Contains(node))).Select(node => (Node: node, Place: node))
            .Concat(edits.SelectMany(edit => edit.Names[name].Select(node => (Node: node, Place: edit.OriginalBody))))
        let part = parts.FindIndex(part => part.Contains(found.Place))
        where part >= 0
        orderby part, found.Place.SpanStart
        select found.Node;

    private ILookup<string, SyntaxNode> Index(INamedTypeSymbol type) => Spellings.In(_code.Source.DeclarationsOf(type));
}
