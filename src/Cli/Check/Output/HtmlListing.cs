using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace VerifyAnalyzer.Cli.Check.Output;

/// <summary>One source file, with each mark's span coloured and its note under the line on which it starts.</summary>
internal sealed class HtmlListing
{
    // Bit i of a character's entry stands for class i.
    private static readonly string[] Classes = [.. MarkKind.All.Select(kind => kind.Name), "keyword", "comment"];

    private readonly SourceText _text;
    private readonly byte[] _classes;
    private readonly ILookup<int, Mark> _marksByLine;

    public HtmlListing(SyntaxTree tree, IReadOnlyList<Mark> marks)
    {
        _text = tree.GetText();
        _classes = new byte[_text.Length];
        _marksByLine = marks.ToLookup(mark => _text.Lines.IndexOf(mark.Location.SourceSpan.Start));
        foreach (var mark in marks)
        {
            Paint(mark.Location.SourceSpan, mark.Kind.Name);
        }

        foreach (var token in tree.GetRoot().DescendantTokens())
        {
            Paint(token.IsKeyword() ? token.Span : default, "keyword");
            foreach (var trivia in token.GetAllTrivia().Where(trivia => trivia.Kind() is not (SyntaxKind.WhitespaceTrivia or SyntaxKind.EndOfLineTrivia)))
            {
                Paint(trivia.FullSpan, "comment");
            }
        }
    }

    public IEnumerable<string> Rows() => _text.Lines.Select(line =>
    {
        var marks = _marksByLine[line.LineNumber];
        var symbols = string.Concat(MarkKind.All.Where(kind => marks.Any(mark => mark.Kind == kind)).Select(kind => Html.Badge(kind)));
        return $"<div><i>{line.LineNumber + 1}</i><b>{symbols}</b><code>{Code(line.Span)}</code>{string.Concat(marks.Select(Html.Note))}</div>";
    });

    private void Paint(TextSpan span, string name)
    {
        var bit = (byte)(1 << Array.IndexOf(Classes, name));
        for (var at = span.Start; at < span.End; at++)
        {
            _classes[at] |= bit;
        }
    }

    private string Code(TextSpan line)
    {
        var html = new StringBuilder();
        for (int start = line.Start, end = start; start < line.End; start = end)
        {
            var bits = _classes[start];
            while (end < line.End && _classes[end] == bits)
            {
                end++;
            }

            var text = Html.Text(_text.ToString(TextSpan.FromBounds(start, end)));
            html.Append(bits == 0 ? text : $"<span class=\"{string.Join(' ', Classes.Where((_, bit) => (bits >> bit & 1) != 0))}\">{text}</span>");
        }

        return html.ToString();
    }
}
