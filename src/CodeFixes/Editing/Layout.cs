using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using VerifyAnalyzer.Analyzer.Simplification;

namespace VerifyAnalyzer.CodeFixes.Editing;

/// <summary>Changes of text that keep comments and the layout of what stays, with no help from a formatter.</summary>
internal static class Layout
{
    public static string NewLine(Draft draft) => draft.Text.Lines[0] is var first && first.EndIncludingLineBreak - first.End == 2 ? "\r\n" : "\n";

    public static string IndentAt(Draft draft, int position) => new([.. draft.Text.Lines.GetLineFromPosition(position).ToString().TakeWhile(char.IsWhiteSpace)]);

    public static bool StartsLine(Draft draft, int position) => draft.Text.Lines.GetLineFromPosition(position).Start + IndentAt(draft, position).Length >= position;

    /// <summary>The comments in a span, but for those inside the given nodes.</summary>
    public static List<SyntaxTrivia> Comments(Draft draft, TextSpan span, params SyntaxNode?[] except) => [.. draft.Root.DescendantTrivia(span).Where(trivia =>
        trivia.Kind() is SyntaxKind.SingleLineCommentTrivia or SyntaxKind.MultiLineCommentTrivia or SyntaxKind.SingleLineDocumentationCommentTrivia or SyntaxKind.MultiLineDocumentationCommentTrivia
        && span.Contains(trivia.Span) && !except.Any(node => node?.Span.Contains(trivia.Span) == true))];

    /// <summary>Comments as they can stand before code.</summary>
    public static string Before(Draft draft, IEnumerable<SyntaxTrivia> comments, string indent) =>
        string.Concat(comments.Select(comment => comment.ToFullString().TrimEnd() + (comment.IsKind(SyntaxKind.MultiLineCommentTrivia) ? " " : NewLine(draft) + indent)));

    /// <summary>Puts other text in an expression's place, after the comments that were in it.</summary>
    public static TextChange Replace(Draft draft, TextSpan span, string text, params SyntaxNode?[] except)
    {
        text = Before(draft, Comments(draft, span, except), IndentAt(draft, span.End)) + text;
        return new TextChange(span, (IsWordAt(draft, span.Start - 1) ? " " : "") + text + (IsWordAt(draft, span.End) ? " " : ""));
    }

    /// <summary>Deletes runs of tokens from an expression. Of the two gaps around each, the one that suits its neighbours stays.</summary>
    public static IEnumerable<TextChange> Delete(Draft draft, SyntaxNode expression, IEnumerable<TextSpan> runs) => runs.Select(run =>
    {
        SyntaxToken previous = draft.Root.FindToken(run.Start).GetPreviousToken(), next = draft.Root.FindToken(run.End - 1).GetNextToken();
        bool isFirst = run.Start == expression.SpanStart, isLast = run.End == expression.Span.End;
        bool isClosed = isLast || next.Kind() is SyntaxKind.CloseParenToken or SyntaxKind.ColonToken;
        var span = TextSpan.FromBounds(isFirst ? run.Start : previous.Span.End, isLast ? run.End : next.SpanStart);
        string left = draft.Text.ToString(TextSpan.FromBounds(span.Start, run.Start)), right = draft.Text.ToString(TextSpan.FromBounds(run.End, span.End));
        List<SyntaxTrivia> comments = Comments(draft, span);
        string gap = comments.Count > 0 ? (isFirst ? "" : Spacing(draft, comments[0], span.Start)) + Before(draft, comments, IndentAt(draft, span.End))
            : isFirst || Deletion.Opens(previous) ? left
            : isClosed || right.Contains("\n") || left.Length == 0 ? right
            : left;
        gap = comments.Count > 0 && isClosed && comments[comments.Count - 1].IsKind(SyntaxKind.MultiLineCommentTrivia) ? gap.TrimEnd() : gap;
        bool needsBreak = right.Contains("\n") && comments.Count > 0 && gap.EndsWith("*/ ", StringComparison.Ordinal);
        gap = needsBreak ? gap.TrimEnd() + NewLine(draft) + IndentAt(draft, span.End) : gap;
        return new TextChange(span, gap.Length == 0 && IsWordAt(draft, span.Start - 1) && IsWordAt(draft, span.End) ? " " : gap);
    });

