using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using VerifyAnalyzer.Analyzer.Rules;
using VerifyAnalyzer.Analyzer.Simplification;
using VerifyAnalyzer.CodeFixes.Editing;

namespace VerifyAnalyzer.CodeFixes.Assertions;

/// <summary>VA0001: leaves in an assertion only the conjuncts that are not proved, and those that may write or throw.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(DropProvedPartsFix))]
[Shared]
internal sealed class DropProvedPartsFix() : DraftFix(Descriptors.Assertion)
{
    protected override async Task<Fixed?> FixAsync(Draft draft, Diagnostic diagnostic)
    {
        if (WrittenAssertion.Of(draft, diagnostic) is not { Test: { } test, Outcome.Proved.Count: > 0 } assertion || !Condition.IsBoolean(test) || Condition.Of(test) is not { } condition)
        {
            return null;
        }

        ulong harmless = assertion.Harmless(condition) & ~new Deletability(condition).Pinned, kept = condition.Root.Mask;
        foreach (Location? proved in assertion.Outcome.Proved.Select(conjunct => conjunct.Location))
        {
            ulong operands = Operand.MaskOf(condition.Operands.Where(operand => proved?.SourceSpan.Contains(operand.Syntax.Span) == true));
            kept &= (operands & ~harmless) == 0 ? ~operands : kept;
        }

        return kept != 0 && await Recompilation.TryAsync(draft, test.Syntax, Layout.Delete(draft, test.Syntax, Deletion.Of(condition, kept))).ConfigureAwait(false) is { } result
            && assertion.ProvesAsMuch(result) ? new Fixed("Drop the proved parts of the assertion", result) : null;
    }
}
