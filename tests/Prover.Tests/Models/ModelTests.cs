namespace VerifyAnalyzer.Prover.Tests.Models;

public sealed class ModelTests : Formulas
{
    [Fact]
    public void ValuesAreSmall()
    {
        Term x = Signed(32), y = Signed(32), z = Signed(64);
        var model = AssertSatisfiable(F.And(F.Less(N(100), x), F.Less(y, N(-5))));
        Assert.Equal([N(101), N(-6), N(0)], new[] { x, y, z }.Select(model.Evaluate));
    }

    [Fact]
    public void WhatWasNeverAssertedHasADefault()
    {
        var model = AssertSatisfiable(F.True);
        Assert.Same(N(1), model.Evaluate(F.Add(F.Select(F.Variable("a", F.ArraySort(F.IntSort, F.IntSort)), Int()), N(1))));
        Assert.Same(F.False, model.Evaluate(F.Apply(F.DeclareFunction("p", [F.IntSort], F.BoolSort), Int())));
    }

    [Fact]
    public void AModelOutlivesLaterChecks()
    {
        var x = Int();
        var solver = Load();
        solver.Check([F.Equal(x, N(3))]);
        var first = solver.Model;
        solver.Check([F.Equal(x, N(4))]);
        Assert.Equal((N(3), N(4)), (first.Evaluate(x), solver.Model.Evaluate(x)));
    }

    [Fact]
    public void AFunctionHasATable()
    {
        var f = F.DeclareFunction("f", [F.IntSort], F.IntSort);
        var table = AssertSatisfiable(F.And(F.Equal(F.Apply(f, N(1)), N(5)), F.Equal(F.Apply(f, F.Apply(f, N(1))), N(7)))).Table(f);
        Assert.Equal([(N(1), N(5)), (N(5), N(7))], table.Entries.Select(static entry => (entry.Arguments.Single(), entry.Value)));
    }

    [Fact]
    public void EqualArraysAreOneTerm()
    {
        var model = AssertSatisfiable(F.True);
        var sort = F.ArraySort(F.BoolSort, F.IntSort);
        Assert.Same(F.ConstantArray(sort, N(1)), model.Evaluate(F.Store(F.Store(F.ConstantArray(sort, N(0)), F.True, N(1)), F.False, N(1))));
    }

    [Fact]
    public void UnrelatedArgumentsAreKeptApartWithoutSearch()
    {
        var f = F.DeclareFunction("f", [F.IntSort], F.IntSort);
        AssertSatisfiable(F.And(Enumerable.Range(0, 500).Select(i => F.Equal(F.Apply(f, Signed(32)), N(i)))), budget: 500_000);
    }
}
