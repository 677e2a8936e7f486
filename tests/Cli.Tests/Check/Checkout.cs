using System.Text;
using System.Text.Json.Nodes;
using VerifyAnalyzer.Cli.Check;

namespace VerifyAnalyzer.Cli.Tests.Check;

/// <summary>A user's folder, checked in this process: loading the compiler anew for each test would take most of the time.</summary>
internal sealed class Checkout : IDisposable
{
    /// <summary>One obligation of each verdict, on lines 6, 7 and 8.</summary>
    public const string ThreeVerdicts = """
        using System.Diagnostics;

        public interface ISource { int Next(); }
        public static class Three
        {
            public static void Proved(byte x) => Debug.Assert(x < 256);
            public static void Refuted(int x) => Debug.Assert(x + 1 > x);
            public static void Unproved(ISource source) => Debug.Assert(source.Next() > 0);
        }

        """;

    public Tool Tool { get; } = new();

    public string PathOf(string name) => Path.Combine(Tool.Folder, name);

    public Checkout With(string name, string text, Encoding? encoding = null)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
        Tool.Write(name, text, encoding);
        return this;
    }

    /// <summary>The whole folder, unless names are given.</summary>
    public CheckRequest Request(params string[] names) => new(names.Length == 0 ? [Tool.Folder] : [.. names.Select(PathOf)], []);

    public Outcome Check(CheckRequest? request = null)
    {
        using StringWriter output = new(), errors = new();
        var exitCode = CheckRun.Run(request ?? Request(), output, errors, isTerminal: false);
        return new Outcome(exitCode, Shortened(output), Shortened(errors));
    }

    public JsonNode Json(CheckRequest? request = null) => JsonNode.Parse(Check((request ?? Request()) with { PrintsJson = true }).Output)!;

    /// <summary>Such as <c>A.cs:6 VA0001 proved</c>.</summary>
    public List<string> Verdicts(CheckRequest? request = null) =>
        [.. Json(request)["obligations"]!.AsArray().Select(found => $"{Path.GetFileName((string?)found!["file"])}:{found["line"]} {found["id"]} {found["verdict"]}")];

    public void Dispose() => Tool.Dispose();

    private string Shortened(StringWriter text) => text.ToString().ReplaceLineEndings("\n").Replace(Tool.Folder + Path.DirectorySeparatorChar, "", StringComparison.Ordinal);
}
