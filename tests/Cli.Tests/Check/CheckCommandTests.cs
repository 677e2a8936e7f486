using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace VerifyAnalyzer.Cli.Tests.Check;

public sealed class CheckCommandTests : IDisposable
{
    private readonly Checkout _code = new();

    public void Dispose() => _code.Dispose();

    [Fact]
    public void TextHasALineForEachWarningThenTheTables()
    {
        var outcome = _code.With("A.cs", Checkout.ThreeVerdicts).Check();

        Assert.Equal((1, ""), (outcome.ExitCode, outcome.Errors));
        Assert.Equal("""
            A.cs(7,55): warning VA0001: Assertion 'x + 1 > x' fails when x = 2147483647: 'x + 1' overflows
            A.cs(8,65): warning VA0001: Cannot prove assertion 'source.Next() > 0': ...

            obligations       proved  refuted  unproved  total  % proved
            VA0001 assertion       1        1         1      3        33
            all                    1        1         1      3        33

            Commonest causes of unproved:
                 1  a call's result has no postcondition that says enough

            """, Regex.Replace(outcome.Output, "(?<=> 0': ).+", "..."));
    }

    [Fact]
    public void JsonHasEveryObligation()
    {
        var report = _code.With("A.cs", Checkout.ThreeVerdicts).Json();
        var obligations = report["obligations"]!.AsArray();

        Assert.Equal(
            ["6,55,VA0001,x < 256,proved,", """7,55,VA0001,x + 1 > x,refuted,{"x":"2147483647"}""", "8,65,VA0001,source.Next() > 0,unproved,"],
            obligations.Select(found => $"{found!["line"]},{found["column"]},{found["id"]},{found["condition"]},{found["verdict"]},{found["counterexample"]?.ToJsonString()}"));
        Assert.Contains("'source.Next()'", (string?)obligations[2]!["reason"], StringComparison.Ordinal);
        Assert.Equal([3, 1, 1, 1], new[] { "total", "proved", "refuted", "unproved" }.Select(key => (int)report["summary"]![key]!));
        Assert.Equal(1, (int)report["summary"]!["causes"]!["call-result"]!);
    }

    [Theory]
    [InlineData("void M(byte x) => Debug.Assert(x < 256);", 0, "all  ")]
    [InlineData("int M(int[] a) => a[0];", 0, "No obligations")]
    [InlineData("void M(int x) { Proof.Assume(x > 0); Debug.Assert(x > 0); }", 0, "1 assumption taken on trust")]
    [InlineData("[Requires(\"y > 0\")] void M(int x) { }", 1, "VA0301")]
    [InlineData("[Requires(\"x > 0 && x < 0\")] void M(int x) => Debug.Assert(x == 7);", 1, "VA0302")]
    public void TheExitCodeIsZeroOnlyIfAllIsProved(string member, int exitCode, string says)
    {
        var outcome = _code.With("A.cs", $"using System.Diagnostics; using VerifyAnalyzer.Contracts; public class C {{ public void Other() {{ }} {member.Replace("void M", "public void M", StringComparison.Ordinal)} }}").Check();

        Assert.Equal(exitCode, outcome.ExitCode);
        Assert.Contains(says, outcome.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void MembersThatCompileAreVerifiedBesideOneThatDoesNot()
    {
        _code.With("A.cs", Checkout.ThreeVerdicts).With("B.cs", "class B { void Broken(int x) { System.Diagnostics.Debug.Assert(x > missing); } }");

        var outcome = _code.Check();

        Assert.Equal(2, outcome.ExitCode);
        Assert.Equal("""
            B.cs(1,68): error CS0103: The name 'missing' does not exist in the current context
            B.cs(1,16): 'B.Broken(int)' is not verified, because it does not compile

            """, outcome.Errors);
        Assert.Contains("1 member not verified because of compiler errors.", outcome.Output, StringComparison.Ordinal);
        Assert.Equal(3, _code.Verdicts().Count);
    }

    [Theory]
    [InlineData("gone.cs", "error: 'gone.cs': no such file or folder\n")]
    [InlineData("notes.txt", "error: 'notes.txt' is not a solution, a C# project, a folder or a .cs file\n")]
    [InlineData("empty", "error: 'empty' holds no .cs file outside bin, obj and hidden folders\n")]
    public void ABadPathIsNamed(string path, string error) =>
        Assert.Equal(new Outcome(2, "", error), _code.With("notes.txt", "").With("empty/obj/A.cs", "").Check(_code.Request(path)));

    [Fact]
    public void AReportNeverOverwritesSource()
    {
        var outcome = _code.With("A.cs", Checkout.ThreeVerdicts).Check(_code.Request() with { HtmlFile = _code.PathOf("A.cs") });

        Assert.Equal(new Outcome(2, "", "error: --html needs the name of a file to write, and 'A.cs' is named like source code\n"), outcome);
        Assert.Equal(Checkout.ThreeVerdicts, File.ReadAllText(_code.PathOf("A.cs")));
    }

    [Fact]
    public void OutputDoesNotDependOnTheOrderOfPaths()
    {
        _code.With("A.cs", Checkout.ThreeVerdicts).With("B.cs", "namespace Other;" + Checkout.ThreeVerdicts);

        Assert.Equal(_code.Check(_code.Request("A.cs", "B.cs")), _code.Check(_code.Request("B.cs", ".", "A.cs")));
    }

    [Fact]
    public async Task EachOptionReachesTheRun()
    {
        _code.With("Größe.cs", "#if ONE && TWO\npublic class C { public int M(int[] größe) => größe[0]; }\n#endif");

        var outcome = await _code.Tool.Run("check", "--define", "ONE", "Größe.cs", "--define", "TWO", "--safety", "--format", "json", "--html", "out/page.html", "--smt", "smt", "--smt-script", "all.smt2");

        var found = Assert.Single(JsonNode.Parse(outcome.Output)!["obligations"]!.AsArray())!;
        Assert.Equal((1, "Größe.cs", "größe[0]"), (outcome.ExitCode, (string?)found["file"], (string?)found["condition"]));
        Assert.All(["out/page.html", "smt/Größe.2.47.VA0101.smt2", "all.smt2"], name => Assert.True(File.Exists(_code.PathOf(name)), name));
    }

    [Theory]
    [InlineData("--safty", "Unknown option '--safty'")]
    [InlineData("--format=xml", "'xml'")]
    [InlineData("--define=A=1", "not 'A=1'")]
    public async Task ABadOptionIsNamed(string option, string says)
    {
        var outcome = await _code.With("A.cs", "").Tool.Run("check", "A.cs", option);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(says, outcome.Errors, StringComparison.Ordinal);
    }
}
