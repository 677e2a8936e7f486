using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;
using VerifyAnalyzer.Analyzer.Lowering;
using VerifyAnalyzer.Analyzer.Rules;
using VerifyAnalyzer.Analyzer.Verification;
using VerifyAnalyzer.Cli.Check;
using VerifyAnalyzer.Cli.Check.Inputs;
using VerifyAnalyzer.Cli.Check.Results;
using Place = VerifyAnalyzer.Cli.Check.Place;

namespace VerifyAnalyzer.Negation;

internal enum Fate
{
    NoLongerProved,

    /// <summary>The negation is proved, and so is an assertion of false in its place.</summary>
    Unreachable,

    /// <summary>A condition and its negation are both proved where the analyzer cannot show that nothing gets there.</summary>
    StillProved,

    /// <summary>The edited member does not compile, or is not analysed.</summary>
    NoVerdict,
}

internal sealed record Trial(Place Place, string Condition, Fate Fate);

/// <summary>A test of soundness on any code: a verifier that proves too much proves negations too.</summary>
internal static class NegationCheck
{
    public static IEnumerable<Trial> Run(Unit unit) =>
        from finding in Verification.Run(new Workload([unit], []), new CheckRequest([], []), _ => { }).Findings
        let obligation = finding.Outcome.Obligation
        where finding.Verdict == Verdict.Proved && obligation.Kind == ObligationKind.Assertion
        select new Trial(finding.Place, obligation.Text, Try(unit, obligation.Location));

    // A second conjunct, not false alone, since the condition may declare variables.
    public static Fate Try(Unit unit, Location condition) => IsProved(unit, condition, text => $"!({text})") switch
    {
        null => Fate.NoVerdict,
        false => Fate.NoLongerProved,
        true => IsProved(unit, condition, text => $"({text}) && false") == true ? Fate.Unreachable : Fate.StillProved,
    };

    /// <summary>Edits one condition, and verifies only the member around it.</summary>
    private static bool? IsProved(Unit unit, Location condition, Func<string, string> edit)
    {
        var tree = condition.SourceTree!;
        var node = tree.GetRoot().FindNode(condition.SourceSpan, getInnermostNodeForTie: true);
        var replacement = unit.Compilation.GetSemanticModel(tree).GetConstantValue(node).Value is string clause
            ? SymbolDisplay.FormatLiteral(edit(clause), quote: true)
            : edit(node.ToString());
        var edited = tree.WithChangedText(tree.GetText().Replace(condition.SourceSpan, replacement));
        var span = new TextSpan(condition.SourceSpan.Start, replacement.Length);
        var compilation = unit.Compilation.ReplaceSyntaxTree(tree, edited);

        var reports = new ConcurrentQueue<MemberReport>();
        var analyzer = new HostedAnalyzer(new VerificationAnalyzer { Observer = reports.Enqueue }, _ => { });
        var settings = new AnalyzerOptions([], new SameSettings(unit.Options.AnalyzerConfigOptionsProvider, edited, tree));
        compilation.WithAnalyzers([analyzer], settings).GetAnalyzerSemanticDiagnosticsAsync(compilation.GetSemanticModel(edited), span, CancellationToken.None).GetAwaiter().GetResult();
        List<Outcome> outcomes =
        [
            .. reports.SelectMany(report => report.Outcomes).Where(outcome =>
                outcome.Obligation is { Kind: ObligationKind.Assertion or ObligationKind.Unreachable, Location: var place } && place.SourceTree == edited && place.SourceSpan == span),
        ];
        return outcomes.Count == 0 ? null : outcomes.TrueForAll(outcome => outcome.Verdict == Verdict.Proved);
    }

    /// <summary>A workspace finds a file's settings by its tree, and has not seen the edited one.</summary>
    private sealed class SameSettings(AnalyzerConfigOptionsProvider settings, SyntaxTree edited, SyntaxTree original) : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions => settings.GlobalOptions;

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => settings.GetOptions(tree == edited ? original : tree);

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => settings.GetOptions(textFile);
    }
}
