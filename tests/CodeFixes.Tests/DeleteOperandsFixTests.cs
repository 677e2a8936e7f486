using Fixer = VerifyAnalyzer.CodeFixes.Tests.Fix<VerifyAnalyzer.Analyzer.Rules.SimplificationAnalyzer, VerifyAnalyzer.CodeFixes.Conditions.DeleteOperandsFix>;

namespace VerifyAnalyzer.CodeFixes.Tests;

public sealed class DeleteOperandsFixTests
{
    [Theory]
    [InlineData("n > 0 && a", "a")]
    [InlineData("a && n > 0 && b", "a && b")]
    [InlineData("a || (!a && b)", "a || b")]
    [InlineData("!(n < 0 || a)", "!a")]
    [InlineData("!(n < 0 || !a)", "a")]
    [InlineData("!(n < 0 || x > 1)", "!(x > 1)")]
    [InlineData("(a || b) && n > 0", "a || b")]
    [InlineData("x > 1 && (a || n < 0 || b)", "x > 1 && (a || b)")]
    [InlineData("a && n > 0 && Log(x)", "a && Log(x)")]
    [InlineData("a\n    && n > 0\n    && b", "a\n    && b")]
    [InlineData("a &&\n    n > 0 &&\n    b", "a &&\n    b")]
    [InlineData("a /* first */ && n > 0 && b", "a /* first */ && b")]
    [InlineData("a && n > 0 /* known */ && b", "a /* known */ && b")]
    [InlineData("a // first\n    && n > 0 // known\n    && b", "a // first\n    // known\n    && b")]
    [InlineData("a // first\n    && n > 0", "a // first\n    ")]
    [InlineData("n > 0 // known\n    && a", "// known\n    a")]
    public Task DeletesOnlyTheRedundantText(string before, string after) =>
        Fixer.InFile(Source.Method($"return ({{|VA0202:{before}|}}) ? 1 : 2;"), Source.Method($"return ({after}) ? 1 : 2;"));

    [Fact]
    public Task KeepsAKeywordApartFromWhatFollows() => Fixer.InFile(
        "class C { bool M(bool a, byte n) { return{|VA0202:(n >= 0)&&a|}; } }",
        "class C { bool M(bool a, byte n) { return a; } }");

    [Fact]
    public Task OffersNothingThatBringsANullableWarning() => Fixer.InFile(
        """
        #nullable enable
        class C { bool M(string? s) { bool known = s != null; if (!known) return false; return {|VA0202:s != null && s.Length > 2|}; } }
        """,
        null);

    [Fact]
    public Task ConditionsThatMakeEachOtherRedundantLeaveOneTest() => Fixer.InFile(
        Source.Method("if ({|VA0202:x > 5 && x >= 6|})\n{\n    if ({|VA0202:x > 5 && a|}) return 1;\n}\n\nreturn 2;"),
        Source.Method("if (x > 5)\n{\n    if (a) return 1;\n}\n\nreturn 2;"));

    [Fact]
    public Task AConditionInsideAnotherIsFixedWithIt() => Fixer.InFile(
        Source.Method("return {|VA0202:items.Any(i => {|VA0202:i > 0 && i > 5|}) && n > 0|} ? 1 : 2;"),
        Source.Method("return items.Any(i => i > 5) ? 1 : 2;"));
}
