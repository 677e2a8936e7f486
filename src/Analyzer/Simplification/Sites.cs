using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Simplification;

/// <summary>Which expressions are conditions, and which the user has plainly written as they are on purpose.</summary>
internal static class Sites
{
    /// <summary>An outermost Boolean expression that is tested, assigned or returned, and is not to be left alone.</summary>
    public static bool IsCondition(IOperation operation)
    {
        if (!Condition.IsBoolean(operation) || operation is not { ConstantValue.HasValue: false, Syntax: ExpressionSyntax syntax }
            || operation is IConditionalOperation or ISwitchExpressionOperation or IConversionOperation { IsImplicit: true } || operation.Parent?.Syntax == syntax && Condition.IsBoolean(operation.Parent))
        {
            return false;
        }

        // To store or return a variable is to copy a value, whatever is known of it.
        bool isCopy = operation is ILocalReferenceOperation or IParameterReferenceOperation or IFieldReferenceOperation or IArrayElementReferenceOperation or IAssignmentOperation
            || (operation as IPropertyReferenceOperation)?.Property.GetMethod?.AutoField() is not null;
        return (IsTested(syntax) || (!isCopy && IsStored(syntax))) && IsOutermost(operation) && !operation.DescendantsAndSelf().Any(IsNamedBooleanConstant);
    }

    /// <summary>A constant that someone may set otherwise tomorrow, such as <c>Tracing</c> or <c>PageSize > 512</c>.</summary>
    public static bool IsSwitch(IOperation operation) => operation.ConstantValue.Value is bool
        && operation.DescendantsAndSelf().Any(part => part is IFieldReferenceOperation or ILocalReferenceOperation or ISizeOfOperation);

    public static bool HoldsConditionalCode(SyntaxNode code) => code.ContainsDirectives && code.DescendantTrivia().Any(trivia =>
        trivia.Kind() is SyntaxKind.IfDirectiveTrivia or SyntaxKind.ElifDirectiveTrivia or SyntaxKind.ElseDirectiveTrivia or SyntaxKind.EndIfDirectiveTrivia
        && (code is CompilationUnitSyntax || code.Span.Contains(trivia.Span)));

    /// <summary>Whether one outcome of the condition leads straight to a throw or a failed assertion.</summary>
    public static bool IsGuard(IOperation condition, Code code, CancellationToken cancellation)
    {
        return condition.Parent switch
        {
            IConditionalOperation choice when choice.Condition == condition => Fails(choice.WhenTrue) || Fails(choice.WhenFalse ?? Following(choice)),
            ISwitchExpressionArmOperation { Parent: ISwitchExpressionOperation choice } arm when arm.Guard == condition =>
                Fails(arm.Value) || Fails(choice.Arms.ElementAtOrDefault(choice.Arms.IndexOf(arm) + 1)?.Value),
            IPatternCaseClauseOperation { Parent: ISwitchCaseOperation section } => Fails(section.Body.LastOrDefault()),
            _ => false,
        };

        bool Fails(IOperation? outcome) => outcome switch
        {
            IThrowOperation => true,
            IConversionOperation conversion => Fails(conversion.Operand),
            IBlockOperation block => block.Operations.Any(Fails),
            IExpressionStatementOperation statement => Fails(statement.Operation),
            IReturnOperation exit => Fails(exit.ReturnedValue),
            IInvocationOperation { TargetMethod: var method } call => code.Contracts.Of(method, cancellation).DoesNotReturn || method.Name.StartsWith("Throw", StringComparison.Ordinal)
                || code.BodyOf(method, cancellation)?.Code is IBlockOperation { Operations: [IThrowOperation or IExpressionStatementOperation { Operation: IThrowOperation }] }
                || (code.Contracts.AssertionOf(method) is { } assertion
                    && (assertion.Kind != Clauses.AssertionKind.Assert || call.Arguments.Any(argument => argument.Value.ConstantValue.Value is false))),
            _ => false,
        };
    }

    private static IOperation? Following(IOperation statement) =>
        statement.Parent is IBlockOperation { Operations: var all } ? all.ElementAtOrDefault(all.IndexOf(statement) + 1) as IThrowOperation : null;

    private static bool IsNamedBooleanConstant(IOperation part) => part is IFieldReferenceOperation or ILocalReferenceOperation && part.ConstantValue.Value is bool;

    private static bool IsTested(ExpressionSyntax syntax) => Condition.Wrapped(syntax) is var whole && whole.Parent switch
    {
        IfStatementSyntax or WhileStatementSyntax or DoStatementSyntax or WhenClauseSyntax or CatchFilterClauseSyntax or WhereClauseSyntax => true,
        ForStatementSyntax loop => loop.Condition == whole,
        ConditionalExpressionSyntax choice => choice.Condition == whole,
        _ => false,
    };

    private static bool IsStored(ExpressionSyntax syntax)
    {
        syntax = Condition.Wrapped(syntax);
        while (syntax.Parent is ConditionalExpressionSyntax or SwitchExpressionArmSyntax && !IsTested(syntax))
        {
            syntax = Condition.Wrapped(syntax.Parent as ExpressionSyntax ?? (ExpressionSyntax)syntax.Parent.Parent!);
        }

        return syntax.Parent is EqualsValueClauseSyntax or ReturnStatementSyntax or YieldStatementSyntax or ArrowExpressionClauseSyntax or LambdaExpressionSyntax
            || (syntax.Parent is AssignmentExpressionSyntax assignment && assignment.Right == syntax);
    }

    // A lambda starts afresh, unless it is an expression tree: that is data, and whoever reads it may give it another meaning.
    private static bool IsOutermost(IOperation operation)
    {
        bool isInLambda = false;
        for (IOperation? outer = operation.Parent; outer is not null; outer = outer.Parent)
        {
            isInLambda |= outer is IAnonymousFunctionOperation;
            if (outer is IAnonymousFunctionOperation { Parent: not IDelegateCreationOperation }
                || (!isInLambda && Condition.IsBoolean(outer) && outer is IBinaryOperation or IUnaryOperation or IIsPatternOperation or IIsTypeOperation))
            {
                return false;
            }
        }

        return true;
    }
}
