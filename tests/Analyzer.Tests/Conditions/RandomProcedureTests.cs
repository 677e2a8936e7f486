using VerifyAnalyzer.Analyzer.Conditions;
using VerifyAnalyzer.Analyzer.Ir;

namespace VerifyAnalyzer.Analyzer.Tests.Conditions;

public class RandomProcedureTests
{
    [Fact]
    public void WhatFailsInSomeRunIsNeverProved()
    {
        int count = int.TryParse(Environment.GetEnvironmentVariable("RANDOM_PROCEDURES"), out int asked) ? asked : 60;
        int proved = 0, failures = 0;
        for (int seed = 0; seed < count; seed++)
        {
            Procedure procedure = new RandomProcedure(seed).Procedure;
            var failed = new HashSet<Claim>();
            var random = new Random(seed);
            for (int run = 0; run < 40; run++)
            {
                new Adversary(procedure, random, failed).Run();
            }

            ProofOutcome outcome = Verifier.Prove(procedure, Sketch.Options with { Budget = 100_000 });
            Assert.True(failed.All(outcome.Open.ContainsKey), $"Seed {seed} proves a check that fails.");
            failures += failed.Count;
            proved += procedure.Blocks.SelectMany(block => block.Statements).OfType<Check>().Count() - outcome.Open.Count;
        }

        Assert.True(proved > count && failures > count, $"Only {proved} checks were proved and {failures} failed.");
    }
}
