using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace VerifyAnalyzer.Analyzer.Clauses.Reading;

/// <summary>The outermost statements of a body, and the clauses that their conditions make.</summary>
internal static class Statements
{
    /// <summary>Those of a block, or an expression body as the only one.</summary>
    public static IReadOnlyList<SyntaxNode> Of(SyntaxNode? declaration) => SourceBodies.CodeOf(declaration) switch
    {
        BlockSyntax block => block.Statements,
        ArrowExpressionClauseSyntax arrow => [arrow.Expression],
        _ => [],
    };

    public static InvocationExpressionSyntax? CallSyntax(SyntaxNode statement) => ((statement as ExpressionStatementSyntax)?.Expression ?? statement) as InvocationExpressionSyntax;

    /// <summary>The name that a statement calls, found without binding.</summary>
    public static string? CalledName(SyntaxNode statement) =>
        (CallSyntax(statement)?.Expression is { } callee ? (callee as MemberAccessExpressionSyntax)?.Name ?? callee as SimpleNameSyntax : null)?.Identifier.ValueText;

    public static IInvocationOperation? CallOf(SyntaxNode statement, SourceBodies bodies, CancellationToken cancellation) =>
        CallSyntax(statement) is { } syntax ? bodies.OperationOf(syntax, cancellation) as IInvocationOperation : null;

    public static IOperation? Argument(IInvocationOperation call, int ordinal) => call.Arguments.FirstOrDefault(argument => argument.Parameter?.Ordinal == ordinal)?.Value;

    /// <summary>Whether the body starts later than the call, if at all.</summary>
    public static bool StartsLate(IMethodSymbol method, SyntaxNode declaration) =>
        (method.PartialImplementationPart ?? method).IsAsync || (method.ReturnType.Name is "IEnumerable" or "IEnumerator"
            && declaration.DescendantNodes(node => node == declaration || node is not (ExpressionSyntax or LocalFunctionStatementSyntax)).Any(node => node is YieldStatementSyntax));

    /// <summary>One clause for each operand of the outermost <c>&amp;&amp;</c>s.</summary>
    public static List<Clause> Conjuncts(ISymbol owner, IOperation condition, SyntaxNode call, ClauseOrigin origin)
    {
        var whole = new WrittenClause(condition.Syntax.ToString(), call.GetLocation(), origin);
        bool sharesVariables = origin == ClauseOrigin.CodeContract && condition.Syntax.DescendantNodes().Any(node => node.IsKind(SyntaxKind.SingleVariableDesignation));
        var clauses = new List<Clause>();
        var pending = new Stack<IOperation>([condition]);
        while (pending.Count > 0)
        {
            IOperation operation = pending.Pop();
            if (operation is IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd, OperatorMethod: null, Type.SpecialType: SpecialType.System_Boolean } both && !sharesVariables)
            {
                pending.Push(both.RightOperand);
                pending.Push(both.LeftOperand);
            }
            else
            {
                clauses.Add(new Clause(owner, operation.Syntax.ToString(), operation.Syntax.GetLocation(), whole) { Operation = operation, Wraps = origin == ClauseOrigin.OpeningAssertion });
            }
        }

        return clauses;
    }
}
