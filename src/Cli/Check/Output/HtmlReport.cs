using System.Security.Cryptography;
using System.Text;
using VerifyAnalyzer.Cli.Check.Results;

namespace VerifyAnalyzer.Cli.Check.Output;

/// <summary>One page that needs nothing else: the summary, a filter, and each file that has a mark.</summary>
internal static class HtmlReport
{
    public static string Of(CheckResult result, string subject)
    {
        var marks = Mark.AllOf(result);
        var files = marks.Where(mark => mark.Location.IsInSource).GroupBy(mark => mark.Location.SourceTree!).OrderBy(file => file.Key.FilePath, StringComparer.Ordinal);
        var script = Resource("Page.js");
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)))}'">
            <title>Verification of {Html.Text(subject)}</title>
            <style>{Resource("Page.css")}</style>
            </head>
            <body>
            <header>
            <h1>Verification of {Html.Text(subject)}</h1>
            <p>{result.Total.Proved} of {Wording.Count(result.Total.Total, "obligation")} proved. {(result.Assumptions.Count == 0 ? "No Proof.Assume." : "")} {Html.Text(string.Join(' ', Wording.Caveats(result)))}</p>
            <div class="tables">{Verdicts(result)}{Causes(result)}</div>
            {Lines(marks.Where(mark => !mark.Location.IsInSource).Select(Html.Note))}
            </header>
            <form autocomplete="off" aria-label="Filter">
            {Lines(MarkKind.All.Select(kind => Switch(kind.Name, Html.Badge(kind, $"{marks.Count(mark => mark.Kind == kind)} {kind.Name}"), isOn: true)))}
            {Switch("proofs", "Spell out what is proved", isOn: false)}
            {Switch("all-lines", "Show every line", isOn: false)}
            </form>
            <main>
            {Lines(files.Select(file => $"""
                <details open><summary>{Html.Text(Place.Shorten(file.Key.FilePath))} {Counts([.. file])}</summary>
                {Lines(new HtmlListing(file.Key, [.. file]).Rows())}
                </details>
                """))}
            <p id="nothing" hidden>Nothing to show with this filter.</p>
            </main>
            <script>{script}</script>
            </body>
            </html>

            """;
    }

    private static string Verdicts(CheckResult result) => Table(
        ["Obligations", "Proved", "Refuted", "Unproved", "Total"],
        result.Kinds.Select(kind => (Name: $"{kind.Id} {Wording.Kind(kind.Id)}", kind.Tally)).Append((Name: "all", Tally: result.Total))
            .Select(row => (row.Name, new[] { row.Tally.Proved, row.Tally.Refuted, row.Tally.Unproved, row.Tally.Total })));

    private static string Causes(CheckResult result) =>
        result.Causes.Any() ? Table(["Cause of unproved", "Count"], result.Causes.Select(cause => (Wording.Cause(cause.Kind), new[] { cause.Count }))) : "";

    private static string Table(string[] headings, IEnumerable<(string Name, int[] Counts)> rows) => $"""
        <table><tr>{string.Concat(headings.Select(heading => $"<th>{heading}</th>"))}</tr>
        {Lines(rows.Select(row => $"<tr><td>{Html.Text(row.Name)}</td>{string.Concat(row.Counts.Select(count => $"<td>{count}</td>"))}</tr>"))}
        </table>
        """;

    private static string Counts(List<Mark> marks) => string.Join(' ', MarkKind.All
        .Select(kind => (Kind: kind, Count: marks.Count(mark => mark.Kind == kind))).Where(tally => tally.Count > 0).Select(tally => Html.Badge(tally.Kind, tally.Count)));

    private static string Switch(string name, string label, bool isOn) => $"<label><input type=\"checkbox\" name=\"{name}\"{(isOn ? " checked" : "")}> {label}</label>";

    private static string Lines(IEnumerable<string> lines) => string.Join('\n', lines);

    // A browser hashes the script after it has turned each line ending into a line feed.
    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
