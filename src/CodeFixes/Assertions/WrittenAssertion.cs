using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;
using VerifyAnalyzer.Analyzer.Lowering;
using VerifyAnalyzer.Analyzer.Simplification;
using VerifyAnalyzer.Analyzer.Summaries;
using VerifyAnalyzer.Analyzer.Verification;
using VerifyAnalyzer.CodeFixes.Editing;

namespace VerifyAnalyzer.CodeFixes.Assertions;

/// <summary>The call behind a diagnostic on an assertion. It has no condition if it only fails.</summary>
internal sealed record WrittenAssertion(Draft Draft, Inspection Inspection, Outcome Outcome, IInvocationOperation Call, IOperation? Test)
{
    public static WrittenAssertion? Of(Draft draft, Diagnostic diagnostic)
    {
        if (draft.Find(diagnostic.Location.SourceSpan) is not { } span || Inspection.Of(draft, span) is not { } inspection || inspection.Behind(diagnostic, span) is not { } outcome)
        {
            return null;
        }

        TextSpan place = outcome.Obligation.Location.SourceSpan;
        IInvocationOperation? call = inspection.Root.Descendants().OfType<IInvocationOperation>().LastOrDefault(call => call.TargetMethod.ReturnsVoid && call.Syntax.Span.Contains(place));
        IOperation? test = outcome.Obligation.Kind == ObligationKind.Assertion ? call?.Arguments.FirstOrDefault(argument => argument.Value.Syntax.Span == place)?.Value : null;
        return call is null || (test is null && outcome.Obligation.Kind == ObligationKind.Assertion) ? null : new WrittenAssertion(draft, inspection, outcome, call, test);
    }

    /// <summary>The operands that neither write nor throw. A call of <c>Proof</c> never runs, so all of its operands are such.</summary>
    public ulong Harmless(Condition condition) => Lowerer.IsProof(Call.TargetMethod) ? condition.Root.Mask
        : new CompilationSimplifier(Draft.Model.Compilation, Inspection.OptionsOf(Draft)).HarmlessOperands(Inspection.Owner, condition.Operation, Draft.Cancellation);

    /// <summary>An assertion may be a step in the proof of another, or in finding a loop's invariant.</summary>
    public bool ProvesAsMuch(Draft changed)
    {
        SyntaxToken end = (Inspection.Root as IMethodBodyBaseOperation)?.BlockBody?.Syntax.GetLastToken() ?? default;
        TextSpan? inside = end.Parent is BlockSyntax ? changed.Find(end.Span, Draft) : changed.Find(new TextSpan(Call.Syntax.SpanStart, 0), Draft) ?? new TextSpan(Call.Syntax.SpanStart, 0);
        return Inspection.Of(changed, inside) is not { } after || Open(after) <= Open(Inspection);

        static int Open(Inspection inspection) => inspection.Outcomes.Count(outcome => outcome.Verdict != Verdict.Proved);
    }
}
