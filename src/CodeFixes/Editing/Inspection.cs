using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;
using VerifyAnalyzer.Analyzer.Rules;
using VerifyAnalyzer.Analyzer.Summaries;
using VerifyAnalyzer.Analyzer.Verification;

namespace VerifyAnalyzer.CodeFixes.Editing;

/// <summary>The verdicts for the member around a place. A fix asks for them itself, so that the analyzer need prepare nothing for fixes that no one wants.</summary>
internal sealed record Inspection(Code Code, ISymbol Owner, IOperation Root, List<MemberReport> Reports)
{
    public IEnumerable<Outcome> Outcomes => Reports.SelectMany(report => report.Outcomes);

    public bool IsSound => Reports.TrueForAll(report => report is { NotAnalysed: null, DoesNotCompile: false, Contradictions.Count: 0, Errors.Count: 0 });

    public static AnalyzerConfigOptionsProvider OptionsOf(Draft draft) => draft.Document.Project.AnalyzerOptions.AnalyzerConfigOptionsProvider;

    public static Inspection? Of(Draft draft, TextSpan? place)
    {
        if (place is not { } span || !draft.Root.FullSpan.Contains(span))
        {
            return null;
        }

        IOperation? root = draft.Root.FindNode(span).AncestorsAndSelf().Select(node => draft.Model.GetOperation(node, draft.Cancellation)).FirstOrDefault(operation => operation is not null);
        while (root?.Parent is not null)
        {
            root = root.Parent;
        }

        ISymbol? owner = draft.Model.GetEnclosingSymbol(span.Start, draft.Cancellation);
        while (owner is IMethodSymbol { MethodKind: MethodKind.AnonymousFunction or MethodKind.LocalFunction })
        {
            owner = owner.ContainingSymbol;
        }

        if (root is null || owner is null or INamespaceOrTypeSymbol)
        {
            return null;
        }

        var verifier = new CompilationVerifier(draft.Model.Compilation, OptionsOf(draft));
        return new Inspection(verifier.Code, owner, root, verifier.VerifyCode(owner, root, draft.Cancellation));
    }

    /// <summary>The outcome that a diagnostic reports, which now stands at the span.</summary>
    public Outcome? Behind(Diagnostic diagnostic, TextSpan span) => Outcomes
        .Where(outcome => (outcome.Verdict == Verdict.Proved ? Descriptors.Proved : Descriptors.Of(outcome.Obligation.Kind)).Id == diagnostic.Id)
        .Where(outcome => outcome.Obligation.Location.SourceSpan == span || (outcome.Obligation.Location.SourceSpan.Contains(span) && diagnostic.Id == Descriptors.Assertion.Id))
        .OrderBy(outcome => Messages.Of(outcome) != diagnostic.GetMessage(System.Globalization.CultureInfo.InvariantCulture))
        .FirstOrDefault();
}
