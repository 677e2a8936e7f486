namespace VerifyAnalyzer.Analyzer.Library;

/// <summary>One line of the table, <c>Names(parameters) where T is kind -> facts</c>, cut into its parts but not bound.</summary>
internal sealed class EntryLine
{
    private readonly int _open;
    private readonly int _close;
    private readonly int _arrow;

    public EntryLine(string text)
    {
        Text = text;
        _open = text.IndexOf('(');
        _close = text.IndexOf(')');
        _arrow = text.IndexOf("->", StringComparison.Ordinal);
        Names = text.Substring(0, _open).Split('|');
    }

    public string Text { get; }

    /// <summary>As in metadata, but with <c>new</c> for a constructor.</summary>
    public string[] Names { get; }

    public string[] Parameters => Split(Text.Substring(_open + 1, _close - _open - 1), ',');

    /// <summary>It is for the calls that pass an array as the sequence.</summary>
    public bool IsOverArray => Text.IndexOf("array<", _open, _close - _open, StringComparison.Ordinal) >= 0;

    /// <summary>Such as <c>T is plain</c>.</summary>
    public string? Condition => Text.Substring(_close + 1, _arrow - _close - 1).Trim() is { Length: > 0 } where ? where.Substring("where ".Length) : null;

    public string[] Facts => Split(Text.Substring(_arrow + 2), ';');

    private static string[] Split(string text, char separator) => [.. text.Split(separator).Select(part => part.Trim()).Where(part => part.Length > 0)];
}
