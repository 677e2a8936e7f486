using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Rules;
using VerifyAnalyzer.Analyzer.Tests.Support;

namespace VerifyAnalyzer.Analyzer.Tests.Simplification;

public sealed class MessageTests
{
    [Theory]
    [InlineData("return x > 0 && x > 5;", "'x > 0 && x > 5' is the same here as 'x > 5'")]
    [InlineData("return n != 0;", "'n != 0' is always true here, because of the precondition 'n > 0' on line 3")]
    [InlineData("if (y == 7) return true;\nif (x <= 0) return true;\nreturn x < 0;", "'x < 0' is always false here, because of 'x <= 0' on line 6")]
    [InlineData("if (x < y) return true;\nif (y < n) return true;\nreturn x >= n;", "'x >= n' is always true here, because of 'x < y' on line 5 and 'y < n' on line 6")]
    [InlineData("int low = x & 7;\nreturn low < 8;", "'low < 8' is always true here, because of 'low = x & 7' on line 5")]
    [InlineData("if (x > 9) x = 9;\nreturn x < 10;", "'x < 10' is always true here, because of 'x > 9' on line 5")]
    [InlineData("y = s.Length;\nreturn s != null;", "'s != null' is always true here, because of 's.Length' on line 5")]
    [InlineData("for (int i = 0; i < x; i++)\nif (i < 0) return true;\nreturn false;", "'i < 0' is always false here, because of 'i = 0' on line 5 and the loop on line 5")]
    [InlineData("return x switch {\n> 5 => x > 0,\n_ => false };", "'x > 0' is always true here, because of '> 5' on line 6")]
    public void SaysWhy(string statements, string message) => Assert.Equal(message, Suggest(statements).Text());

    [Fact]
    public void PointsAtTheReasonsAndFadesWhatGoes()
    {
        Diagnostic found = Suggest("if (x <= 0) return true;\nreturn x > 0 && y > 0 && n > 0;");
        Assert.Equal("x > 0 && y > 0 && n > 0", TextAt(found.Location));
        Assert.Equal(["Requires(\"n > 0\")", "x <= 0", "x > 0 &&", "&& n > 0"], found.AdditionalLocations.Select(TextAt));
        Assert.Equal("[2,3]", found.Properties[WellKnownDiagnosticTags.Unnecessary]);
        Assert.Contains(WellKnownDiagnosticTags.Unnecessary, found.Descriptor.CustomTags);
    }

    [Theory]
    [InlineData("int y; return y > 0 && y > 5;")]
    [InlineData("if (x > 0 && x > 5) return true;")]
    [InlineData("return x > 0 && x > 5 && missing;")]
    public void CodeThatDoesNotCompileGetsNothing(string statements) =>
        Assert.Empty(Analysis.Run(Analysis.Compile($"class C {{ bool M(int x) {{ {statements} }} }}"), new SimplificationAnalyzer()));

    [Fact]
    public void TopLevelStatementsAreSimplified() => Assert.Equal(
        "args.Length > 1",
        Assert.Single(Analysis.Run(Analysis.Compile("if (args != null) { if (args.Length > 0 && args.Length > 1) return; }"), new SimplificationAnalyzer())).Properties["replacement"]);

    [Fact]
    public void AConditionTooLongToSearchIsLeftAlone() => Assert.Empty(Analysis.Run(
        Analysis.Compile($"class C {{ bool M(int x) => {string.Join(" || ", Enumerable.Repeat("x == 1", 200))}; }}"),
        new SimplificationAnalyzer { OnFault = fault => Assert.Fail(fault.ToString()) }));

    private static string TextAt(Location location) => location.SourceTree!.GetText().ToString(location.SourceSpan);

    private static Diagnostic Suggest(string statements) => Assert.Single(Analysis.Run(
        Analysis.Compile($$"""
            using VerifyAnalyzer.Contracts;
            class C {
                [Requires("n > 0")]
                bool M(int n, int x, int y, string s) {
            {{statements}}
            } }
            """),
        new SimplificationAnalyzer()));
}
