namespace VerifyAnalyzer.Cli.Check;

internal sealed record CheckRequest(IReadOnlyList<string> Paths, IReadOnlyList<string> Symbols)
{
    public bool ChecksSafety { get; init; }

    public bool PrintsJson { get; init; }

    public string? HtmlFile { get; init; }

    public string? SmtFolder { get; init; }

    public string? SmtScript { get; init; }

    public bool KeepsQueries => SmtFolder is not null || SmtScript is not null;
}
