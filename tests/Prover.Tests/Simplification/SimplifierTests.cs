namespace VerifyAnalyzer.Prover.Tests.Simplification;

public sealed class SimplifierTests : Formulas
{
    private readonly Term _x;

    public SimplifierTests() => _x = Int();

    [Fact]
    public void NeighboursMakeAPartRedundant()
    {
        Assert.Same(Above(5), Simplify(F.And(Above(0), Above(5))).Formula);
        Assert.Same(Above(0), Simplify(F.Or(Above(0), Above(5))).Formula);
    }

    [Fact]
    public void OfTwoEquivalentPartsTheFirstStays() => Assert.Same(Above(0), Simplify(F.And(Above(0), F.LessOrEqual(N(1), _x))).Formula);

    [Fact]
    public void OnlyTheFactsThatMatterAreNamed()
    {
        var p = Bool();
        var result = Simplify(F.And(Above(0), p), Bool(), Above(3));
        Assert.Same(p, result.Formula);
        Assert.Equal([Above(3)], result.FactsUsed);
    }

    [Fact]
    public void FactsDecideAcrossTheories()
    {
        var f = F.DeclareFunction("f", [F.IntSort], F.IntSort);
        Facts.Add(Between(1, _x, 1));
        Assert.Same(F.False, Simplify(F.Less(F.Apply(f, _x), F.Apply(f, N(1)))).Formula);
    }

    [Fact]
    public void AConditionHoldsInItsArm() =>
        Assert.Same(F.Ite(Above(5), N(1), N(3)), Simplify(F.Ite(Above(5), F.Ite(Above(0), N(1), N(2)), N(3))).Formula);

    [Fact]
    public void WithNoBudgetNothingChanges()
    {
        var formula = F.And(Above(0), Above(5));
        Assert.Same(formula, new Simplifier(Load()).Simplify(formula, budget: 1).Formula);
    }

    private Term Above(int limit) => F.Less(N(limit), _x);

    private Simplified Simplify(Term formula, params Term[] facts) => new Simplifier(Load()).Simplify(formula, facts);
}
