namespace VerifyAnalyzer.Prover.Tests;

public sealed class SolverTests : Formulas
{
    [Fact]
    public void PopWithdrawsAssertions()
    {
        var x = Int();
        var solver = Load();
        solver.Assert(F.Less(N(0), x));
        for (var limit = 3; limit >= -3; limit--)
        {
            solver.Push();
            solver.Assert(F.Less(x, N(limit)));
            Assert.Equal(limit > 1 ? Answer.Sat : Answer.Unsat, solver.Check());
            solver.Pop();
            Assert.Equal(Answer.Sat, solver.Check());
        }

        Assert.Throws<InvalidOperationException>(solver.Pop);
    }

    [Fact]
    public void ACoreLeavesOutWhatPlaysNoPart()
    {
        Term x = Int(), y = Int(), small = F.Less(x, N(0)), large = F.Less(N(5), y);
        Facts.Add(F.Less(y, x));
        var solver = Load();
        Assert.Equal(Answer.Unsat, solver.Check([small, Bool(), large, F.Less(Int(), x)]));
        Assert.Equal([small, large], solver.UnsatCore);
        Assert.Throws<InvalidOperationException>(() => solver.Model);
    }

    [Fact]
    public void ASolverOutlivesItsBudget()
    {
        var solver = Load();
        Assert.Equal(Answer.Unknown, solver.Check([Pigeonhole(12)], budget: 1_000_000));
        Assert.InRange(solver.Steps, 1_000_000, 1_050_000);
        Assert.Equal(Answer.Sat, solver.Check([Bool()], budget: 1000));
    }

    [Fact]
    public void ASolverOutlivesCancellation()
    {
        var solver = Load();
        using var source = new CancellationTokenSource(TimeSpan.FromMilliseconds(20));
        Assert.Throws<OperationCanceledException>(() => solver.Check([Pigeonhole(20)], cancellation: source.Token));
        Assert.Equal(Answer.Sat, solver.Check([Bool()]));
    }

    [Fact]
    public void EarlierChecksCostALaterOneLittle()
    {
        var solver = Load();
        for (var i = 0; i < 200; i++)
        {
            Assert.Equal(Answer.Sat, solver.Check([F.Equal(Wrap(F.Multiply(2 * i + 3, Int()), 32), N(1))]));
        }

        var x = Int();
        Assert.Equal(Answer.Sat, solver.Check([Between(1, x, 2)], budget: 1000));
    }

    [Fact]
    public void StepsAreTheSameEveryTime()
    {
        static long Run()
        {
            var test = new SolverTests();
            var solver = test.Load();
            solver.Check([test.Pigeonhole(5), test.F.Equal(test.Wrap(test.F.Multiply(31, test.Int()), 64), test.N(1))]);
            return solver.Steps;
        }

        Assert.Single(Enumerable.Range(0, 8).AsParallel().Select(_ => Run()).Distinct());
    }
}
