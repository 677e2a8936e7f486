using System.Globalization;
using System.Text;

namespace VerifyAnalyzer.Prover.SmtLib.Syntax;

internal enum SyntaxKind
{
    List,
    Symbol,
    QuotedSymbol,
    Keyword,
    Numeral,
    Decimal,
    BitVector,
    String,
}

/// <summary>A token, or a parenthesised list of s-expressions, with the place where it starts.</summary>
internal sealed class SExpression
{
    public SExpression(SyntaxKind kind, string text, Position position)
    {
        Kind = kind;
        Text = text;
        Items = [];
        Size = 1;
        Position = position;
    }

    public SExpression(SExpression[] items, Position position)
    {
        Kind = SyntaxKind.List;
        Text = "";
        Items = items;
        Position = position;
        foreach (var item in items)
        {
            Size += item.Size;
        }
    }

    public SyntaxKind Kind { get; }

    /// <summary>The token without its bars or quotes; empty for a list.</summary>
    public string Text { get; }

    public SExpression[] Items { get; }

    public Position Position { get; }

    /// <summary>The number of tokens, parentheses apart.</summary>
    public int Size { get; }

    public bool IsList => Kind == SyntaxKind.List;

    public bool IsSymbol => Kind is SyntaxKind.Symbol or SyntaxKind.QuotedSymbol;

    /// <summary>The names that one binder introduces. Only the wildcard may repeat.</summary>
    public static string[] DistinctSymbols(SExpression[] names)
    {
        var texts = new string[names.Length];
        var seen = names.Length > 8 ? new HashSet<string>() : null;
        for (var i = 0; i < texts.Length; i++)
        {
            var text = texts[i] = names[i].AsSymbol("a name");
            if ((seen is null ? Array.IndexOf(texts, text, 0, i) >= 0 : !seen.Add(text)) && !names[i].IsWord("_"))
            {
                throw names[i].Error($"'{text}' is bound twice");
            }
        }

        return texts;
    }

    /// <summary>Whether this is the reserved word. Between bars it would be an ordinary symbol.</summary>
    public bool IsWord(string word) => Kind == SyntaxKind.Symbol && Text == word;

    public bool StartsWith(string word) => Items.Length > 0 && Items[0].IsWord(word);

    public SmtLibException Error(string message) => new(Position, message);

    public string AsSymbol(string role) => IsSymbol ? Text : throw Expected(role);

    public SExpression[] AsList(string role) => IsList ? Items : throw Expected(role);

    public SExpression[] AsList(int length, string form) => IsList && Items.Length == length ? Items : throw Expected(form);

    public int AsCount(string role) =>
        Kind == SyntaxKind.Numeral && int.TryParse(Text, NumberStyles.None, CultureInfo.InvariantCulture, out var count) ? count : throw Expected(role);

    public SmtLibException Expected(string what) => Error($"expected {what}, found {Excerpt()}");

    /// <summary>The start of the text, short enough for a message.</summary>
    public string Excerpt()
    {
        const int Limit = 60;
        var text = Write(Limit);
        return text.Length > Limit ? text.Substring(0, Limit) + "..." : text;
    }

    public override string ToString() => Write(int.MaxValue);

    private string Write(int limit)
    {
        var text = new StringBuilder();
        var pending = new Stack<SExpression?>();
        pending.Push(this);
        var first = true;
        while (pending.Count > 0 && text.Length <= limit)
        {
            if (pending.Pop() is not { } next)
            {
                text.Append(')');
                first = false;
                continue;
            }

            text.Append(first ? "" : " ").Append(next.Kind switch
            {
                SyntaxKind.List => "(",
                SyntaxKind.QuotedSymbol => $"|{next.Text}|",
                SyntaxKind.String => Spelling.String(next.Text),
                _ => next.Text,
            });
            first = next.IsList;
            if (next.IsList)
            {
                pending.Push(null);
                for (var i = next.Items.Length - 1; i >= 0; i--)
                {
                    pending.Push(next.Items[i]);
                }
            }
        }

        return text.ToString();
    }
}
