using System.Text.Json;
using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Lowering;
using VerifyAnalyzer.Analyzer.Rules;

namespace VerifyAnalyzer.Cli.Check;

/// <summary>The words that the reports share, for what a build never says.</summary>
internal static class Wording
{
    public static string Name(Enum value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    public static string Member(ISymbol member) => member.ToDisplayString(SymbolDisplayFormat.CSharpShortErrorMessageFormat);

    public static string NotCompiling(ISymbol member) => $"'{Member(member)}' is not verified, because it does not compile";

    public static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    public static string Kind(string id) => id switch
    {
        "VA0001" => "assertion",
        "VA0002" => "precondition",
        "VA0003" => "postcondition",
        "VA0004" => "loop invariant",
        "VA0005" => "object invariant",
        "VA0006" => "purity or frame",
        "VA0007" => "termination",
        "VA0101" => "index",
        "VA0102" => "division",
        _ => "overflow",
    };

    public static string Cause(CauseKind kind) => kind switch
    {
        CauseKind.CallResult => "a call's result has no postcondition that says enough",
        CauseKind.CallEffect => "a call may change state, or throw",
        CauseKind.Loop => "a loop needs an invariant",
        CauseKind.NotModelled => "a construct is not modelled",
        CauseKind.SharedState => "other code may run and change shared state",
        CauseKind.Arithmetic => "non-linear, bitwise or floating-point arithmetic",
        CauseKind.Quantifier => "a quantifier needs an instance",
        CauseKind.Inputs => "nothing constrains the inputs",
        CauseKind.PrivateState => "it rests on private state, or on a private member's callers",
        CauseKind.Budget => "the prover ran out of steps",
        _ => Name(kind),
    };

    public static string Proved(Obligation obligation)
    {
        var text = Messages.Quote(obligation.Text);
        return obligation.Kind switch
        {
            ObligationKind.Precondition => $"Precondition {text} of {Messages.Quote(obligation.Subject)} is proved",
            ObligationKind.Postcondition => $"Postcondition {text} is proved",
            ObligationKind.LoopInvariant => $"Loop invariant {text} holds on entry and is kept",
            ObligationKind.ObjectInvariant => $"Invariant {text} is proved",
            ObligationKind.Frame => $"{text} keeps to [{obligation.Subject}]",
            ObligationKind.Termination => $"{text} decreases and is never negative",
            ObligationKind.Range => $"{text} is in range",
            ObligationKind.Division => $"{text} does not divide by zero",
            ObligationKind.Overflow => $"{text} does not overflow",
            _ => $"{text} is proved",
        };
    }

    /// <summary>What the verdicts leave out or rest on, one sentence each.</summary>
    public static IEnumerable<string> Caveats(Results.CheckResult result) => new (int Count, string Noun, string Fate)[]
    {
        (result.Assumptions.Count, "assumption", "taken on trust (Proof.Assume or Contract.Assume)"),
        (result.Suppressed, "warning", "silenced by settings or suppressions, and still counted"),
        (result.NotCompiling.Count, "member", "not verified because of compiler errors"),
        (result.NotAnalysed, "member", "not analysed (VA0303)"),
    }.Where(caveat => caveat.Count > 0).Select(caveat => $"{Count(caveat.Count, caveat.Noun)} {caveat.Fate}.");
}
