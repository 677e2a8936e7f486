using VerifyAnalyzer.Analyzer.Verification;
using VerifyAnalyzer.Cli.Check;

namespace VerifyAnalyzer.Ratios;

/// <summary>The same program verified by Dafny and by the analyzer.</summary>
internal static class DafnyCost
{
    private const int WarmRuns = 21;

    public static void Print(Subject subject, FileInfo program)
    {
        var z3 = Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator).Select(folder => Path.Combine(folder, "z3")).FirstOrDefault(File.Exists)
            ?? throw new BadInputException("'z3' is not on the PATH");
        var arguments = CompilerCost.WriteArguments(subject);
        var costs = Cost.Medians(subject.Runs, () => Cost.Of("dafny", "verify", "--solver-path", z3, program.FullName), () => CompilerCost.Verify(arguments));
        var (dafny, cold) = (costs[0], costs[1]);
        if (dafny.ExitCode != 0)
        {
            throw new BadInputException($"Dafny does not verify '{program}': {dafny.Output}");
        }

        List<Outcome> outcomes = [];
        WarmRun.WarmUp(Verify);
        var warm = Cost.Percentile(Enumerable.Range(0, WarmRuns).Select(_ => Cost.Milliseconds(Verify)), 50);
        Console.WriteLine($"Beside Dafny, a cold compiler: {cold.Seconds / dafny.Seconds:F2} times ({cold.Seconds:F2} s over {dafny.Seconds:F2} s)");
        Console.WriteLine($"Beside Dafny, warm: 1/{dafny.Seconds * 1000 / warm:F0} ({warm:F0} ms); {outcomes.Count(outcome => outcome.Verdict == Verdict.Proved)} of {outcomes.Count} obligations proved");

        void Verify() => outcomes = [.. WarmRun.Verify(subject.Compilation, subject.Unit.Options).SelectMany(report => report.Outcomes)];
    }
}
