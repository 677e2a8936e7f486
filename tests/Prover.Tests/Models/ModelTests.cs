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
    public void AFunctionOfNoArgumentsHasAValue()
    {
        Term c = F.Apply(F.DeclareFunction("c", [], F.IntSort)), p = F.Apply(F.DeclareFunction("p", [], F.BoolSort));
        var model = AssertSatisfiable(F.And(p, F.Equal(F.Add(c, N(2)), N(7))));
        Assert.Equal((N(5), F.True), (model.Evaluate(c), model.Evaluate(p)));
    }

    [Fact]
    public void EvaluationAgreesWithFoldingConstants()
    {
        Term x = Int(), y = Int();
        Func<Term, Term, Term>[] shapes =
        [
            F.Less,
            F.LessOrEqual,
            F.Equal,
            (a, b) => F.Add([F.Multiply(3, a), F.Negate(b), F.Div(a, 2), F.Mod(b, 2), N(1)]),
            (a, b) => F.Ite(F.Less(a, b), F.Ite(F.Less(a, N(0)), a, N(7)), F.Add(a, b)),
            (a, b) => F.And([F.Less(a, N(1)), F.Not(F.Equal(a, b)), F.Or([F.Less(b, a), F.Equal(b, N(1)), F.Equal(a, N(0))])]),
            (a, b) => F.Select(F.Store(F.Store(F.ConstantArray(F.ArraySort(F.IntSort, F.IntSort), N(9)), a, b), N(0), a), b),
        ];
        foreach (var (a, b) in from a in Enumerable.Range(-1, 3) from b in Enumerable.Range(-1, 3) select (N(a), N(b)))
        {
            var model = AssertSatisfiable(F.And(F.Equal(x, a), F.Equal(y, b)));
            Assert.Equal(shapes.Select(shape => shape(a, b)), shapes.Select(shape => model.Evaluate(shape(x, y))));
        }
    }

    [Fact]
    public void EvaluationIsFreeOfTheLimitsOfItsCheck()
    {
        using var cancellation = new CancellationTokenSource();
        var x = Int();
        var solver = Load();
        Assert.Equal(Answer.Sat, solver.Check([F.Equal(x, N(3))], 1000, cancellation.Token));
        cancellation.Cancel();
        Assert.Same(F.True, solver.Model.Evaluate(F.And(Enumerable.Range(4, 5000).Select(i => F.Less(x, N(i))))));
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
