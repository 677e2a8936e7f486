using VerifyAnalyzer.Analyzer.Rules;
using VerifyAnalyzer.CodeFixes.Assertions;

namespace VerifyAnalyzer.CodeFixes.Tests;

public sealed class AssertionFixTests
{
    [Theory]
    [InlineData("Debug.Assert({|VA0203:n > 0|});\nreturn x;", "return x;")]
    [InlineData("// why\nDebug.Assert({|VA0203:n > 0|}, $\"n is {n}\"); // how\nreturn x;", "// why\n// how\nreturn x;")]
    [InlineData("if (a) Trace.Assert({|VA0203:n > 0|});\nreturn x;", "if (a) { }\nreturn x;")]
    [InlineData("if (items == null) return 1;\nDebug.Assert({|VA0203:items.Length >= 0|});\nreturn x;", "if (items == null) return 1;\nreturn x;")]
    [InlineData("VerifyAnalyzer.Contracts.Proof.Assert({|VA0203:items.Length >= 0|});\nreturn x;", "return x;")]
    [InlineData("if (n < 0)\n{\n    {|VA0203:Debug.Fail(\"never\")|};\n    x++;\n}\n\nreturn x;", "if (n < 0)\n{\n    x++;\n}\n\nreturn x;")]
    [InlineData("Trace.Assert({|VA0203:x++ > 0 || n > 0|});\nreturn x;", null)]
    [InlineData("Debug.Assert({|VA0203:Log(x) || n > 0|});\nreturn x;", null)]
    [InlineData("Debug.Assert({|VA0203:items.Length >= 0|});\nreturn x;", null)]
    [InlineData("Debug.Assert({|VA0203:n > 0|}, o.ToString());\nreturn x;", null)]
    public Task RemovesAProvedAssertionThatDoesNothingElse(string before, string? after) =>
        Fix<VerificationAnalyzer, RemoveAssertionFix>.InFile(Source.Method(before), Source.Method(after));

    [Theory]
    [InlineData("n > 0 && {|VA0001:x > 0|}", "{|VA0001:x > 0|}")]
    [InlineData("{|VA0001:x > 0|} && (n > 0 || a) && x >= 0", "{|VA0001:x > 0|}")]
    [InlineData("{|VA0001:x > 0|} && n > 0 && a", "{|VA0001:x > 0|} && a")]
    [InlineData("(Log(x) || n > 0) && {|VA0001:x > 0|}", null)]
    [InlineData("{|VA0001:x > 0|} && a", null)]
    public Task DropsTheProvedConjuncts(string before, string? after) => Fix<VerificationAnalyzer, DropProvedPartsFix>.InFile(
        Source.Method($"Debug.Assert({before});\nreturn x;"), after is null ? null : Source.Method($"Debug.Assert({after});\nreturn x;"));
}
