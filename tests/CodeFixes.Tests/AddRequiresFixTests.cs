using Fixer = VerifyAnalyzer.CodeFixes.Tests.Fix<VerifyAnalyzer.Analyzer.Rules.VerificationAnalyzer, VerifyAnalyzer.CodeFixes.Preconditions.AddRequiresFix>;

namespace VerifyAnalyzer.CodeFixes.Tests;

public sealed partial class AddRequiresFixTests
{
    [Theory]
    [InlineData("Debug.Assert({|VA0001:x > 0|});", "x > 0")]
    [InlineData("Debug.Assert({|VA0001:x > 5|} && x > 0);", "x > 5")]
    [InlineData("int last = a.Length - 1; Debug.Assert({|VA0001:x <= last|});", "x < a.Length")]
    [InlineData("if (n > 0) Debug.Assert({|VA0001:x != n|});", "n <= 0 || x != n")]
    [InlineData("if (s == null) return; Debug.Assert({|VA0001:s != \"a\"|});", "s != \\\"a\\\"")]
    [InlineData("if (x < 0) {|VA0001:Debug.Fail(\"negative\")|};", "x >= 0")]
    [InlineData("unchecked { x++; } Debug.Assert({|VA0001:x > 0|});", null)]
    [InlineData("foreach (int item in a) Debug.Assert({|VA0001:item > 0|});", "ForAll(0, a.Length, i => a[i] > 0)")]
    [InlineData("{|VA0002:Take(a.Length)|};", "a.Length > 0")]
    [InlineData("{|VA0002:other.Skip(x)|};", "x <= other.Size")]
    [InlineData("n = {|VA0101:a[x]|};", "x >= 0 && x < a.Length")]
    [InlineData("n = {|VA0101:a[0]|};", "a.Length > 0")]
    [InlineData("n = {|VA0101:a[^1]|};", "a.Length > 0")]
    [InlineData("a = {|VA0101:new int[n]|};", "n >= 0")]
    [InlineData("s = {|VA0101:s.Substring(x, n)|};", "x >= 0 && n >= 0 && x + n <= s.Length")]
    [InlineData("for (int i = 0; i < n; i++) {|VA0101:a[i]|} = 0;", "n <= a.Length")]
    [InlineData("n = {|VA0102:100 / x|};", "x != 0")]
    [InlineData("n = {|VA0103:x + 1|};", "x < int.MaxValue")]
    [InlineData("if (x < 0) n = {|VA0103:-x|};", "x != int.MinValue")]
    [InlineData("byte small = {|VA0103:(byte)x|};", "x >= 0 && x <= byte.MaxValue")]
    [InlineData("Debug.Assert({|VA0001:x > Console.Read()|});", null)]
    [InlineData("Debug.Assert({|VA0001:x > 0|} && x < 0);", null)]
    [InlineData("Debug.Assert({|VA0001:x > _hidden|});", null)]
    public Task AddsWhatSuffices(string body, string? clause) =>
        Fixer.InFile(Class("", body), clause is null ? null : Class($"[Requires(\"{clause}\")]\n    ", Mark().Replace(body, "$1")), "VA0203");

    [Theory]
    [InlineData("// Header\n\npublic class C\n{\n", "// Header\n\nusing VerifyAnalyzer.Contracts;\n\npublic class C\n{\n", "Requires")]
    [InlineData("using System.IO;\nusing Zoo;\nnamespace Zoo { }\npublic class C\n{\n", "using System.IO;\nusing VerifyAnalyzer.Contracts;\nusing Zoo;\nnamespace Zoo { }\npublic class C\n{\n", "Requires")]
    [InlineData("using System.Diagnostics.Contracts;\npublic class C\n{\n    [Pure] int P() => 1;\n", null, "VerifyAnalyzer.Contracts.Requires")]
    [InlineData("class RequiresAttribute(string text) : Attribute { string T => text; }\npublic class C\n{\n", null, "VerifyAnalyzer.Contracts.Requires")]
    public Task ImportsTheAttributeUnlessANameWouldClash(string top, string? newTop, string name) => Fixer.InFile(
        top + "    /// <summary>Doc.</summary>\n    public void M(int x) => Debug.Assert({|VA0001:x > 0|});\n}",
        (newTop ?? top) + $"    /// <summary>Doc.</summary>\n    [{name}(\"x > 0\")]\n    public void M(int x) => Debug.Assert(x > 0);\n}}",
        "VA0203");

    [Fact]
    public Task AnOverrideMayNotAskForMore() =>
        Fixer.InFile("public class C { public override bool Equals(object o) { Debug.Assert({|VA0001:o != null|}); return true; } }", null);

    [Fact]
    public Task SeveralAreAddedInOrder() => Fixer.InFile(
        Class("", "n = {|VA0102:100 / x|}; n = {|VA0101:a[0]|};"),
        Class("[Requires(\"x != 0\")]\n    [Requires(\"a.Length > 0\")]\n    ", "n = 100 / x; n = a[0];"));

    private static string Class(string attributes, string body) => $$"""
        using VerifyAnalyzer.Contracts;

        public class C(int hidden)
        {
            private int _hidden = hidden;

            public int Size { get; set; }

            {{attributes}}[Verified]
            public void M(int x, int n, int[] a, string s, C other) { {{body}} }

            [Requires("count > 0")]
            public static void Take(int count) { }

            [Requires("count <= Size")]
            public void Skip(int count) { }
        }
        """;

    [System.Text.RegularExpressions.GeneratedRegex(@"\{\|VA\d{4}:(.*?)\|\}")]
    private static partial System.Text.RegularExpressions.Regex Mark();
}
