using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using VerifyAnalyzer.Analyzer.Rules;
using VerifyAnalyzer.CodeFixes.Editing;

namespace VerifyAnalyzer.CodeFixes.Conditions;

/// <summary>VA0201: folds the code around the condition, or failing that only writes its value. Code that can then never run goes too.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(FoldConditionFix))]
[Shared]
internal sealed class FoldConditionFix() : DraftFix(Descriptors.ConstantCondition)
{
    protected override async Task<Fixed?> FixAsync(Draft draft, Diagnostic diagnostic)
    {
        if (draft.NodeAt<ExpressionSyntax>(draft.Find(diagnostic.Location.SourceSpan)) is not { } condition
            || diagnostic.Properties[SimplificationAnalyzer.ReplacementProperty] is not { } value)
        {
            return null;
        }

        // To leave an 'if (true)' behind would be no better than the condition was.
        Fold[] plain = condition.Parent is IfStatementSyntax ? [] : [new Fold($"Replace the condition with '{value}'", condition, Layout.Replace(draft, condition.Span, value))];
        foreach (Fold fold in new Folding(draft, condition, value == "true").Options().Concat(plain))
        {
            if (await Recompilation.TryAsync(draft, fold.Node, [fold.Change], dropsUnreachable: true).ConfigureAwait(false) is { } result)
            {
                return new Fixed(fold.Title, result);
            }
        }

        return null;
    }
}
