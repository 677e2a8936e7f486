using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using VerifyAnalyzer.Analyzer.Rules;
using VerifyAnalyzer.CodeFixes.Editing;

namespace VerifyAnalyzer.CodeFixes.Conditions;

/// <summary>
/// VA0202. The shorter condition has the same result and effects in every state that reaches it, so what other conditions learn from it
/// stays true, and any number of these fixes can be made together.
/// </summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(DeleteOperandsFix))]
[Shared]
internal sealed class DeleteOperandsFix() : DraftFix(Descriptors.SimplerCondition)
{
    protected override async Task<Fixed?> FixAsync(Draft draft, Diagnostic diagnostic)
    {
        List<TextSpan?> runs = Fading.Of(diagnostic).ConvertAll(run => draft.Find(run));
        return draft.NodeAt<ExpressionSyntax>(draft.Find(diagnostic.Location.SourceSpan)) is { } condition && !runs.Contains(null)
            && await Recompilation.TryAsync(draft, condition, Layout.Delete(draft, condition, runs.Select(run => run!.Value))).ConfigureAwait(false) is { } result
            ? new Fixed($"Simplify to {Messages.Quote(diagnostic.Properties[SimplificationAnalyzer.ReplacementProperty])}", result) : null;
    }
}
