using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Lowering;
using VerifyAnalyzer.Analyzer.Verification;

namespace VerifyAnalyzer.Analyzer.Rules;

/// <summary>Verdicts in C#'s words, never the solver's.</summary>
internal static class Messages
{
    private const int MaxQuoteLength = 160;
    private const int MaxInputsShown = 8;

    public static string Of(Outcome outcome, Func<Location, Location>? move = null) => outcome.Verdict switch
    {
        Verdict.Proved => outcome.Obligation.Kind == ObligationKind.Unreachable ? $"{Quote(outcome.Obligation.Text)} is never reached" : $"Assertion {Quote(outcome.Obligation.Text)} is proved",
        Verdict.Refuted => Failure(outcome) + Circumstances(outcome.Counterexample!) + Blame(outcome),
        _ => $"Cannot prove {Goal(outcome)}: {Reason(outcome, move)}",
    };

    /// <summary>The part that is left to prove, or all of it once proved.</summary>
    public static string Condition(Outcome outcome) =>
        outcome.Open.Count == 0 ? outcome.Obligation.Text : Conjoin([.. outcome.Open.Select(conjunct => conjunct.Text).Distinct()]);

    private static string Conjoin(List<string> parts) => parts.Count == 1 ? parts[0] : string.Join(" && ", parts.Select(part =>
        SyntaxFactory.ParseExpression(part).Kind() is SyntaxKind.LogicalOrExpression or SyntaxKind.ConditionalExpression or SyntaxKind.CoalesceExpression ? $"({part})" : part));

    /// <summary>Why an obligation is unproved, and what would help.</summary>
    public static string Reason(Outcome outcome, Func<Location, Location>? move = null)
    {
        Cause cause = outcome.Cause!;
        string source = Quote(cause.Source);
        string? subject = cause.Subject is { } name && Condition(outcome).Names(name) ? Quote(name) : null;
        return cause.Kind switch
        {
            CauseKind.CallResult when cause.MayBeUndefined => $"too little is known of {source}: its precondition may not hold there, or its postcondition does not say enough",
            CauseKind.CallResult => $"{subject ?? "a value"} comes from {source}, which has no postcondition{(cause.HasPostcondition ? " that says enough" : "")}",
            CauseKind.CallEffect when outcome.Obligation.Kind == ObligationKind.Frame => $"nothing is known of what {source} reads and writes; give it [Pure] or [Modifies]",
            CauseKind.CallEffect when cause.Source is CatchClauseSyntax or TryStatementSyntax or BlockSyntax => $"an exception may arrive from anywhere in the 'try'{LineOf(cause, move)}",
            CauseKind.CallEffect => $"{source} may change what it depends on, or throw; [Pure], [Modifies] or [Ensures] on the callee would say how",
            CauseKind.Loop when cause.Source?.ToString().Contains("Proof.Invariant") == true => $"the loop{LineOf(cause, move)} needs a stronger invariant",
            CauseKind.Loop => $"the loop{LineOf(cause, move)} needs an invariant; state one with Proof.Invariant",
            CauseKind.NotModelled when cause.IsTypeTest => $"nothing here rules out that an object which passes {source} breaks it; add a [Requires] or a test",
            CauseKind.NotModelled => $"{source} is not modelled; test its value, or state what holds with Proof.Assume",
            CauseKind.SharedState when outcome.Obligation.Kind == ObligationKind.Frame => $"the contents of the static {source} can change; pass it as an argument, or make it immutable",
            CauseKind.SharedState when cause.Source is AnonymousFunctionExpressionSyntax => "the lambda may run at any time, when fields and reassigned variables have changed; test inside it",
            CauseKind.SharedState => $"other code may run at {source} and change shared state; copy the value to a local first",
            CauseKind.Arithmetic => $"{(cause.Source is null ? "it" : source)} needs non-linear, bitwise or floating-point reasoning; state the step with Proof.Assume",
            CauseKind.Quantifier => "the quantifiers in scope do not give it; assert the instance that is needed first",
            CauseKind.PrivateState => PrivateReason(outcome.Counterexample!),
            CauseKind.Aliasing => $"{Quote(cause.Subject)} and {source} may be the same memory, so a write through one may change the other; keep the value in a local",
            CauseKind.Budget => "the prover ran out of steps; raise verify_analyzer.budget, or assert intermediate facts",
            _ => $"nothing here rules out that {subject ?? "an input"} breaks it; add a [Requires] or a test",
        };
    }

