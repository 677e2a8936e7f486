using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Ir;
using static VerifyAnalyzer.Analyzer.Ir.Exprs;

namespace VerifyAnalyzer.Analyzer.Lowering;

// Loops, with their Proof.Invariant and Proof.Decreases.
internal sealed partial class Lowerer
{
    private readonly HashSet<IOperation> _annotations = [];

    private void Loop(ILoopOperation loop)
    {
        switch (loop)
        {
            case IWhileLoopOperation repeat:
                Repeat(loop, new LoopParts(TestOf(repeat.Condition)) { TestsLast = !repeat.ConditionIsTop });
                break;
            case IForLoopOperation counted:
                Statements(counted.Before, 0);
                Repeat(loop, new LoopParts(TestOf(counted.Condition)) { Step = () => Statements(counted.AtLoopBottom, 0) });
                break;
            default:
                ForEach((IForEachLoopOperation)loop);
                break;
        }
    }

    private Action<Block, Block> TestOf(IOperation? condition) => condition is null ? (enter, _) => _ir.Goto(enter) : (enter, leave) => Branch(condition, enter, leave);

    private void Repeat(ILoopOperation loop, LoopParts parts)
    {
        List<IInvocationOperation> annotations = [.. LeadingAnnotations(loop.Body)];
        _annotations.UnionWith(annotations);
        List<IInvocationOperation> invariants = (Probes ? Checks && _request.Doubt!.TrustsLoopInvariants : Checks || _frame is { Link: not null, Depth: 0 })
            ? annotations.FindAll(call => call.TargetMethod.Name == "Invariant") : [];
        IInvocationOperation? decreases = Checks && !Doubts ? annotations.Find(call => call.TargetMethod.Name == "Decreases") : null;
        Block head = new() { Loop = new Cause(CauseKind.Loop, loop.Syntax) }, body = new(), again = new();
        Target next = Open(loop.ContinueLabel), exit = Open(loop.ExitLabel);

        invariants.ForEach(invariant => CheckLoopInvariant(invariant, isOnLaterRounds: false));
        _ir.Start(head);
        if (!ForReplay)
        {
            invariants.ForEach(invariant => ForEachConjunct(invariant, (_, _, holds) => _ir.Assume(holds)));
        }

        if (!parts.TestsLast)
        {
            parts.Test(body, exit.Block);
        }

        _ir.Start(body);
        parts.Begin?.Invoke();
        Expr? measure = decreases is null ? null : MeasureOf(decreases);
        if (measure is not null)
        {
            Check(StaysNonNegative(decreases!), LessOrEqual(Zero, measure));
        }

        Statement(loop.Body);
        _ir.Start(next.Block);
        parts.Step?.Invoke();
        if (parts.TestsLast)
        {
            parts.Test(again, exit.Block);
        }

        _ir.Start(again);
        invariants.ForEach(invariant => CheckLoopInvariant(invariant, isOnLaterRounds: true));
        if (measure is not null)
        {
            CheckNextRoundIsSmaller(parts, decreases!, measure);
        }

        _ir.Goto(head);
        _ir.Start(exit.Block);
    }

    // Only a round that really starts must be smaller, so the test is tried here. A proof must not learn from the trial that the test
    // returns; a replay, which cannot step aside, undoes it.
    private void CheckNextRoundIsSmaller(LoopParts parts, IInvocationOperation decreases, Expr measure)
    {
        if (!ForReplay)
        {
            Aside(decreases.Syntax, () => Try(_mode with { IsSilent = true }));
            return;
        }

        var before = new Snapshot();
        _ir.Emit(new Save(before));
        Try(_mode);
        _ir.Emit(new Restore(before));

        void Try(Mode mode)
        {
            Block starts = new(), done = new();
            if (!parts.TestsLast)
            {
                using Context trial = In(mode);
                parts.Test(starts, done);
                _ir.Start(starts);
                parts.Begin?.Invoke();
            }

            Check(GetsSmaller(decreases), Less(MeasureOf(decreases), measure));
            _ir.Start(done);
        }
    }

    private static IEnumerable<IInvocationOperation> LeadingAnnotations(IOperation body) =>
        ((body as IBlockOperation)?.Operations ?? System.Collections.Immutable.ImmutableArray.Create(body))
            .Select(statement => (statement as IExpressionStatementOperation)?.Operation as IInvocationOperation)
            .TakeWhile(call => call is { TargetMethod.Name: "Invariant" or "Decreases" } && IsProof(call.TargetMethod))!;

    private void CheckLoopInvariant(IInvocationOperation call, bool isOnLaterRounds)
    {
        var obligation = new Obligation(ObligationKind.LoopInvariant, call.Syntax.GetLocation(), ConditionText(call));
        if (Checks && !Probes)
        {
            ForEachConjunct(call, (text, _, holds) => Check(_request.Obligations.Claim(obligation, text, null, isOnLaterRounds), holds));
        }
    }

    /// <summary>The test branches to its first block to go on. <see cref="Begin"/> opens a round and <see cref="Step"/> closes it.</summary>
    private sealed record LoopParts(Action<Block, Block> Test)
    {
        public bool TestsLast { get; init; }

        public Action? Begin { get; init; }

        public Action? Step { get; init; }
    }
}
