using VerifyAnalyzer.Prover.Tests.Properties.Generation;
using VerifyAnalyzer.Prover.Tests.Properties.Oracles;
using Xunit.Abstractions;

namespace VerifyAnalyzer.Prover.Tests.Properties;

public sealed class AnswerProperties(ITestOutputHelper log)
{
    private static readonly CombinationMethod[] Methods = Enum.GetValues<CombinationMethod>();

    [Fact]
    public void EveryMethodAgreesWithBruteForce() => CompareMethods(ProblemGen.Tiny, Property.Cases(300), "brute force", Methods, problem =>
    {
        var confined = BruteForce.Confine(problem);
        return (confined, BruteForce.Answers(confined));
    });

    [Fact]
    public void TheMethodsAgreeWithEachOther() =>
        CompareMethods(ProblemGen.Rich, Property.Cases(300), "the default", Methods[1..], problem => (problem, Property.Answers(problem.ToString())));

    [Fact]
    public void PushPopAndAssumptionsAnswerAsAFreshSolverDoes() => CompareMethods(ProblemGen.Rich, Property.Cases(300), "a fresh solver", Methods[..1], problem =>
        (problem, [.. problem.Queries.SelectMany(query => Property.Answers(Problem.Of(query).ToString()))]));

    /// <summary><c>VERIFY_Z3_FORMULAS</c> sets the number of problems.</summary>
    [Z3Fact]
    public void EveryMethodAgreesWithZ3()
    {
        using var z3 = new Z3Oracle();
        CompareMethods(ProblemGen.Rich, Property.Setting("VERIFY_Z3_FORMULAS", 200), "z3", Methods, problem => (problem, z3.Answers(problem)));
    }

    [Z3Fact]
    public void BruteForceAgreesWithZ3()
    {
        using var z3 = new Z3Oracle();
        var comparison = new Comparison("brute force", "z3");
        Property.Holds(ProblemGen.Tiny, Property.Cases(100), problem =>
            comparison.Agree(z3.Answers(BruteForce.Confine(problem)), BruteForce.Answers(BruteForce.Confine(problem))));
        log.WriteLine(comparison.ToString());
        comparison.AssertTelling(undecidedShare: 0.2);
    }

    private void CompareMethods(ProblemGen problems, int count, string reference, CombinationMethod[] methods, Func<Problem, (Problem, string[])> solve)
    {
        var comparisons = methods.ToDictionary(method => method, method => new Comparison(method.ToString(), reference));
        Property.Holds(problems, count, drawn =>
        {
            var (problem, expected) = solve(drawn);
            var script = problem.ToString();
            foreach (var method in methods)
            {
                comparisons[method].Agree(expected, Property.Answers(script, method));
            }
        });
        log.WriteLine(string.Join('\n', comparisons.Values));
        foreach (var method in methods)
        {
            comparisons[method].AssertTelling(method == CombinationMethod.Arrangements ? 0.2 : 0.01);
        }
    }
}
