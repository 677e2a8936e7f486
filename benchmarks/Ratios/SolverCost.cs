using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using VerifyAnalyzer.Analyzer.Verification;
using VerifyAnalyzer.Cli.Check;

namespace VerifyAnalyzer.Ratios;

/// <summary>The prover beside z3, and what its budget buys.</summary>
internal static partial class SolverCost
{
    /// <summary>The script is repeated until z3 needs about this long, so that starting up hardly counts.</summary>
    private const double ScriptSeconds = 36;
    private const int TimeoutSeconds = 10;

    public static void PrintOwnQueries(Subject subject)
    {
        string once = subject.Scratch("once.smt2"), repeated = subject.Scratch("repeated.smt2");
        Cost.OfTool([.. subject.CheckArguments, "--smt-script", once]);
        var lines = File.ReadAllLines(once);
        string[] header = [.. lines.TakeWhile(line => line != "(push 1)")], queries = lines[header.Length..];
        if (queries.Length == 0)
        {
            Console.WriteLine("Own queries beside z3: there are none");
            return;
        }

        var copies = (int)Math.Ceiling(ScriptSeconds / Math.Max(Cost.Of("z3", once).Seconds, 0.01));
        File.WriteAllLines(repeated, header.Concat(Enumerable.Repeat(queries, copies).SelectMany(copy => copy)));
        var costs = Cost.Medians(subject.Runs, () => Cost.OfTool("solve", repeated), () => Cost.Of("z3", repeated));
        string[] ours = Answers(costs[0]), theirs = Answers(costs[1]);
        var same = ours.Zip(theirs).Count(pair => pair.First == pair.Second);
        Console.WriteLine($"Own queries beside z3: {costs[0].Seconds / costs[1].Seconds:F2} times ({costs[0].Seconds:F1} s over {costs[1].Seconds:F1} s, {copies} copies); {same} of {theirs.Length} answers the same");
    }

    public static void PrintLibrary(DirectoryInfo folder)
    {
        string[] files = [.. folder.EnumerateFiles("*.smt2", SearchOption.AllDirectories).Select(file => file.FullName).Order(StringComparer.Ordinal)];
        var cost = Cost.OfTool(["solve", "--timeout", $"{TimeoutSeconds}", .. files]);
        string[] answers = Answers(cost), expected = [.. files.Select(file => Status().Match(File.ReadAllText(file)).Groups[1].Value)];
        if (files.Length == 0 || answers.Length != files.Length)
        {
            throw new BadInputException($"'{folder}' must hold scripts that can be read and have one check-sat each: {files.Length} gave {answers.Length} answers");
        }

        var solved = answers.Count(answer => answer != "unknown");
        var wrong = answers.Zip(expected).Count(pair => pair is ("sat", "unsat") or ("unsat", "sat"));
        Console.WriteLine($"SMT-LIB: {solved} of {files.Length} ({100.0 * solved / files.Length:F1}%) within {TimeoutSeconds} s each, {wrong} against their status, {cost.Seconds:F0} s in all");
    }

    public static void PrintBudgets(Subject subject)
    {
        WarmRun.Verify(subject.Compilation, subject.Unit.Options);
        foreach (var budget in new long[] { 20_000, 60_000, 200_000, 600_000, 2_000_000, 6_000_000 })
        {
            List<MemberReport> reports = [];
            var time = Cost.Milliseconds(() => reports = WarmRun.Verify(subject.Compilation, new AnalyzerOptions([], new BudgetEverywhere(budget))));
            var verdicts = reports.SelectMany(report => report.Outcomes).ToLookup(outcome => outcome.Verdict);
            Console.WriteLine($"Budget {budget}: {verdicts[Verdict.Proved].Count()} proved, {verdicts[Verdict.Refuted].Count()} refuted, {verdicts[Verdict.Unproved].Count()} unproved, {time:F0} ms");
        }
    }

    private static string[] Answers(Cost run) => [.. run.Output.Split('\n').Where(line => line is "sat" or "unsat" or "unknown")];

    [GeneratedRegex(@"\(set-info\s+:status\s+(\w+)")]
    private static partial Regex Status();

    private sealed class BudgetEverywhere(long steps) : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions { get; } = new Budget(steps);

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => GlobalOptions;

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => GlobalOptions;
    }

    private sealed class Budget(long steps) : AnalyzerConfigOptions
    {
        public override bool TryGetValue(string key, [NotNullWhen(true)] out string? value) =>
            (value = key == "verify_analyzer.budget" ? steps.ToString(CultureInfo.InvariantCulture) : null) is not null;
    }
}
