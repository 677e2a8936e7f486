using System.Collections.Concurrent;
using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using VerifyAnalyzer.Analyzer.Lowering;
using VerifyAnalyzer.Analyzer.Rules;
using VerifyAnalyzer.Analyzer.Verification;
using VerifyAnalyzer.Cli.Check.Inputs;

namespace VerifyAnalyzer.Cli.Check.Results;

/// <summary>Runs the analyzer under Roslyn's own driver, so that severities, suppressions and generated code mean what they do in a build.</summary>
internal static class Verification
{
    /// <param name="workload">The code.</param>
    /// <param name="request">The options.</param>
    /// <param name="progress">Receives the share of the source that is done, on any thread.</param>
    public static CheckResult Run(Workload workload, CheckRequest request, Action<double> progress)
    {
        long done = 0, size = workload.Units.SelectMany(unit => unit.Compilation.SyntaxTrees).Sum(tree => (long)tree.Length);
        var reports = new ConcurrentQueue<MemberReport>();
        var analyzer = new VerificationAnalyzer { Observer = reports.Enqueue, KeepsQueries = request.KeepsQueries };
        var hosted = new HostedAnalyzer(analyzer, tree => progress((double)Interlocked.Add(ref done, tree.Length) / size));
        List<Diagnostic> diagnostics = [.. workload.Units.SelectMany(unit => Analyse(unit, hosted, request.ChecksSafety))];
        var shown = diagnostics.Where(diagnostic => diagnostic.Severity != DiagnosticSeverity.Hidden).ToLookup(IsVerdict);
        var severities = shown[true].ToLookup(diagnostic => (diagnostic.Location, diagnostic.Id), diagnostic => diagnostic);
        var findings = InOrder(reports.SelectMany(FindingsOf));
        foreach (var finding in findings.Where(finding => finding.Verdict != Verdict.Proved))
        {
            finding.Severity = severities[(finding.Location, finding.Id)].FirstOrDefault(diagnostic => Remark.Of(diagnostic).Message == finding.Message)?.Severity;
        }

        var others = shown[false].ToLookup(diagnostic => diagnostic.Descriptor.CustomTags.Contains(WellKnownDiagnosticTags.Compiler));
        return new CheckResult
        {
            Findings = findings,
            Remarks = InOrder(others[false]),
            CompilerErrors = InOrder(others[true].Where(diagnostic => diagnostic.DefaultSeverity == DiagnosticSeverity.Error)),
            Problems = [.. workload.Problems.Distinct()],
            Notes = [.. workload.Notes.Distinct()],
            Assumptions = [.. reports.SelectMany(report => report.Assumptions).Where(location => location.IsInSource).DistinctBy(Place.Of).OrderBy(Place.Of)],
            NotCompiling = [.. reports.Where(report => report.DoesNotCompile).Select(report => report.Member).OrderBy(member => Place.Of(member.Locations[0]))],
            NotAnalysed = reports.Count(report => report.NotAnalysed is not null) + diagnostics.Count(diagnostic => diagnostic.Id == "AD0001"),
            HasFaultyContracts = reports.Any(report => report.Errors.Count > 0 || report.Contradictions.Count > 0),
        };
    }

    private static ImmutableArray<Diagnostic> Analyse(Unit unit, DiagnosticAnalyzer analyzer, bool checksSafety)
    {
        var settings = checksSafety ? new AnalyzerOptions([], new SafetyEverywhere(unit.Options.AnalyzerConfigOptionsProvider)) : unit.Options;
        return unit.Compilation.WithAnalyzers([analyzer], settings).GetAllDiagnosticsAsync().GetAwaiter().GetResult();
    }

    private static bool IsVerdict(Diagnostic diagnostic) => diagnostic.Properties.ContainsKey(Findings.VerdictProperty) || diagnostic.Id == Descriptors.Proved.Id;

    private static IEnumerable<Finding> FindingsOf(MemberReport report)
    {
        var queries = report.Queries.ToLookup(query => (query.Claim as Conjunct)?.Obligation);
        return report.Outcomes.Select(outcome => new Finding(report.Member, outcome, [.. queries[outcome.Obligation]]));
    }

    // Projects that share a file find the same things in it, and so do constructors that share an initializer.
    private static List<Finding> InOrder(IEnumerable<Finding> findings) =>
    [
        .. findings.OrderBy(finding => finding.Place).ThenBy(finding => finding.Id, StringComparer.Ordinal).ThenBy(finding => finding.Location.SourceSpan)
            .ThenBy(finding => finding.Message, StringComparer.Ordinal).ThenBy(finding => Place.Of(finding.Member.Locations[0]))
            .DistinctBy(finding => (finding.Place, finding.Location.SourceSpan, finding.Id, finding.Message, finding.Outcome.Obligation.Text)),
    ];

    private static List<Remark> InOrder(IEnumerable<Diagnostic> diagnostics) =>
    [
        .. diagnostics.Select(Remark.Of).DistinctBy(remark => (remark.Place, remark.Id, remark.Message))
            .OrderBy(remark => remark.Place).ThenBy(remark => remark.Id, StringComparer.Ordinal).ThenBy(remark => remark.Message, StringComparer.Ordinal),
    ];
}
