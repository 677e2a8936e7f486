using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Conditions;
using VerifyAnalyzer.Analyzer.Rules;
using VerifyAnalyzer.Analyzer.Verification;

namespace VerifyAnalyzer.Cli.Check.Results;

/// <summary>One obligation and its verdict.</summary>
internal sealed class Finding(ISymbol member, Outcome outcome, IReadOnlyList<Query> queries)
{
    public ISymbol Member { get; } = member;

    public Outcome Outcome { get; } = outcome;

    public IReadOnlyList<Query> Queries { get; } = queries;

    public Location Location { get; } = Findings.LocationOf(outcome);

    public Place Place => field ??= Place.Of(Location) ?? Place.Of(Member.Locations[0])!;

    public string Id => Descriptors.Of(Outcome.Obligation.Kind).Id;

    public Verdict Verdict => Outcome.Verdict;

    public string Condition => Messages.Condition(Outcome);

    public string Message => field ??= Verdict == Verdict.Proved && Id != Descriptors.Assertion.Id ? Wording.Proved(Outcome.Obligation) : Messages.Of(Outcome);

    /// <summary>What a build would report it as. Null if it is proved, or a setting or a suppression silences it.</summary>
    public DiagnosticSeverity? Severity { get; set; }

    public bool IsSuppressed => Verdict != Verdict.Proved && Severity is null;
}
