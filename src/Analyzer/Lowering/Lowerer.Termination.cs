using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Clauses;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Summaries;
using static VerifyAnalyzer.Analyzer.Ir.Exprs;

namespace VerifyAnalyzer.Analyzer.Lowering;

// Proof.Decreases, for loops and for recursion.
internal sealed partial class Lowerer
{
    private static Obligation TerminationOf(IInvocationOperation decreases) =>
        new(ObligationKind.Termination, decreases.Syntax.GetLocation(), decreases.Arguments[0].Value.Syntax.ToString());

    private Conjunct StaysNonNegative(IInvocationOperation decreases) => _request.Obligations.Claim(TerminationOf(decreases));

    private Conjunct GetsSmaller(IInvocationOperation decreases) => _request.Obligations.Claim(TerminationOf(decreases), isOnLaterRounds: true);

    private Expr MeasureOf(IInvocationOperation decreases)
    {
        using Context clause = In(_mode.AsFact);
        return _ir.Define(Value(decreases.Arguments[0].Value));
    }

    /// <summary>The <c>Proof.Decreases</c> among the statements that open a method.</summary>
    public static IInvocationOperation? DecreasesOf(Body? body, MemberContract contract) => (body?.Code as IBlockOperation)?.Operations
        .Where(statement => !contract.Statements.Contains(statement.Syntax))
        .Select(statement => (statement as IExpressionStatementOperation)?.Operation as IInvocationOperation)
        .FirstOrDefault() is { TargetMethod.Name: "Decreases" } call && IsProof(call.TargetMethod) ? call : null;

    private void EvaluateMeasure()
    {
        if (_root.Checks && !Probes && DecreasesOf(_root.Body, _root.Contract) is { } decreases)
        {
            _root.Measure = (MeasureOf(decreases), decreases);
        }
    }

    private void CheckMeasureOnEntry()
    {
        if (_root.Measure is var (measure, decreases))
        {
            Check(StaysNonNegative(decreases), LessOrEqual(Zero, measure));
        }
    }

    private bool LeadsBack(IMethodSymbol callee) =>
        _root.Owner is IMethodSymbol self && callee.IsSource() && (callee.OriginalDefinition.Same(self) || _code.Recursion.Reaches(callee, self, _cancellation));

    private bool IsCheckedForTermination => _root.Measure is not null && _mode.FactDepth == 0 && _openQuantifiers == 0;

    private void CheckRecursiveCall(Call call, Expr isAllowed)
    {
        if (!IsCheckedForTermination || !LeadsBack(call.Method))
        {
            return;
        }

        (Expr measure, IInvocationOperation own) = _root.Measure!.Value;
        IMethodSymbol callee = call.Method.OriginalDefinition;
        MemberContract contract = _code.Contracts.Of(callee, _cancellation);
        IInvocationOperation? theirs = call.IsVirtual ? null : callee.Same(_root.Owner) ? own : DecreasesOf(_code.BodyOf(callee, _cancellation), contract);
        if (theirs is null)
        {
            // A helper with no measure is fine if its own calls are seen.
            bool isSeen = !_mode.InClause && contract is { Ensures.IsEmpty: true, Modifies: null, Purity: not Purity.Function } && CanInline(call);
            ExactIf(Bool(isSeen), call.Syntax);
            Check(GetsSmaller(own), isSeen ? True : Not(isAllowed));
            return;
        }

        Expr next;
        using (In(ClauseFrame(call, callee), _mode))
        {
            next = MeasureOf(theirs);
        }

        Check(GetsSmaller(own), Implies(isAllowed, Less(next, measure)));
    }

    /// <summary>Within a cycle a call may rely on its callee by induction, once it has been checked to be smaller.</summary>
    private bool Ends(IMethodSymbol method) => LeadsBack(method) ? IsCheckedForTermination : _request.Terminates(method.OriginalDefinition);
}
