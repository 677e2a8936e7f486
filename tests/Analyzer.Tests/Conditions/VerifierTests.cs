using VerifyAnalyzer.Analyzer.Conditions;
using VerifyAnalyzer.Analyzer.Conditions.Execution;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Tests.Conditions;

public class VerifierTests
{
    private readonly Sketch s = new();

    [Fact]
    public void AnImpossiblePathProvesAnUnrelatedClaim()
    {
        Code x = s.Input(), y = s.Input();
        s.If((x < y) & (y < x), () => s.Proved(s.Input() > 0));
        s.Verify();
    }

    [Fact]
    public void OnlyTheFirstContradictionIsReported()
    {
        Code x = s.Input();
        foreach ((string site, Code condition) in new[] { ("fine", x > 5), ("contradicts", x < 3), ("unreachable", x < 2) })
        {
            s.Builder.Emit(new Assume(condition.Emit()) { Site = site });
        }

        Assert.Equal(["contradicts"], Verifier.Prove(s.Procedure, Sketch.Options).Contradictions);
    }

    [Fact]
    public void TheCauseIsWhatTheClaimDependsOn()
    {
        Code a = s.Array();
        s.Assume(s.Define(new Unknown(Domain.Int32, new Cause(CauseKind.CallResult))) > 0);
        s.ForgetAll();
        s.Unproved(s.At(a, 0) > 0);
        Assert.Same(Sketch.Call, Assert.Single(Verifier.Prove(s.Procedure, Sketch.Options).Open).Value);
    }

    [Fact]
    public void AnExhaustedBudgetIsTheCause()
    {
        Code x = s.Input(), y = s.Input();
        s.Proved((x + y) - y == x + (x / 2 * 2) + (x % 2) - x);
        Assert.Equal(CauseKind.Budget, Assert.Single(Verifier.Prove(s.Procedure, Sketch.Options with { Budget = 1 }).Open).Value.Kind);
    }

    [Fact]
    public void KeptQueriesStandAlone()
    {
        Code x = s.Input(), y = s.Input();
        s.Assume(x < y);
        s.Proved(x + 1 <= y);
        s.Refuted(x + 2 <= y);
        List<Query> queries = Verifier.Prove(s.Procedure, Sketch.Options with { KeepsQueries = true }).Queries;
        Assert.Equal([Answer.Unsat, Answer.Sat], queries.Select(query => query.Answer));
        Assert.All(queries, query => Assert.NotEmpty(query.Assertions));
    }

    [Fact]
    public void CancellationEndsTheWork() =>
        Assert.Throws<OperationCanceledException>(() => Verifier.Prove(s.Procedure, Sketch.Options with { Cancellation = new CancellationToken(true) }));

    [Fact]
    public void AJumpIntoALoopForgetsThePath()
    {
        Code x = s.Input();
        Local seen = s.Local(0);
        Block head = new(), middle = new(), exit = new();
        s.Builder.Branch((x > 0).Emit(), head, middle);
        s.Builder.Start(head);
        s.Refuted(x > 0);
        s.Builder.Start(middle);
        seen.Set(seen + 1);
        s.Builder.Branch((seen < 3).Emit(), head, exit);
        s.Builder.Start(exit);
        s.Proved(seen >= 3);
        s.Verify();
    }

    [Fact]
    public void AProbeKnowsInferredInvariantsAndItsReasons()
    {
        Code n = s.Input();
        var written = new Assume((n < 10).Emit());
        s.Builder.Emit(written);
        s.For(0, n, i => s.Builder.Emit(new Probe("site", [((i >= 0) & (i < 10)).Emit()])));
        var inquiry = new Inquiry(s.Procedure, Sketch.Options);
        Observation probe = Assert.Single(inquiry.Observations);
        Assert.Equal(Answer.Sat, inquiry.At(probe).Ask(inquiry.Terms.Not(probe.Values[0])));
        Assert.True(inquiry.InferInvariants());
        Assert.Contains(inquiry.At(probe).Refute(inquiry.Terms.Not(probe.Values[0]))!, reason => reason.Origin is Loop);
    }

    [Fact]
    public void TwoThousandBranchesInARow()
    {
        Code a = s.Array();
        Local count = s.Local(0);
        for (int i = 0; i < 2000; i++)
        {
            s.If(s.At(a, i) > 0, () => count.Set(count + 1));
        }

        s.Proved((count >= 0) & (count <= 2000));
        s.Verify();
    }

    [Fact]
    public void TwoThousandChecksInARow()
    {
        Local previous = s.Local(s.Input());
        for (int i = 0; i < 2000; i++)
        {
            Code next = s.Input();
            s.Assume(next > previous);
            s.Proved(next - 1 >= previous);
            previous.Set(next);
        }

        s.Verify();
    }

    [Fact]
    public void TenThousandElements()
    {
        Code index = s.Input(), table = s.New(10_000);
        for (int i = 0; i < 10_000; i++)
        {
            s.Set(table, i, i);
        }

        s.Proved(s.At(table, 17) == 17);
        s.Assume((index >= 0) & (index < 10_000));
        s.Refuted(s.At(table, index) > 5);
        s.Verify();
    }

    [Fact]
    public void FiftyNestedLoops()
    {
        Code n = s.Input();
        Nest(50);
        s.Verify();

        void Nest(int depth) => s.For(0, n, i =>
        {
            if (depth > 1)
            {
                Nest(depth - 1);
            }
            else
            {
                s.Proved(i >= 0);
            }
        });
    }
}
