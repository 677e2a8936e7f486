using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using VerifyAnalyzer.Judge.Judging;
using VerifyAnalyzer.Judge.Shrinking;

namespace VerifyAnalyzer.Judge.Tests;

/// <summary>The judge notices an analyzer that is wrong.</summary>
public class FalseClaimTests
{
    private const string Aliasing = "public int M(Node n, Node nn) { n.Value = 1; nn.Value = 2; Debug.Assert(n.Value == 1); return 0; }";

    [Theory]
    [InlineData("public int M(int x) { Debug.Assert(x + 1 > x); return 0; }", "proved-VA0001")]
    [InlineData(Aliasing, "proved-VA0001")]
    [InlineData("public int M(ref int r, Span<int> s) { s[0] = 1; r = 2; Debug.Assert(s[0] == 1); return 0; }", "proved-VA0001")]
    [InlineData("public int M(int x) { try { Debug.Assert(x != 0); } catch { } return 0; }", "proved-VA0001")]
    [InlineData("""[Requires("x != 0")] public int M(int x) { Debug.Assert(x != 0); return 0; }""", null)]
    [InlineData("""public int M(int x) { return Help(x); } [Requires("z > 0")] private int Help(int z) { return z; }""", "proved-VA0002")]
    [InlineData("""[Ensures("result == x + 1")] public int M(int x) { return x + 1; }""", "proved-VA0003")]
    [InlineData("public int M() { for (int i = 0; i < 3; i++) { Proof.Invariant(i < 3); } return 0; }", "proved-VA0004")]
    [InlineData("[Verified] public int M(int[] a) { return a[0]; }", "proved-VA0101")]
    [InlineData("[Verified] public int M(int x) { return 1 / x; }", "proved-VA0102")]
    [InlineData("[Verified] public int M(int x) { return -x; }", "proved-VA0103")]
    [InlineData("[Verified] public int M(int x) { return unchecked(-x); }", null)]
    public void AFalseProofIsAFault(string members, string? kind) =>
        Assert.Equal(kind, new VerdictJudge(new Claimant("VA0203")).Judge([SubjectWith(members)], new Tally()).SingleOrDefault()?.Kind);

    [Theory]
    [InlineData("""{"n":"new Node()","nn":"n"}""", null)]
    [InlineData("""{"n":"new Node()","nn":"new Node()"}""", "refuted-VA0001")]
    [InlineData("""{"n":"null","nn":"n"}""", "refuted-VA0001")]
    [InlineData("""{"nn":"n","n":"new Node()"}""", "replay-CS0841")]
    public void AFalseCounterexampleIsAFault(string counterexample, string? kind) =>
        Assert.Equal(kind, new VerdictJudge(new Claimant("VA0001", counterexample)).Judge([SubjectWith(Aliasing)], new Tally()).SingleOrDefault()?.Kind);

    [Theory]
    [InlineData("x > 0 || x <= 0", null)]
    [InlineData("x + 1 > x", "fix-VA0201-behaviour")]
    public void AFixThatChangesAWriteIsAFault(string condition, string? kind)
    {
        var tally = new Tally();
        Subject subject = SubjectWith($"public int M(int x, Node n) {{ if ({condition}) n.Auto++; return 0; }}");
        Assert.Equal(kind, new FixJudge(new Claimant("VA0201")).Judge([subject], tally).SingleOrDefault()?.Kind);
        Assert.Equal(1, tally["fixed VA0201"]);
    }

    [Fact]
    public void ShrinkingKeepsOnlyWhatTheFaultNeeds()
    {
        var judge = new VerdictJudge(new Claimant("VA0203"));
        Subject subject = SubjectWith("public int M(int[] a, int x) { int u = 2; if (a != null) { a[0] = u; Debug.Assert(x != 0); } return u * x; }");
        string shrunk = new Shrinker(judge).Shrink(judge.Judge([subject], new Tally()).Single()).Subject.Text;
        Assert.Equal(SubjectWith("public int M(int x) { Debug.Assert(x != 0); return 0; }").Tidy().Text, shrunk);
    }

    private static Subject SubjectWith(string members) => new(1, $"public partial class Subject {{ {members} }}");

    /// <summary>Says the same of every assertion, or for VA0201 of every <c>if</c>.</summary>
#pragma warning disable RS1001 // No compiler loads it.
    private sealed class Claimant(string id, string? counterexample = null) : DiagnosticAnalyzer
#pragma warning restore RS1001
    {
        public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [new(id, id, id, "Test", DiagnosticSeverity.Warning, isEnabledByDefault: true)];

        public override void Initialize(AnalysisContext context)
        {
            context.EnableConcurrentExecution();
            context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
            ImmutableDictionary<string, string?> properties = ImmutableDictionary<string, string?>.Empty
                .Add("replacement", "true").Add("verdict", counterexample is null ? null : "refuted").Add("counterexample", counterexample);
            context.RegisterSyntaxTreeAction(file =>
            {
                foreach (SyntaxNode condition in file.Tree.GetRoot().DescendantNodes().Select(ConditionOf).OfType<SyntaxNode>())
                {
                    file.ReportDiagnostic(Diagnostic.Create(SupportedDiagnostics[0], condition.GetLocation(), properties));
                }
            });
        }

        private ExpressionSyntax? ConditionOf(SyntaxNode node) => id == "VA0201" ? (node as IfStatementSyntax)?.Condition
            : node is InvocationExpressionSyntax call && call.Expression.ToString() == "Debug.Assert" ? call.ArgumentList.Arguments[0].Expression : null;
    }
}
