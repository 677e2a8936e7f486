using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using VerifyAnalyzer.Analyzer.Rules;
using VerifyAnalyzer.Analyzer.Tests.Support;

namespace VerifyAnalyzer.Analyzer.Tests.Rules;

public sealed class BadInputTests
{
    private const string Sound = "public static void Sound(int x) => Debug.Assert(x > 0);";

    [Theory]
    [InlineData("public static void M(int x) { Debug.Assert(x > ); Debug.Assert(x > 1); }")]
    [InlineData("public static void M(int x) { Debug.Assert(x > 1); x. }")]
    [InlineData("public static void M(Missing m, int x) { m.Go(); Debug.Assert(x > 1); }")]
    [InlineData("public static void M() { int x; Debug.Assert(x > 1); }")]
    [InlineData("public static int M(int x) { Debug.Assert(x > 1); }")]
    [InlineData("public static void M(int x) { Debug.Assert(x > 1); goto nowhere; }")]
    [InlineData("public static void M(int x) { Debug.Assert(x > 1); break; }")]
    public void AMemberThatDoesNotCompileGetsNothing(string member) =>
        Assert.Equal(3, Assert.Single(Analysis.Run(ClassOf(member))).Line());

    [Theory]
    [InlineData("S")]
    [InlineData("S?")]
    [InlineData("(int, S)")]
    public void AStructThatContainsItselfIsNamed(string type)
    {
        List<Diagnostic> found = Analysis.Run(Analysis.Compile($"struct S {{ public int N; public {type} Next; }} class C {{ void M() {{ S s = default; System.Diagnostics.Debug.Assert(s.N == 0); }} }}"));
        Assert.Equal("'M' is not analysed: the struct 'S' contains itself", Assert.Single(found).Text());
    }

    [Fact]
    public void AnArrayWithNoSizeCausesNoInternalError() => Assert.DoesNotContain(
        Analysis.Run(Analysis.Compile("[VerifyAnalyzer.Contracts.Invariant(\"_a != null\")] class C { int[] _a = new int[]; }")), diagnostic => diagnostic.Id == "VA0303");

    [Fact]
    public void AnInternalErrorStaysInItsMember()
    {
        var analyzer = new VerificationAnalyzer { BeforeMember = member => _ = member.Name == "M" ? throw new InvalidOperationException("planted") : 0 };
        List<Diagnostic> found = Analysis.Run(ClassOf("public static void M(int x) => Debug.Assert(x > 1);"), analyzer);
        Assert.Equal(["VA0001", "VA0303"], found.Select(diagnostic => diagnostic.Id));
        Assert.StartsWith("'M' is not analysed: internal error (InvalidOperationException: planted)", found[1].Text(), StringComparison.Ordinal);
        Assert.Equal("M", found[1].Location.SourceTree!.GetText().ToString(found[1].Location.SourceSpan));
    }

    [Theory]
    [InlineData("language/Corners.cs")]
    [InlineData("contracts/FinePrint.cs")]
    [InlineData("contracts/CodeContracts.cs")]
    [InlineData("facts/Fields.cs")]
    public void DamagedSourceCausesNoInternalError(string file)
    {
        string text = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Cases", "Data", file));
        SyntaxToken[] tokens = [.. SyntaxFactory.ParseCompilationUnit(text).DescendantTokens()];
        int rounds = int.TryParse(Environment.GetEnvironmentVariable("VERIFY_DAMAGE_ROUNDS"), out int asked) ? asked : 3;
        for (int seed = 0; seed < rounds; seed++)
        {
            var random = new Random(seed);
            string damaged = string.Concat(tokens.Select(token => token.Text is "{" or "}" || random.Next(60) > 0 ? token.ToFullString()
                : random.Next(2) == 0 ? " " : $" {tokens[random.Next(tokens.Length)].Text} "));
            List<Diagnostic> found = Analysis.Run(Analysis.Compile(damaged));
            Assert.Empty(found.Where(diagnostic => diagnostic.Id == "VA0303").Select(diagnostic => $"seed {seed}, line {diagnostic.Line()}: {diagnostic.Text()}").Take(1));
        }
    }

    private static CSharpCompilation ClassOf(string member) => Analysis.Compile($"using System.Diagnostics;\npublic static class C {{\n{Sound}\n{member}\n}}");
}