    /// <summary>Takes out statements or clauses, with their lines if they have those to themselves. The given comments stay in their place.</summary>
    public static TextChange Remove(Draft draft, TextSpan span, List<SyntaxTrivia> comments)
    {
        TextLineCollection lines = draft.Text.Lines;
        TextLine first = lines.GetLineFromPosition(span.Start), last = lines.GetLineFromPosition(span.End);
        string rest = draft.Text.ToString(TextSpan.FromBounds(span.End, last.End)), kept = Before(draft, comments, IndentAt(draft, span.Start));
        if (rest.Trim().Length > 0)
        {
            return new TextChange(TextSpan.FromBounds(span.Start, last.End - rest.TrimStart().Length), kept);
        }

        if (comments.Count > 0 || !StartsLine(draft, span.Start))
        {
            int start = comments.Count > 0 ? span.Start : first.Start + draft.Text.ToString(TextSpan.FromBounds(first.Start, span.Start)).TrimEnd().Length;
            return new TextChange(TextSpan.FromBounds(start, span.End), kept.TrimEnd());
        }

        string above = first.LineNumber > 0 ? lines[first.LineNumber - 1].ToString().Trim() : "{", below = last.LineNumber + 1 < lines.Count ? lines[last.LineNumber + 1].ToString().Trim() : "}";
        first = above.Length == 0 && below.StartsWith("}", StringComparison.Ordinal) ? lines[first.LineNumber - 1] : first;
        last = below.Length == 0 && (above.Length == 0 || above[above.Length - 1] is '{' or ':') ? lines[last.LineNumber + 1] : last;
        return new TextChange(TextSpan.FromBounds(first.Start, last.EndIncludingLineBreak), "");
    }

    /// <summary>Takes out a statement, or empties it where one must stand.</summary>
    public static TextChange Remove(Draft draft, StatementSyntax statement, params SyntaxNode?[] dead) => statement.Parent switch
    {
        BlockSyntax or SwitchSectionSyntax or GlobalStatementSyntax => Remove(draft, statement.Span, Comments(draft, statement.Span, dead)),
        ElseClauseSyntax clause => Remove(draft, clause.Span, Comments(draft, clause.Span, dead)),
        _ => Replace(draft, statement.Span, "{ }", dead),
    };

    /// <summary>The text of a span whose first line is to stand at another indent. Lines that begin inside a string stay as they are.</summary>
    public static string Moved(Draft draft, TextSpan span, string indent)
    {
        string old = IndentAt(draft, span.Start);
        var text = new StringBuilder();
        int copied = span.Start;
        for (int number = draft.Text.Lines.IndexOf(span.Start) + 1; number <= draft.Text.Lines.IndexOf(span.End); number++)
        {
            TextLine line = draft.Text.Lines[number];
            SyntaxToken token = draft.Root.FindToken(line.Start);
            bool isInString = (token.SpanStart < line.Start && line.Start < token.Span.End)
                || token.Parent!.AncestorsAndSelf().Any(node => node is InterpolatedStringExpressionSyntax && node.SpanStart < line.Start);
            if (!isInString && line.Span.Length > 0 && line.ToString().StartsWith(old, StringComparison.Ordinal) && line.Start + old.Length <= span.End)
            {
                text.Append(draft.Text.ToString(TextSpan.FromBounds(copied, line.Start))).Append(indent);
                copied = line.Start + old.Length;
            }
        }

        return text.Append(draft.Text.ToString(TextSpan.FromBounds(copied, span.End))).ToString();
    }

    private static string Spacing(Draft draft, SyntaxTrivia comment, int from) =>
        StartsLine(draft, comment.FullSpan.Start) ? NewLine(draft) + IndentAt(draft, comment.FullSpan.Start) : comment.FullSpan.Start == from ? "" : " ";

    private static bool IsWordAt(Draft draft, int position) => position >= 0 && position < draft.Text.Length && SyntaxFacts.IsIdentifierPartCharacter(draft.Text[position]);
}
