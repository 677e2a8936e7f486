using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Rules;
using VerifyAnalyzer.Analyzer.Verification;

namespace VerifyAnalyzer.Cli.Check.Results;

internal sealed record Tally(int Proved, int Refuted, int Unproved)
{
    public int Total => Proved + Refuted + Unproved;

    /// <summary>Rounded down, so that 100 means all.</summary>
    public int PercentProved => Total == 0 ? 100 : (int)(100L * Proved / Total);

    public static Tally Of(IEnumerable<Finding> findings)
    {
        var verdicts = findings.ToLookup(finding => finding.Verdict);
        return new Tally(verdicts[Verdict.Proved].Count(), verdicts[Verdict.Refuted].Count(), verdicts[Verdict.Unproved].Count());
    }
}

/// <summary>All that a run found. Every list is in source order, whatever the order of the work.</summary>
internal sealed class CheckResult
{
    public required List<Finding> Findings { get; init; }

    /// <summary>The analyzer's other diagnostics.</summary>
    public required List<Remark> Remarks { get; init; }

    public required List<Remark> CompilerErrors { get; init; }

    /// <inheritdoc cref="Inputs.Workload.Problems"/>
    public required List<string> Problems { get; init; }

    /// <inheritdoc cref="Inputs.Workload.Notes"/>
    public required List<string> Notes { get; init; }

    /// <summary>The conditions that are taken on trust.</summary>
    public required List<Location> Assumptions { get; init; }

    /// <summary>The members that have obligations and get no verdicts, because they do not compile.</summary>
    public required List<ISymbol> NotCompiling { get; init; }

    /// <summary>How many members are past a limit, or met an internal error.</summary>
    public required int NotAnalysed { get; init; }

    /// <summary>Whether a clause is not valid or assumptions contradict each other, even if that warning is suppressed.</summary>
    public required bool HasFaultyContracts { get; init; }

    public Tally Total => Tally.Of(Findings);

    public int Suppressed => Findings.Count(finding => finding.IsSuppressed);

    public IEnumerable<(string Id, Tally Tally)> Kinds =>
        Findings.GroupBy(finding => finding.Id).OrderBy(kind => kind.Key, StringComparer.Ordinal).Select(kind => (kind.Key, Tally.Of(kind)));

    /// <summary>The commonest first.</summary>
    public IEnumerable<(CauseKind Kind, int Count)> Causes => Findings.Where(finding => finding.Verdict == Verdict.Unproved)
        .CountBy(finding => finding.Outcome.Cause!.Kind).OrderByDescending(cause => cause.Value).ThenBy(cause => cause.Key).Select(cause => (cause.Key, cause.Value));

    public bool HasBadInput => Problems.Count > 0 || CompilerErrors.Count > 0 || Remarks.Exists(remark => remark.Id == Descriptors.InvalidSetting.Id);

    public bool IsAllProved => Findings.TrueForAll(finding => finding.Verdict == Verdict.Proved) && NotCompiling.Count == 0 && NotAnalysed == 0 && !HasFaultyContracts;
}
