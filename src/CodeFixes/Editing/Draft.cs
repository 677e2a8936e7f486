using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace VerifyAnalyzer.CodeFixes.Editing;

/// <summary>A document with the changes that led to it, so that a span of the original can be found again.</summary>
internal sealed class Draft
{
    private readonly ImmutableList<TextChange> _changes;

    private Draft(Document document, SourceText text, SyntaxNode root, SemanticModel model, ImmutableList<TextChange> changes, CancellationToken cancellation) =>
        (Document, Text, Root, Model, _changes, Cancellation) = (document, text, root, model, changes, cancellation);

    public Document Document { get; }

    public SourceText Text { get; }

    public SyntaxNode Root { get; }

    public SemanticModel Model { get; }

    public CancellationToken Cancellation { get; }

    public static Task<Draft> OfAsync(Document document, CancellationToken cancellation) => OfAsync(document, ImmutableList<TextChange>.Empty, cancellation);

    /// <summary>The changes must not overlap.</summary>
    public Task<Draft> WithAsync(IEnumerable<TextChange> changes)
    {
        List<TextChange> ordered = [.. changes.OrderBy(change => change.Span.Start)];
        return OfAsync(Document.WithText(Text.WithChanges(ordered)), _changes.AddRange(Enumerable.Reverse(ordered)), Cancellation);
    }

    /// <summary>Where a span of an earlier draft, or of the original, is now. Null if a change cut into it from outside.</summary>
    public TextSpan? Find(TextSpan span, Draft? earlier = null)
    {
        foreach (TextChange change in _changes.Skip(earlier?._changes.Count ?? 0))
        {
            int growth = change.NewText!.Length - change.Span.Length;
            if (change.Span.End <= span.Start)
            {
                span = new TextSpan(span.Start + growth, span.Length);
            }
            else if (change.Span.Start < span.End)
            {
                if (!span.Contains(change.Span))
                {
                    return null;
                }

                span = new TextSpan(span.Start, span.Length + growth);
            }
        }

        return span;
    }

    /// <summary>The innermost node of the type that has just this span.</summary>
    public T? NodeAt<T>(TextSpan? span)
        where T : SyntaxNode => span is { } wanted && Root.FullSpan.Contains(wanted)
            ? Root.FindNode(wanted, getInnermostNodeForTie: true).AncestorsAndSelf().TakeWhile(node => node.Span == wanted).OfType<T>().FirstOrDefault() : null;

    private static async Task<Draft> OfAsync(Document document, ImmutableList<TextChange> changes, CancellationToken cancellation) => new(
        document,
        await document.GetTextAsync(cancellation).ConfigureAwait(false),
        (await document.GetSyntaxRootAsync(cancellation).ConfigureAwait(false))!,
        (await document.GetSemanticModelAsync(cancellation).ConfigureAwait(false))!,
        changes,
        cancellation);
}
