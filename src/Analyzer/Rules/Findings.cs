using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;
using VerifyAnalyzer.Analyzer.Lowering;
using VerifyAnalyzer.Analyzer.Verification;

namespace VerifyAnalyzer.Analyzer.Rules;

/// <summary>Turns a member's report into diagnostics.</summary>
internal static class Findings
{
    public const string VerdictProperty = "verdict";
    public const string CounterexampleProperty = "counterexample";

    /// <summary>The function tells where a location of the report is in the compilation that gets the diagnostics.</summary>
    public static IEnumerable<Diagnostic> Of(MemberReport report, Settings settings, Func<Location, Location> move)
    {
        if (report.NotAnalysed is { } reason)
        {
            yield return Diagnostic.Create(Descriptors.NotAnalysed, move(report.Member.Locations[0]), $"{Messages.Quote(NameOf(report.Member))} is not analysed: {reason}");
        }

        foreach (Clauses.ClauseError error in report.Errors)
        {
            yield return Diagnostic.Create(Descriptors.InvalidContract, move(error.Location), error.Message);
        }

        foreach (Location location in report.Contradictions)
        {
            yield return Diagnostic.Create(Descriptors.Contradiction, move(location), "This contradicts what is known here, so anything after it would be proved");
        }

        foreach (Outcome outcome in report.Outcomes)
        {
            if (outcome.Verdict == Verdict.Refuted || (outcome.Verdict == Verdict.Unproved && settings.ReportsUnproved))
            {
                yield return Warning(outcome, move);
            }
            else if (outcome is { Verdict: Verdict.Proved, Obligation.Kind: ObligationKind.Assertion or ObligationKind.Unreachable })
            {
                yield return Diagnostic.Create(Descriptors.Proved, move(outcome.Obligation.Location), Messages.Of(outcome));
            }
        }
    }

    /// <summary>From the first part that is left to the last, where the parts are written in place.</summary>
    public static Location LocationOf(Outcome outcome) =>
        outcome.Open.Count > 0 && outcome.Open[0].Location is { IsInSource: true } first && outcome.Open[outcome.Open.Count - 1].Location is { IsInSource: true } last
            ? Location.Create(first.SourceTree!, TextSpan.FromBounds(first.SourceSpan.Start, Math.Max(first.SourceSpan.End, last.SourceSpan.End)))
            : outcome.Obligation.Location;

    private static Diagnostic Warning(Outcome outcome, Func<Location, Location> move)
    {
        ImmutableDictionary<string, string?> properties = ImmutableDictionary<string, string?>.Empty.Add(VerdictProperty, outcome.Verdict == Verdict.Refuted ? "refuted" : "unproved");
        if (outcome.Verdict == Verdict.Refuted)
        {
            properties = properties.Add(CounterexampleProperty, outcome.Counterexample!.ToJson());
        }

        Location[] clause = outcome.Obligation.Clause is { } written ? [move(written)] : [];
        return Diagnostic.Create(Descriptors.Of(outcome.Obligation.Kind), move(LocationOf(outcome)), clause, properties, Messages.Of(outcome, move));
    }

    private static string NameOf(ISymbol member) =>
        member is IMethodSymbol { MethodKind: MethodKind.Constructor or MethodKind.StaticConstructor } ? member.ContainingType.Name : ((member as IMethodSymbol)?.AssociatedSymbol ?? member).Name;
}
