using VerifyAnalyzer.Prover.Preprocessing;

namespace VerifyAnalyzer.Prover.Tests.Preprocessing;

public sealed class PreprocessorTests : Formulas
{
    [Fact]
    public void EliminatedVariablesGetTheirValues()
    {
        Term x = Int(), y = Int(), z = Int(), p = Bool();
        Facts.AddRange([F.Equal(x, F.Add(y, N(1))), F.Implies(p, F.Equal(y, z)), F.Or(p, F.Equal(y, N(2))), F.Equal(F.Add(z, N(3)), N(10)), p]);
        var preprocessor = new Preprocessor(F, new());
        var model = new Model(F);

        Assert.Empty(preprocessor.Start(Facts, areAll: true));
        preprocessor.Complete(model);
        Assert.Same(N(8), model.Evaluate(x));
    }

    [Fact]
    public void ACyclicDefinitionStaysAFact()
    {
        var f = F.DeclareFunction("f", [F.IntSort], F.IntSort);
        Term x = Int(), y = Int();
        Assert.Single(new Preprocessor(F, new()).Start([F.Equal(x, F.Apply(f, y)), F.Equal(y, F.Apply(f, x))], areAll: true));
    }

    [Fact]
    public void AChainOfDiamondsIsNotWalkedPathByPath()
    {
        var sort = F.DeclareSort("U");
        var joints = Enumerable.Range(0, 60).Select(_ => F.Variable("x", sort)).ToArray();
        Term Path(Term from, Term via, Term to) => F.And(F.Equal(from, via), F.Equal(via, to));

        Facts.AddRange(joints.Zip(joints[1..], (from, to) => F.Or(Path(from, F.Variable("y", sort), to), Path(from, F.Variable("z", sort), to))));
        AssertValid(F.Equal(joints[0], joints[^1]), budget: 1_000_000);
    }

    [Fact]
    public void AProgramCounterNeedsNoArithmetic()
    {
        Term p = Bool(), q = Bool();
        Assert.Equal([F.Or(p, q)], new Preprocessor(F, new()).Start([F.Less(F.Ite(p, N(1), F.Ite(q, N(2), N(3))), N(3))], areAll: true));
    }

    [Fact]
    public void SymmetryIsBrokenOnlyWhereItHolds()
    {
        var (_, holes) = PlacePigeons(4, 4);
        Assert.NotEmpty(new SymmetryBreaker(F, new()).Break(Facts));
        Facts.Add(F.Apply(F.DeclareFunction("special", [holes[0].Sort], F.BoolSort), holes[2]));
        Assert.Empty(new SymmetryBreaker(F, new()).Break(Facts));
    }

    [Fact]
    public void SymmetryMakesPigeonholesEasy()
    {
        PlacePigeons(13, 12);
        Assert.Equal(Answer.Unsat, Load().Check(budget: 2_000_000));
    }

    [Fact]
    public void BrokenSymmetryDoesNotBindLaterChecks()
    {
        var (pigeons, holes) = PlacePigeons(4, 4);
        var solver = Load(eagerly: true);
        foreach (var hole in holes)
        {
            Assert.Equal(Answer.Sat, solver.Check());
            Assert.Equal(Answer.Sat, solver.Check([F.Equal(pigeons[0], hole)]));
        }
    }

    private (Term[] Pigeons, Term[] Holes) PlacePigeons(int pigeonCount, int holeCount)
    {
        var sort = F.DeclareSort("Hole");
        var holes = Enumerable.Range(0, holeCount).Select(_ => F.Variable("hole", sort)).ToArray();
        var pigeons = Enumerable.Range(0, pigeonCount).Select(_ => F.Variable("pigeon", sort)).ToArray();
        Facts.AddRange(Conjuncts.Of([F.Distinct(holes), F.Distinct(pigeons)], F, new()));
        Facts.AddRange(pigeons.Select(pigeon => F.Or(holes.Select(hole => F.Equal(pigeon, hole)))));
        return (pigeons, holes);
    }
}
