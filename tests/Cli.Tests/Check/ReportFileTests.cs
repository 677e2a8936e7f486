using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace VerifyAnalyzer.Cli.Tests.Check;

public sealed class ReportFileTests : IDisposable
{
    private readonly Checkout _code = new();

    public void Dispose() => _code.Dispose();

    [Fact]
    public void ThePageShowsEachVerdictInPlace()
    {
        var page = Page(Checkout.ThreeVerdicts + "class D { void M(int x) => VerifyAnalyzer.Contracts.Proof.Assume(x > 0); }");
        var rows = Regex.Matches(page, "<div><i>.*").Select(row => Plain(row.Value)).ToList();

        Assert.StartsWith("6✓ ", rows[5], StringComparison.Ordinal);
        Assert.Matches("^7✗ .*✗ refuted VA0001: .* fails when x = 2147483647", rows[6]);
        Assert.Matches(@"^8\? .*\? unproved VA0001: .*'source.Next\(\)'", rows[7]);
        Assert.StartsWith("10△", rows[9], StringComparison.Ordinal);
        Assert.Contains("<span class=\"refuted\">x + 1 &gt; x</span>", page, StringComparison.Ordinal);
        Assert.Contains("1 of 3 obligations proved.  1 assumption taken on trust", page, StringComparison.Ordinal);
    }

    [Fact]
    public void SourceTextStaysText()
    {
        const string Source = """public class C { public void M(string s) => System.Diagnostics.Debug.Assert(s == "</code><script>go('&amp;')</script>"); } // <img src=x>""";

        var page = Page(Source, "a&b.cs");

        Assert.Equal(Source, Plain(Regex.Match(page, "<code>.*?</code>").Value));
        Assert.Equal((1, 0, 0), (Regex.Count(page, "<script"), Regex.Count(page, "<img"), Regex.Count(page, "a&b")));
    }

    [Fact]
    public void ThePageMayRunItsOwnScriptAndLoadNothing()
    {
        var page = Page(Checkout.ThreeVerdicts);
        var script = Regex.Match(page, "<script>(.+)</script>", RegexOptions.Singleline).Groups[1].Value;

        Assert.Contains($"default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)))}'", page, StringComparison.Ordinal);
        Assert.DoesNotMatch(@"src=|href=|url\(|@import", page);
    }

    [Fact]
    public void AControlCharacterNeverReachesATerminal()
    {
        var output = _code.With("A.cs", "public class C { public void M(char c) => System.Diagnostics.Debug.Assert(c == '\u001b'); }").Check().Output;

        Assert.Contains(@"'c == '\u001b''", output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task EachObligationIsOneQueryWhoseStatusTheSolverConfirms()
    {
        _code.With("A.cs", Checkout.ThreeVerdicts + """
            public class Parts
            {
                public void Holds(int x, int y) { if (x > y && y > 0) Debug.Assert(x > 1 && x != y); }
                public void Fails(int x, int y) { if (x > y && y > 0) Debug.Assert(x > 1 && x > 2); }
                public void Never(int x) { if (false) Debug.Assert(x > 0); }
            }
            """);
        _code.Check(_code.Request() with { SmtFolder = _code.PathOf("smt"), SmtScript = _code.PathOf("all.smt2") });
        string[] files = [.. Directory.GetFiles(_code.PathOf("smt")).OrderBy(path => int.Parse(Path.GetFileName(path).Split('.')[1], null)), _code.PathOf("all.smt2")];

        var statuses = files.SelectMany(file => Regex.Matches(File.ReadAllText(file), @":status (\w+)")).Select(status => status.Groups[1].Value).ToList();

        Assert.Equal(["unsat", "sat", "sat", "unsat", "sat", "unsat"], statuses.Take(files.Length - 1));
        Assert.InRange(statuses.Count, files.Length + 4, int.MaxValue);
        Assert.Equal(statuses, (await _code.Tool.Run(["solve", .. files])).Output.Split('\n', StringSplitOptions.RemoveEmptyEntries));
    }

    private static string Plain(string html) => WebUtility.HtmlDecode(Regex.Replace(html, "<[^>]*>", ""));

    private string Page(string source, string file = "A.cs")
    {
        _code.With(file, source).Check(_code.Request(file) with { HtmlFile = _code.PathOf("page.html") });
        return File.ReadAllText(_code.PathOf("page.html"));
    }
}
