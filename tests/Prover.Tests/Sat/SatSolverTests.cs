namespace VerifyAnalyzer.Prover.Tests.Sat;

public sealed class SatSolverTests : Formulas
{
    [Fact]
    public void ARefutationSurvivesRestartsAndForgetting() => AssertValid(F.Not(Pigeonhole(7)), budget: 100_000_000);

    [Fact]
    public void APlantedSolutionIsFound()
    {
        var random = new Random(1);
        var variables = Enumerable.Range(0, 200).Select(_ => Bool()).ToArray();
        var planted = variables.Select(variable => random.Next(2) == 0 ? variable : F.Not(variable)).ToArray();
        Term Any() => random.Next(2) == 0 ? planted[random.Next(200)] : F.Not(planted[random.Next(200)]);

        AssertSatisfiable(F.And(Enumerable.Range(0, 900).Select(_ => F.Or([planted[random.Next(200)], Any(), Any()]))), budget: 10_000_000);
    }
}
