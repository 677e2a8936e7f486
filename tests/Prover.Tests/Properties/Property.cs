using System.Globalization;
using CsCheck;
using VerifyAnalyzer.Prover.SmtLib.Commands;
using VerifyAnalyzer.Prover.Tests.Properties.Generation;
using VerifyAnalyzer.Prover.Tests.SmtLib;

namespace VerifyAnalyzer.Prover.Tests.Properties;

/// <summary>Runs a property on the same cases every time. <c>VERIFY_SEED</c> picks other cases, and <c>VERIFY_CASES</c> their number.</summary>
internal static class Property
{
    /// <summary>The steps that the prover may take for one check.</summary>
    public const long Budget = 300_000;

    private const int MaxReported = 5;

    public static int Setting(string variable, int otherwise) =>
        Environment.GetEnvironmentVariable(variable) is { Length: > 0 } text ? int.Parse(text, CultureInfo.InvariantCulture) : otherwise;

    public static int Cases(int usual) => Setting("VERIFY_CASES", usual);

    /// <summary>Fails with the first few cases that break <paramref name="assertion"/>, as <paramref name="describe"/> shows them.</summary>
    public static void Holds<T>(Gen<T> cases, int count, Action<T> assertion, Func<T, string> describe)
    {
        var seeds = new PCG(1, (ulong)Setting("VERIFY_SEED", 1));
        var failures = new List<string>();
        for (var i = 0; i < count && failures.Count < MaxReported; i++)
        {
            // CsCheck's seed fixes only the first case of a sample.
            var failing = default(T);
            var seed = new PCG(1, seeds.Next64()).ToString();
            if (Record.Exception(() => cases.Sample(value => assertion(failing = value), seed: seed, iter: 1, threads: 1)) is { } failure)
            {
                failures.Add($"Case {i}, CsCheck seed {seed}:\n{(failing is null ? failure.ToString() : describe(failing))}");
            }
        }

        Assert.True(failures.Count == 0, string.Join("\n\n", failures));
    }

    /// <summary>Fails with shrunk scripts.</summary>
    public static void Holds(ProblemGen problems, int count, Action<Problem> assertion) => Holds(problems, count, assertion, problem =>
    {
        var shrunk = Shrinker.Shrink(problem, candidate => Record.Exception(() => assertion(candidate)) is not null);
        var fault = Record.Exception(() => assertion(shrunk));
        return $"{shrunk}; {(fault is Xunit.Sdk.XunitException ? fault.Message : fault?.ToString() ?? "The fault did not recur.")}";
    });

    /// <summary>The prover's answer to each check.</summary>
    public static string[] Answers(string script, CombinationMethod method = default)
    {
        var answers = Script.Run($"(set-option :reproducible-resource-limit {Budget})\n{script}", new InterpreterOptions { Combination = method })
            .Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.True(answers.All(answer => answer is "sat" or "unsat" or "unknown"), string.Join('\n', answers));
        return answers;
    }
}
