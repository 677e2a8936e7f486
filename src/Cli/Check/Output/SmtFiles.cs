using VerifyAnalyzer.Analyzer.Conditions;
using VerifyAnalyzer.Cli.Check.Results;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Cli.Check.Output;

/// <summary>What the prover was asked, for another solver to answer.</summary>
internal static class SmtFiles
{
    private const int MaxNameLength = 60;

    public static void WriteEach(IEnumerable<Finding> findings, string folder)
    {
        var uses = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        foreach (var finding in findings)
        {
            var file = string.Concat(Path.GetFileNameWithoutExtension(finding.Place.File).Take(MaxNameLength).Select(c => char.IsLetterOrDigit(c) ? c : '_'));
            var name = $"{file}.{finding.Place.Line}.{finding.Place.Column}.{finding.Id}";
            var use = uses[name] = uses.GetValueOrDefault(name) + 1;
            using var output = Create(Path.Combine(folder, use == 1 ? $"{name}.smt2" : $"{name}-{use}.smt2"));
            Comment(output, $"{finding.Place}: {finding.Id} {Wording.Name(finding.Verdict)}: {finding.Message}");
            if (finding.Outcome.RestsOnCallers)
            {
                Comment(output, "It is proved inside each caller. This query is about the member alone.");
            }

            var (assertions, answer) = AnyOf(finding.Queries);
            SmtLibWriter.Write(output, assertions, answer);
        }
    }

    public static void WriteScript(IEnumerable<Finding> findings, string path)
    {
        using var output = Create(path);
        SmtLibWriter.WriteAll(output, findings.SelectMany(finding => finding.Queries).Select(query => (query.Assertions, (Answer?)query.Answer)));
    }

    /// <summary>An obligation has a query for each of its parts and each way to reach it, and fails if any does. With none, it is never reached.</summary>
    private static (IReadOnlyList<Term> Assertions, Answer Answer) AnyOf(IReadOnlyList<Query> queries)
    {
        if (queries is [var only])
        {
            return (only.Assertions, only.Answer);
        }

        var terms = queries.SelectMany(query => query.Assertions).FirstOrDefault()?.Sort.Factory ?? new TermFactory();
        var answer = queries.Any(query => query.Answer == Answer.Sat) ? Answer.Sat : queries.All(query => query.Answer == Answer.Unsat) ? Answer.Unsat : Answer.Unknown;
        return ([terms.Or(queries.Select(query => terms.And(query.Assertions)))], answer);
    }

    private static StreamWriter Create(string path) => new(path) { NewLine = "\n" };

    private static void Comment(TextWriter output, string text) => output.WriteLine($"; {TextReport.Printable(text.ReplaceLineEndings(" "))}");
}
