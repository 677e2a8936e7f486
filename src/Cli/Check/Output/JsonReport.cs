using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using VerifyAnalyzer.Analyzer.Rules;
using VerifyAnalyzer.Analyzer.Verification;
using VerifyAnalyzer.Cli.Check.Results;

namespace VerifyAnalyzer.Cli.Check.Output;

internal static class JsonReport
{
    // Conditions are full of < and &, which only HTML needs escaped.
    private static readonly JsonSerializerOptions Layout = new() { WriteIndented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static void Write(CheckResult result, TextWriter output)
    {
        var report = new JsonObject
        {
            ["obligations"] = List(result.Findings, Of),
            ["diagnostics"] = List(result.CompilerErrors.Concat(result.Remarks), Of),
            ["assumptions"] = List(result.Assumptions, location => At(Place.Of(location))),
            ["notCompiling"] = List(result.NotCompiling, member => At(Place.Of(member.Locations[0]), ("member", Wording.Member(member)))),
            ["problems"] = List(result.Problems, problem => problem),
            ["summary"] = Summary(result),
        };

        output.WriteLine(report.ToJsonString(Layout));
    }

    private static JsonObject Of(Finding finding)
    {
        var outcome = finding.Outcome;
        var cause = finding.Verdict == Verdict.Unproved ? outcome.Cause : null;
        return At(
            finding.Place,
            ("id", finding.Id),
            ("condition", finding.Condition),
            ("verdict", Wording.Name(finding.Verdict)),
            ("reason", cause is not null ? Messages.Reason(outcome) : finding.Verdict == Verdict.Refuted ? finding.Message : null),
            ("counterexample", finding.Verdict == Verdict.Refuted ? With([], outcome.Counterexample!.Inputs.Select(input => (input.Name, (JsonNode?)input.Value))) : null),
            ("member", Wording.Member(finding.Member)),
            ("message", finding.Message),
            ("cause", cause is null ? null : Wording.Name(cause.Kind)),
            ("causeSource", cause?.Source is { } source ? Messages.Quote(source)[1..^1] : null),
            ("suppressed", finding.IsSuppressed));
    }

    private static JsonObject Of(Remark remark) => At(remark.Place, ("id", remark.Id), ("severity", Wording.Name(remark.Severity)), ("message", remark.Message));

    private static JsonObject Summary(CheckResult result) => With(
        Of(result.Total),
        [
            ("kinds", With([], result.Kinds.Select(kind => (kind.Id, (JsonNode?)Of(kind.Tally))))),
            ("causes", With([], result.Causes.Select(cause => (Wording.Name(cause.Kind), (JsonNode?)cause.Count)))),
            ("suppressed", result.Suppressed),
            ("assumptions", result.Assumptions.Count),
            ("compilerErrors", result.CompilerErrors.Count),
            ("notCompiling", result.NotCompiling.Count),
            ("notAnalysed", result.NotAnalysed),
        ]);

    private static JsonObject Of(Tally tally) => new() { ["total"] = tally.Total, ["proved"] = tally.Proved, ["refuted"] = tally.Refuted, ["unproved"] = tally.Unproved };

    private static JsonObject At(Place? place, params (string Name, JsonNode? Value)[] more) =>
        With(new JsonObject { ["file"] = place?.File, ["line"] = place?.Line, ["column"] = place?.Column }, more);

    private static JsonObject With(JsonObject target, IEnumerable<(string Name, JsonNode? Value)> properties)
    {
        foreach (var (name, value) in properties)
        {
            target[name] = value;
        }

        return target;
    }

    private static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) => [.. items.Select(convert)];
}
