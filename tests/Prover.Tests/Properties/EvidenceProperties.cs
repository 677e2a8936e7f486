using VerifyAnalyzer.Prover.Tests.Properties.Generation;
using VerifyAnalyzer.Prover.Tests.Properties.Oracles;
using VerifyAnalyzer.Prover.Tests.SmtLib;

namespace VerifyAnalyzer.Prover.Tests.Properties;

/// <summary>What comes with an answer: cores and models.</summary>
public sealed class EvidenceProperties
{
    [Fact]
    public void BruteForceCannotSatisfyACore()
    {
        var smaller = 0;
        Property.Holds(ProblemGen.Tiny, Property.Cases(300), problem =>
        {
            var bounds = BruteForce.Confine(problem).Commands[..^problem.Commands.Length].SelectMany(command => command.Terms).ToArray();
            foreach (var (query, core) in Cores(problem, bounds))
            {
                Assert.False(BruteForce.IsSatisfiable([.. bounds, .. core]) ?? false, $"The core {string.Join<Expression>(' ', core)} can hold.");
                smaller += core.Length < query.Length ? 1 : 0;
            }
        });
        Assert.InRange(smaller, Property.Cases(300) / 20, int.MaxValue);
    }

    [Fact]
    public void AFreshSolverCannotSatisfyACore()
    {
        var smaller = 0;
        Property.Holds(ProblemGen.Rich, Property.Cases(300), problem =>
        {
            foreach (var (query, core) in Cores(problem, []))
            {
                Assert.DoesNotContain("sat", Property.Answers(Problem.Of(core).ToString()));
                smaller += core.Length < query.Length ? 1 : 0;
            }
        });
        Assert.InRange(smaller, Property.Cases(300) / 20, int.MaxValue);
    }

    [Fact]
    public void APrintedModelSatisfiesItsScript()
    {
        var models = 0;
        Property.Holds(ProblemGen.Rich, Property.Cases(300), problem =>
        {
            var query = Problem.Of(problem.Queries.LastOrDefault() ?? []);
            var model = Property.Answers(query.ToString()) is ["sat"] ? Script.Run(query + "(get-model)") : null;

            // Values of an uninterpreted sort may be printed but not read.
            if (model is not null && !model.Contains('@', StringComparison.Ordinal))
            {
                var definitions = model["sat\n(".Length..^1];
                Assert.DoesNotContain("unsat", Property.Answers(Signature.SortDeclarations + definitions + string.Join<Command>('\n', query.Commands)));
                models++;
            }
        });
        Assert.InRange(models, Property.Cases(300) / 10, int.MaxValue);
    }

    /// <summary>Checks each query as assumptions of one solver, and gives the core of each that is unsatisfiable.</summary>
    private static IEnumerable<(Expression[] Query, Expression[] Core)> Cores(Problem problem, Expression[] facts)
    {
        var reading = new Reading(Signature.SortDeclarations + new Problem([new("assert", facts), .. problem.Commands]).Declarations);
        var solver = new Solver(reading.Terms);
        Array.ForEach(facts, fact => solver.Assert(reading.Term(fact)));
        foreach (var query in problem.Queries)
        {
            var assumptions = Array.ConvertAll(query, reading.Term);
            if (solver.Check(assumptions, Property.Budget) == Answer.Unsat)
            {
                Assert.Empty(solver.UnsatCore.Except(assumptions));
                yield return (query, [.. query.Where((_, i) => solver.UnsatCore.Contains(assumptions[i]))]);
            }
        }
    }
}
