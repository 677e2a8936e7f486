using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Testing;
using Microsoft.CodeAnalysis.Testing;
using VerifyAnalyzer.Analyzer.Rules;
using VerifyAnalyzer.Analyzer.Tests.Support;

namespace VerifyAnalyzer.Analyzer.Tests.Rules;

/// <summary>Where each diagnostic is placed. Roslyn's test library also checks that <c>#pragma</c> hides it and that generated code gets none.</summary>
public sealed class PlacementTests
{
    [Theory]
    [InlineData("public void M(byte b, int x) => Debug.Assert(b <= 255 && {|VA0001:x > 0|} && b >= 0);")]
    [InlineData("public void M(int x) => Debug.Assert({|VA0203:x > 0 || x <= 0|});")]
    [InlineData("public void M(int x) { if (x > 0) {|VA0001:Debug.Fail(\"no\")|}; }")]
    [InlineData("public void M(int x) => Proof.Assert(\"x == x && {|VA0001:x > 0|}\");")]
    [InlineData("[Requires(\"{|VA0301:cuont|} > 0\")] public void M(int count) { }")]
    [InlineData("public void M(int n) { for (int i = 0; i < n; i++) { {|VA0004:Proof.Invariant(i < 1)|}; } }")]
    [InlineData("int _x; [Pure] public int M() => {|VA0006:_x++|};")]
    [InlineData("public void M(int n) { while (n != 0) { {|VA0007:Proof.Decreases(n)|}; n--; } }")]
    [InlineData("[Verified] public int M(int[] a, int i) => {|VA0101:a[i]|};")]
    [InlineData("[Verified] public uint M(uint a, uint b) => {|VA0102:a / b|};")]
    [InlineData("[Verified] public int M(int a) => {|VA0103:a + 1|};")]
    [InlineData("public void M(byte b) => {|VA0302:Proof.Assume(b < 0)|};")]
    public Task IsOnTheMarkedSpan(string member) => TestOf(member).RunAsync();

    [Theory]
    [InlineData("VA0002", "[{|#1:Requires(\"x > 0\")|}] public static void N(int x) { } public void M() => {|#0:N(0)|};")]
    [InlineData("VA0003", "[{|#1:Ensures(\"result > 0\")|}] public int M(int x) { if (x > 0) return x; {|#0:return 0;|} }")]
    [InlineData("VA0003", "[{|#1:Ensures(\"result > 0\")|}] public int M(int x) => {|#0:x|};")]
    [InlineData("VA0003", "[{|#1:Ensures(\"x > 0\")|}] public void M(ref int x) { x = 0; {|#0:}|}")]
    public Task HasTheClauseAsASecondLocation(string id, string member)
    {
        CSharpAnalyzerTest<VerificationAnalyzer, DefaultVerifier> test = TestOf(member);
        test.ExpectedDiagnostics.Add(new DiagnosticResult(id, DiagnosticSeverity.Warning).WithLocation(0).WithLocation(1));
        return test.RunAsync();
    }

    private static CSharpAnalyzerTest<VerificationAnalyzer, DefaultVerifier> TestOf(string member)
    {
        var test = new CSharpAnalyzerTest<VerificationAnalyzer, DefaultVerifier>
        {
            TestCode = $"using System.Diagnostics;\nusing VerifyAnalyzer.Contracts;\npublic class C\n{{\n{member}\n}}\n",
            ReferenceAssemblies = new ReferenceAssemblies("none"),
        };
        test.TestState.AdditionalReferences.AddRange(Analysis.References);
        return test;
    }
}
