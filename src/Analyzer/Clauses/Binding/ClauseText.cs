using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace VerifyAnalyzer.Analyzer.Clauses.Binding;

/// <summary>A clause's string, and the argument that spells it if that is in this compilation.</summary>
internal sealed class ClauseText(string value, SyntaxNode? argument)
{
    private List<int>? _offsets;

    public string Value => value;

    public Location Location => argument?.GetLocation() ?? Location.None;

    /// <summary>Where part of the value is written: inside a literal, or else the whole argument.</summary>
    public Location LocationOf(TextSpan span)
    {
        if (argument is not LiteralExpressionSyntax { Token: var token } || value.Length is 0 or > ClauseParser.MaxLength)
        {
            return Location;
        }

        _offsets ??= token.Kind() switch
        {
            SyntaxKind.StringLiteralToken => QuotedOffsets(token.Text),
            SyntaxKind.SingleLineRawStringLiteralToken => [.. Enumerable.Range((token.Text.Length - value.Length) / 2, value.Length + 1)],
            SyntaxKind.MultiLineRawStringLiteralToken => RawOffsets(token.Text),
            _ => [],
        };
        if (_offsets.Count != value.Length + 1)
        {
            return Location;
        }

        // An empty span would get no squiggle.
        int start = Math.Min(span.Start, value.Length - 1);
        int end = Math.Min(Math.Max(span.End, start + 1), value.Length);
        return Location.Create(argument.SyntaxTree, TextSpan.FromBounds(token.SpanStart + _offsets[start], token.SpanStart + _offsets[end]));
    }

    private static List<int> QuotedOffsets(string literal)
    {
        bool isVerbatim = literal[0] == '@';
        var offsets = new List<int>();
        int at = isVerbatim ? 2 : 1;
        while (at < literal.Length - 1)
        {
            offsets.Add(at);
            int width = isVerbatim ? (literal[at] == '"' ? 2 : 1) : literal[at] == '\\' ? EscapeWidth(literal, at) : 1;
            if (width == 10 && string.CompareOrdinal(literal, at + 2, "0000", 0, 4) != 0)
            {
                offsets.Add(at); // A surrogate pair.
            }

            at += width;
        }

        offsets.Add(literal.Length - 1);
        return offsets;
    }

    private static int EscapeWidth(string literal, int at) => literal[at + 1] switch
    {
        'u' => 6,
        'U' => 10,
        'x' => 2 + literal.Skip(at + 2).Take(4).TakeWhile(Uri.IsHexDigit).Count(),
        _ => 2,
    };

    /// <summary>Each line of the value is the end of a line of the literal, whose first and last lines hold only the quotes.</summary>
    private List<int> RawOffsets(string literal)
    {
        TextLineCollection written = SourceText.From(literal).Lines;
        TextLineCollection meant = SourceText.From(value).Lines;
        var offsets = new List<int>();
        if (written.Count == meant.Count + 2)
        {
            foreach (TextLine line in meant)
            {
                offsets.AddRange(Enumerable.Range(written[line.LineNumber + 1].End - line.Span.Length, line.SpanIncludingLineBreak.Length));
            }

            offsets.Add(written[meant.Count].End);
        }

        return offsets;
    }
}
