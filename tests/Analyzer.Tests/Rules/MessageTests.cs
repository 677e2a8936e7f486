using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Tests.Support;

namespace VerifyAnalyzer.Analyzer.Tests.Rules;

public sealed class MessageTests
{
    private const string Types = """
        public class Node { public int Rank; public Node Next; public static int Total; }
        public struct Point { public int X; }
        public enum Light { Red, Green }
        """;

    [Fact]
    public void ALocalFunctionWithNoParametersShowsTheInputsOfItsMember()
    {
        const string Source = "public class C { public static int N; public void M() { N++; void F() { _ = 0; System.Diagnostics.Debug.Assert(N != 1); } F(); } }";
        Assert.EndsWith("N = 0", Assert.Single(Analysis.Run(Analysis.Compile(Source))).Text(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("int x", "Debug.Assert(x + 1 > x);", "Assertion 'x + 1 > x' fails when x = 2147483647: 'x + 1' overflows")]
    [InlineData("Func<int> read", "int n = read(); Take(n);", "Cannot prove precondition 'n > 0' of 'Take': 'n' comes from 'read()', which has no postcondition")]
    [InlineData("Node n, Action run", "n.Rank = 1; run(); Debug.Assert(n.Rank == 1);", "'run()' may change what it depends on")]
    [InlineData("int n", "long s = 1; for (int i = 0; i < n; i++) s = s * 3 % 7; Debug.Assert(s != 0 || n > 9 && s == 8);", "the loop on line 6 needs an invariant")]
    [InlineData("object o", "if (o is int[] a) Debug.Assert(a.Length > 0);", "an object which passes 'int[] a' breaks it")]
    [InlineData("object o, int n", "if (o is int[] a) { int k = 1; while (n-- > 0) k *= 3; Debug.Assert(a.Length != k); }", "the loop")]
    [InlineData("dynamic d", "int x = d.Count; Debug.Assert(x > 0);", "'d.Count' is not modelled")]
    [InlineData("Node n, object gate", "n.Rank = 1; lock (gate) Debug.Assert(n.Rank == 1);", "other code may run at 'gate'")]
    [InlineData("ref int a, ref int b", "a = 1; b = 2; Debug.Assert(a == 1);", "'a' and 'b' may be the same memory")]
    [InlineData("Span<int> a, Span<int> b", "a[1] = 1; b[0] = 2; Debug.Assert(a[1] == 1);", "'a' and 'b' may be the same memory")]
    [InlineData("Func<int> f, byte b", "int x = f(); Debug.Assert(b >= 0 && (x > 0 || x < -5) && b < 256 && x != 7);", "Cannot prove assertion '(x > 0 || x < -5) && x != 7'")]
    public void SaysWhyInCSharp(string parameters, string body, string expected) =>
        Assert.Contains(expected, WarningOf(parameters, body).Text(), StringComparison.Ordinal);

    [Theory]
    [InlineData("bool b, char c", "Debug.Assert(!b || c != '\"');", """{"b":"true","c":"'\"'"}""")]
    [InlineData("int[] a, int[] b", "a[0] = 1; b[0] = 2; Debug.Assert(a[0] == 1);", """{"a":"new int[] { 0 }","b":"a"}""")]
    [InlineData("string s", "Debug.Assert(s != \"a\\n\");", """{"s":"\"a\\n\""}""")]
    [InlineData("double x", "Debug.Assert(x == x);", """{"x":"double.NaN"}""")]
    [InlineData("decimal? x", "Debug.Assert(x != null);", """{"x":"null"}""")]
    [InlineData("Light l", "Debug.Assert(l != Light.Green);", """{"l":"Light.Green"}""")]
    [InlineData("Point p", "Debug.Assert(p.X != 3);", """{"p":"new Point { X = 3 }"}""")]
    [InlineData("Node n", "Debug.Assert(n.Next != n);", """{"n":"new Node()","n.Next":"n"}""")]
    [InlineData("", "Debug.Assert(Node.Total != 4);", """{"Node.Total":"4"}""")]
    [InlineData("List<int> l", "Debug.Assert(l[0] != 5);", """{"l":"new System.Collections.Generic.List<int> { 5 }"}""")]
    [InlineData("ReadOnlySpan<byte> s", "Debug.Assert(s[1] != 5);", """{"s":"new byte[] { 0, 5 }"}""")]
    [InlineData("int[][] a", "Debug.Assert(a.Length != 100);", """{"a":"new int[100][]"}""")]
    [InlineData("int @class", "Debug.Assert(@class != 1);", """{"@class":"1"}""")]
    public void GivesTheCounterexampleAsJson(string parameters, string body, string expected) =>
        Assert.Equal(expected, WarningOf(parameters, body).Properties["counterexample"]);

    [Fact]
    public void ACounterexampleReachedFromAConstructorMeetsThePreconditions()
    {
        Diagnostic warning = Assert.Single(Analysis.Run(Analysis.Compile($$"""
            public class C
            {
                private int _count = 2;

                [VerifyAnalyzer.Contracts.Requires("n != null && n.Rank == 7")]
                public void M(Node n) => System.Diagnostics.Debug.Assert(_count > 2);

                public void Grow() => _count++;
            }
            {{Types}}
            """)));
        Assert.Equal("""{"n":"new Node()","this._count":"2","n.Rank":"7"}""", warning.Properties["counterexample"]);
        Assert.EndsWith("(this rests on the private state '_count')", warning.Text(), StringComparison.Ordinal);
    }

    private static Diagnostic WarningOf(string parameters, string body) => Assert.Single(Analysis.Run(Analysis.Compile($$"""
        using System.Diagnostics;
        using VerifyAnalyzer.Contracts;
        public static class C
        {
            [Requires("n > 0")] public static void Take(int n) { }
            public static void M({{parameters}}) { {{body}} }
        }
        {{Types}}
        """)), diagnostic => diagnostic.Severity == DiagnosticSeverity.Warning);
}