    public static string Quote(object? source)
    {
        string text = source?.ToString().OnOneLine() ?? "";
        return $"'{(text.Length > MaxQuoteLength ? text.Substring(0, MaxQuoteLength) + "…" : text)}'";
    }

    private static string LineOf(Cause cause, Func<Location, Location>? move) => cause.Source is SyntaxNode node ? $" on line {(move?.Invoke(node.GetLocation()) ?? node.GetLocation()).GetLineSpan().StartLinePosition.Line + 1}" : "";

    private static string PrivateReason(Counterexample possible) => possible.RestsOnPrivateState
        ? $"it fails{Circumstances(possible)}, if the type's own code can produce that private state; an [Invariant] would rule it out"
        : $"it fails{Circumstances(possible)}, if a caller can bring that about; a [Requires] would rule it out";

    private static string Goal(Outcome outcome)
    {
        Obligation obligation = outcome.Obligation;
        string condition = Quote(Condition(outcome));
        bool isLater = outcome.Open[0].IsOnLaterRounds;
        return obligation.Kind switch
        {
            ObligationKind.Assertion => $"assertion {condition}",
            ObligationKind.Unreachable => $"that {condition} is never reached",
            ObligationKind.Precondition => $"precondition {condition} of {Quote(obligation.Subject)}",
            ObligationKind.Postcondition => $"postcondition {condition}",
            ObligationKind.LoopInvariant => $"that loop invariant {condition} {(isLater ? "is kept" : "holds on entry")}",
            ObligationKind.ObjectInvariant => $"invariant {condition}{Scope(obligation)}",
            ObligationKind.Frame => $"that {condition} keeps to [{obligation.Subject}]",
            ObligationKind.Termination => $"that {condition} {(isLater ? "decreases" : "is never negative")}",
            ObligationKind.Range => $"that {condition} is in range",
            ObligationKind.Division => $"that {condition} does not divide by zero",
            _ => $"that {condition} does not overflow",
        };
    }

    private static string Failure(Outcome outcome)
    {
        Obligation obligation = outcome.Obligation;
        string condition = Quote(Condition(outcome));
        bool isLater = outcome.Open[0].IsOnLaterRounds;
        return obligation.Kind switch
        {
            ObligationKind.Assertion => $"Assertion {condition} fails",
            ObligationKind.Unreachable => $"{condition} is reached",
            ObligationKind.Precondition => $"Precondition {condition} of {Quote(obligation.Subject)} fails",
            ObligationKind.Postcondition => $"Postcondition {condition} fails",
            ObligationKind.LoopInvariant => $"Loop invariant {condition} {(isLater ? "is not kept" : "does not hold on entry")}",
            ObligationKind.ObjectInvariant => $"Invariant {condition} fails{Scope(obligation)}",
            ObligationKind.Frame => $"{condition} breaks [{obligation.Subject}]",
            ObligationKind.Termination => $"{condition} {(isLater ? "does not decrease" : "is negative")}",
            ObligationKind.Range => $"{condition} is out of range",
            ObligationKind.Division => $"{condition} divides by zero",
            _ => $"{condition} overflows",
        };
    }

    private static string Scope(Obligation invariant) => invariant.Subject is null ? "" : invariant.Subject.StartsWith("before", StringComparison.Ordinal) ? $" {invariant.Subject}" : $" for {invariant.Subject}";

    private static string Circumstances(Counterexample counterexample) => counterexample.Inputs.Count == 0 ? ""
        : " when " + string.Join(", ", counterexample.Inputs.Take(MaxInputsShown).Select(input => input.Display)) + (counterexample.Inputs.Count > MaxInputsShown ? ", …" : "");

    private static string Blame(Outcome outcome)
    {
        Counterexample counterexample = outcome.Counterexample!;
        string overflow = counterexample.Overflow is { } operation && outcome.Obligation.Kind != ObligationKind.Overflow ? $": {Quote(operation)} overflows" : "";
        IEnumerable<string> fields = counterexample.PrivateMembers.Select(member => Quote(((member as IFieldSymbol)?.AssociatedSymbol ?? member).Name)).Distinct();
        return overflow + (counterexample.PrivateMembers.Count == 0 ? "" : $" (this rests on the private state {string.Join(", ", fields)})");
    }
}
