using System.Text;

namespace VerifyAnalyzer.Cli.Tests.Check;

public sealed class SourceTests : IDisposable
{
    private const string Accented = "public class C\n{\n    public void M(int größe) => System.Diagnostics.Debug.Assert('é' == 233 && größe + 1 > größe);\n}\n";

    private static readonly string[] Three = ["A.cs:6 VA0001 proved", "A.cs:7 VA0001 refuted", "A.cs:8 VA0001 unproved"];

    private readonly Checkout _code = new();

    public void Dispose() => _code.Dispose();

    [Theory]
    [InlineData("utf-8", "\n")]
    [InlineData("utf-8", "\r\n")]
    [InlineData("utf-16", "\r\n")]
    [InlineData("utf-16BE", "\r")]
    public void AByteOrderMarkAndLineEndingsChangeNothing(string encoding, string lineEnding)
    {
        var plain = _code.With("A.cs", Accented).Check();

        Assert.Contains("A.cs(3,79): warning VA0001: Assertion 'größe + 1 > größe' fails", plain.Output, StringComparison.Ordinal);
        Assert.Equal(plain, _code.With("A.cs", Accented.ReplaceLineEndings(lineEnding), Encoding.GetEncoding(encoding)).Check());
    }

    [Fact]
    public void BytesOfALegacyCodePageDoNotStopTheRun() => Assert.Equal(Three, _code.With("A.cs", "/* © Müller */" + Checkout.ThreeVerdicts, Encoding.Latin1).Verdicts());

    [Fact]
    public void NamesInALegacyCodePageAreReadAsTheCompilerReadsThem()
    {
        var errors = _code.With("A.cs", Accented, Encoding.Latin1).Check().Errors;

        // Only Windows has a legacy code page for the compiler to fall back on.
        Assert.Equal(!OperatingSystem.IsWindows(), errors.StartsWith("error: 'A.cs' is not valid UTF-8;", StringComparison.Ordinal));
    }

    [Fact]
    public void ABinaryFileIsNamedAndTheOthersAreVerified()
    {
        _code.With("A.cs", Checkout.ThreeVerdicts).With("B.cs", "MZ\0\0\0\0");

        Assert.StartsWith("error: 'B.cs' cannot be read: ", _code.Check().Errors, StringComparison.Ordinal);
        Assert.Equal(Three, _code.Verdicts());
    }

    [Fact]
    public void BuildOutputAndHiddenFoldersAreLeftOut()
    {
        _code.With("src/A.cs", Checkout.ThreeVerdicts).With("src/obj/B.cs", "broken").With("bin/B.cs", "broken").With(".git/B.cs", "broken");

        Assert.Equal("", _code.Check().Errors);
        Assert.Equal(Three, _code.Verdicts());
    }

    [Fact]
    public void LinksNeitherLoopNorRepeatAFile()
    {
        _code.With("src/A.cs", Checkout.ThreeVerdicts);

        // Windows lets only an administrator make a link.
        if (!OperatingSystem.IsWindows())
        {
            Directory.CreateSymbolicLink(_code.PathOf("src/up"), "..");
            File.CreateSymbolicLink(_code.PathOf("src/B.cs"), "A.cs");
        }

        Assert.Equal(Three, _code.Verdicts());
    }

    [Fact]
    public void AFolderCompilesLikeADebugBuildOfANewProject()
    {
        _code.With("Program.cs", """
            #if DEBUG && TRACE
            System.Diagnostics.Debug.Assert(new List<int>() != null);
            #endif
            partial class C
            {
                unsafe int Read(int* p) => *p;
                [System.Text.RegularExpressions.GeneratedRegex("a+")] private static partial System.Text.RegularExpressions.Regex Pattern();
            }
            """);

        Assert.Equal((0, ""), _code.Check() is var outcome ? (outcome.ExitCode, outcome.Errors) : default);
        Assert.Equal(["Program.cs:2 VA0001 proved"], _code.Verdicts());
    }

    [Fact]
    public void LineDirectivesMoveAWarningAsTheyDoInABuild() =>
        Assert.StartsWith("View.tt(106,55): warning", _code.With("A.cs", "#line 100 \"View.tt\"\n" + Checkout.ThreeVerdicts).Check().Output, StringComparison.Ordinal);
}
