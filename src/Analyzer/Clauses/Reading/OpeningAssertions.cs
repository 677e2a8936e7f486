using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Clauses.Binding;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Clauses.Reading;

/// <summary>
/// Turns the assertions that open a member into its preconditions. Where only some conjuncts of one can be checked at a call, those
/// become preconditions and the statement stays in the body, which then proves the rest.
/// </summary>
internal sealed class OpeningAssertions(Compilation compilation, SourceBodies bodies, Purities purities, Assertions assertions)
{
    private readonly Callers _callers = new(compilation);

    private readonly ConcurrentDictionary<string, bool> _isConditional = new(StringComparer.Ordinal);

    public void Read(IMethodSymbol method, Draft draft, CancellationToken cancellation)
    {
        if (!Callers.MayAllBeKnown(method) || bodies.DeclarationOf(method) is not { } declaration)
        {
            return;
        }

        List<SyntaxNode> opening = [.. Statements.Of(declaration).Where(statement => !draft.Statements.Contains(statement) && statement is not EmptyStatementSyntax).TakeWhile(MayAssert)];
        if (opening.Count == 0 || !_callers.AreAllKnown(method) || Statements.StartsLate(method, declaration))
        {
            return;
        }

        IMethodSymbol owner = method.PartialImplementationPart ?? method;
        bool isMemoryIntact = true;
        foreach (SyntaxNode statement in opening)
        {
            IInvocationOperation? call = Statements.CallOf(statement, bodies, cancellation);
            if (call is { TargetMethod.Name: "Decreases" } && call.TargetMethod.ContainingType.HasFullName(Names.Proof))
            {
                continue;
            }

            if (call is null || assertions.Of(call.TargetMethod) is not { Kind: AssertionKind.Assert } assertion || Prologue.MayAssign(statement)
                || Statements.Argument(call, assertion.ConditionOrdinal) is not { ConstantValue.Value: not false } condition)
            {
                return;
            }

            bool isWhole = call.ChildOperations.All(operand => operand == condition.Parent || IsHarmless(operand, cancellation));
            isMemoryIntact &= isWhole;
            foreach (Clause clause in Statements.Conjuncts(owner, condition, call.Syntax, ClauseOrigin.OpeningAssertion))
            {
                var scan = new ReadScan(clause.Operation!);
                bool hasNoEffects = purities.HasNoEffects(scan, cancellation);
                isMemoryIntact &= hasNoEffects;
                if (hasNoEffects && (isMemoryIntact || !ReadsState(scan, clause)) && Prologue.LeavesAlone(method, scan, bodies) && CallerCanName(clause.Operation!, owner))
                {
                    draft.Requires.Add(clause);
                }
                else
                {
                    isWhole = false;
                }
            }

            if (isWhole)
            {
                draft.Statements.Add(statement);
            }
        }
    }

    /// <summary>A call on a struct parameter may have changed it.</summary>
    private static bool ReadsState(ReadScan scan, Clause clause) =>
        scan.ReadsMemory || clause.Operation!.DescendantsAndSelf().Any(part => part is IFieldReferenceOperation { Instance.Type.IsValueType: true });

    private static bool CallerCanName(IOperation condition, IMethodSymbol owner) => condition.DescendantsAndSelf().All(part => part switch
    {
        ILocalReferenceOperation { Local: var local } => !local.ContainingSymbol.Same(owner),
        IParameterReferenceOperation { Parameter: var parameter } => parameter.RefKind != RefKind.Out,
        _ => true,
    });

    /// <summary>An interpolated message is built only when the assertion fails.</summary>
    private bool IsHarmless(IOperation operand, CancellationToken cancellation) =>
        operand is IArgumentOperation { Value: IInterpolatedStringHandlerCreationOperation { HandlerCreationHasSuccessParameter: true, Type.Name: "AssertInterpolatedStringHandler" } }
        || purities.HasNoEffects(new ReadScan(operand), cancellation);

    /// <summary>Judges by syntax, so that most bodies are never bound.</summary>
    private bool MayAssert(SyntaxNode statement) =>
        Statements.CalledName(statement) is { } name && Statements.CallSyntax(statement)!.ArgumentList.Arguments is { Count: > 0 } arguments
        && (name.Contains("Assert") || name == "Decreases" || assertions.IsConfigured(name) || arguments.Any(IsTest) || _isConditional.GetOrAdd(name, NamesConditionalMethod));

    private bool NamesConditionalMethod(string name) =>
        compilation.GetSymbolsWithName(name, SymbolFilter.Member).Any(member => member is IMethodSymbol method && !method.GetAttributes().IsEmpty && method.IsConditional);

    private static bool IsTest(ArgumentSyntax argument) => argument.Expression.Kind()
        is SyntaxKind.EqualsExpression or SyntaxKind.NotEqualsExpression or SyntaxKind.LessThanExpression or SyntaxKind.LessThanOrEqualExpression
        or SyntaxKind.GreaterThanExpression or SyntaxKind.GreaterThanOrEqualExpression or SyntaxKind.LogicalAndExpression or SyntaxKind.LogicalOrExpression
        or SyntaxKind.LogicalNotExpression or SyntaxKind.IsExpression or SyntaxKind.IsPatternExpression;
}
