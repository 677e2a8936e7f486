using System.Net;

namespace VerifyAnalyzer.Cli.Check.Output;

internal static class Html
{
    private const char ControlPictures = '\u2400';

    /// <summary>Text that stays text, in an element or a quoted attribute. A control character shows as its picture.</summary>
    public static string Text(string text) =>
        WebUtility.HtmlEncode(string.Concat(text.Select(c => c is < ' ' and not ('\t' or '\n') ? (char)(ControlPictures + c) : c)));

    public static string Badge(MarkKind kind, object? label = null) => $"<span class=\"badge {kind.Name}\">{kind.Symbol}{(label is null ? "" : $" {label}")}</span>";

    public static string Note(Mark mark) => $"<p class=\"note {mark.Kind.Name}\" data-kind=\"{mark.Kind.Name}\">{Badge(mark.Kind, mark.Kind.Name)} {Text(mark.Text)}</p>";
}
