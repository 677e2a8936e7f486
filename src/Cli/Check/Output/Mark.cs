using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Verification;
using VerifyAnalyzer.Cli.Check.Results;

namespace VerifyAnalyzer.Cli.Check.Output;

/// <param name="Name">Its label, and its class in the page's style sheet.</param>
/// <param name="Symbol">Tells it apart without colour.</param>
internal sealed record MarkKind(string Name, string Symbol)
{
    public static readonly MarkKind Refuted = new("refuted", "✗");
    public static readonly MarkKind Unproved = new("unproved", "?");
    public static readonly MarkKind Proved = new("proved", "✓");
    public static readonly MarkKind Assumed = new("assumed", "△");
    public static readonly MarkKind Problem = new("problem", "!");

    public static readonly MarkKind[] All = [Refuted, Unproved, Proved, Assumed, Problem];
}

/// <summary>Something that the page says about a place.</summary>
internal sealed record Mark(MarkKind Kind, Location Location, string Text)
{
    public static List<Mark> AllOf(CheckResult result) =>
    [
        .. result.Findings.Select(finding => new Mark(
            finding.Verdict switch { Verdict.Proved => MarkKind.Proved, Verdict.Refuted => MarkKind.Refuted, _ => MarkKind.Unproved },
            finding.Location,
            $"{finding.Id}{(finding.IsSuppressed ? " (suppressed)" : "")}: {finding.Message}")),
        .. result.Assumptions.Select(location => new Mark(MarkKind.Assumed, location, "Taken on trust")),
        .. result.CompilerErrors.Concat(result.Remarks).Select(remark => new Mark(MarkKind.Problem, remark.Location, $"{remark.Id}: {remark.Message}")),
        .. result.NotCompiling.Select(member => new Mark(MarkKind.Problem, member.Locations[0], Wording.NotCompiling(member))),
        .. result.Problems.Select(problem => new Mark(MarkKind.Problem, Location.None, problem)),
    ];
}
