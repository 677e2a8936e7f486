using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace VerifyAnalyzer.CodeFixes.Editing;

internal sealed record Fixed(string Title, Draft Draft);

/// <summary>A fix that is made and checked before it is offered. Fix All makes one after another, each checked against what the last left.</summary>
internal abstract class DraftFix(params DiagnosticDescriptor[] rules) : CodeFixProvider
{
    public sealed override ImmutableArray<string> FixableDiagnosticIds { get; } = rules.Select(rule => rule.Id).ToImmutableArray();

    /// <summary>Fix All takes the last first, so that an inner condition is settled before the statement around it is moved.</summary>
    protected virtual bool StartsAtEnd => true;

    public sealed override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        Draft draft = await Draft.OfAsync(context.Document, context.CancellationToken).ConfigureAwait(false);
        foreach (Diagnostic diagnostic in context.Diagnostics)
        {
            if (await FixAsync(draft, diagnostic).ConfigureAwait(false) is { Title: var title, Draft.Document: var result })
            {
                context.RegisterCodeFix(CodeAction.Create(title, _ => Task.FromResult(result), GetType().Name), diagnostic);
            }
        }
    }

    public sealed override FixAllProvider GetFixAllProvider() => FixAllProvider.Create(async (context, document, diagnostics) =>
    {
        Draft draft = await Draft.OfAsync(document, context.CancellationToken).ConfigureAwait(false);
        foreach (Diagnostic diagnostic in diagnostics.OrderBy(diagnostic => (StartsAtEnd ? -1 : 1) * diagnostic.Location.SourceSpan.Start))
        {
            draft = (await FixAsync(draft, diagnostic).ConfigureAwait(false))?.Draft ?? draft;
        }

        return draft.Document;
    });

    /// <summary>Null where there is nothing safe to offer. The diagnostic's spans are those of the original document.</summary>
    protected abstract Task<Fixed?> FixAsync(Draft draft, Diagnostic diagnostic);
}
