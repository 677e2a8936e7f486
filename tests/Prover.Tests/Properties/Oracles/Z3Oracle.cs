using VerifyAnalyzer.Prover.Tests.Properties.Generation;

namespace VerifyAnalyzer.Prover.Tests.Properties.Oracles;

internal static class Z3Oracle
{
    /// <summary>What z3, which has the sorts already, answers to each check.</summary>
    public static string[] Answers(Z3 z3, Problem problem) => [.. problem.Queries.Select(query => Answer(z3, Problem.Of(query)))];

    private static string Answer(Z3 z3, Problem query)
    {
        var lines = z3.Run($"(push 1)\n{query.Body}(pop 1)") ?? ["unknown"];
        Assert.True(lines is ["sat" or "unsat" or "unknown"], $"z3 responds: {string.Join('\n', lines)}");
        return lines[0];
    }
}
