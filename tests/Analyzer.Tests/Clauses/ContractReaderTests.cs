using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Clauses;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Tests.Clauses;

public sealed class ContractReaderTests
{
    private const string Family = """
        interface I<T> { [Requires("n > 0"), Ensures("result > 0"), Modifies("a")] int M(int n, T[] a); [Pure, Ensures("result >= 0")] int Size { get; } }
        class B : I<int> { [Ensures("result > 1")] public virtual int M(int count, int[] items) => 2; public int Size => 0; }
        class C : B, I<int> { [Requires("k > 0"), Ensures("result > 2")] public override int M(int k, int[] b) => 3; }
        class D : I<string> { int I<string>.M(int n, string[] a) => 1; public int M(int n, string[] a) => 0; public int Size { get; set; } }
        """;

    [Theory]
    [InlineData("B.M", "n > 0", "result > 0; result > 1", "a")]
    [InlineData("C.M", "n > 0", "result > 0; result > 1; result > 2", "a")]
    [InlineData("D.I<System.String>.M", "n > 0", "result > 0", "a")]
    [InlineData("D.M", "", "", null)]
    [InlineData("D.get_Size", "", "result >= 0", null)]
    [InlineData("D.set_Size", "", "", null)]
    public void ClausesAreInherited(string method, string requires, string ensures, string? modifies)
    {
        var source = new Marked(Family);
        MemberContract contract = source.Of(method);
        Assert.Empty(source.Errors());
        Assert.Equal((requires, ensures, modifies), (Marked.Texts(contract.Requires), Marked.Texts(contract.Ensures), contract.Modifies?.Single().Text));
        Assert.Equal(method == "D.get_Size" ? Purity.Function : Purity.None, contract.Purity);
    }

    [Fact]
    public void AClauseAtFaultIsLeftOutWhole()
    {
        MemberContract contract = new Marked("""class C { [Requires("n > 0 && m > 0"), Requires("n < 9"), Modifies("a", "b")] void M(int n, int[] a) { } }""").Of();
        Assert.Equal("n < 9", Marked.Texts(contract.Requires));
        Assert.Null(contract.Modifies);
    }

    [Theory]
    [InlineData("class C { void M(int n) { Debug.Assert(n > 0 && n < 9); Trace.Assert(n != 4, $\"{n}\"); n++; Debug.Assert(n > 1); } }", "n > 0; n < 9; n != 4", 2)]
    [InlineData("class C { public static void M(int n) => Debug.Assert(n > 0); }", "n > 0", 1)]
    [InlineData("class C { int _n; int N => _n; void M(int n) { Proof.Decreases(n); Debug.Assert(n < N, $\"{this}\"); } }", "n < N", 1)]
    [InlineData("class C { int _n; bool F() => true; void M(int n) { Debug.Assert(_n > 0 && F() && _n < 9 && n > 0); } }", "_n > 0; n > 0", 0)]
    [InlineData("class C { void M(object o) { Debug.Assert(o is string s && s.Length > 0); } }", "", 0)]
    [InlineData("class C { void M(int n) { Debug.Assert(n++ > 0); Debug.Assert(n > 0); } }", "", 0)]
    [InlineData("class C { void M(int n) { Debug.Assert(false); Debug.Assert(n > 0); } }", "", 0)]
    [InlineData("public class C { public void M(int n) { Debug.Assert(n > 0); } }", "", 0)]
    [InlineData("public class C { protected void M(int n) { Debug.Assert(n > 0); } }", "", 0)]
    [InlineData("class C { public virtual void M(int n) { Debug.Assert(n > 0); } }", "", 0)]
    [InlineData("interface I { void M(int n); } class C : I { public void M(int n) { Debug.Assert(n > 0); } }", "", 0)]
    [InlineData("interface I { void M(int n); } class C { public void M(int n) { Debug.Assert(n > 0); } } class D : C, I { }", "", 0)]
    [InlineData("class C { async Task M(int n) { Debug.Assert(n > 0); await Task.Yield(); } }", "", 0)]
    [InlineData("class C { IEnumerable<int> M(int n) { Debug.Assert(n > 0); yield return n; } }", "", 0)]
    [InlineData("class C { [Conditional(\"DEBUG\")] static void Check([System.Diagnostics.CodeAnalysis.DoesNotReturnIf(false)] bool b) { } void M(bool p) { Check(p); } }", "p", 1)]
    [InlineData("class C { static void Must(string why, bool b) { } void M(bool p) { Must(b: p, why: \"\"); } }", "p", 1)]
    public void OpeningAssertionsArePreconditionsWhereEveryCallIsSeen(string source, string requires, int statements)
    {
        MemberContract contract = new Marked(source, ["C.Must"]).Of();
        Assert.Equal((requires, statements), (Marked.Texts(contract.Requires), contract.Statements.Length));
        Assert.All(contract.Requires, clause => Assert.True(clause is { Wraps: true, Whole.Origin: ClauseOrigin.OpeningAssertion }));
    }

    [Theory]
    [InlineData("static void Main(string[] a) { Debug.Assert(a.Length > 0); }", "C.Main", "")]
    [InlineData("int _n; public void Deconstruct(out int a, out int b) { Debug.Assert(_n > 0); a = b = 0; }", "C.Deconstruct", "")]
    [InlineData("public static implicit operator C(int n) { Debug.Assert(n > 0); return null; }", "C.op_Implicit", "")]
    [InlineData("public C(int n = 0) { Debug.Assert(n > 0); }", "C..ctor", "")]
    [InlineData("int _n = 1; public C(int[] a) { Debug.Assert(a[0] > 0 && _n > 0); }", "C..ctor", "a[0] > 0")]
    [InlineData("public C(int[] a) : this() { Debug.Assert(a.Length > 0 && a[0] > 0); } C() { }", "C..ctor", "a.Length > 0")]
    [InlineData("public int this[int i] { get { Debug.Assert(i > 0); return 0; } }", "C.get_Item", "i > 0")]
    [InlineData("public int Count => 0; public int this[int i] { get { Debug.Assert(i > 0); return 0; } }", "C.get_Item", "")]
    [InlineData("public void M(int k) { void F(int n) { Debug.Assert(n > k); } }", "F", "n > k")]
    public void CallsThatTheCompilerWritesCount(string members, string method, string requires) =>
        Assert.Equal(requires, Marked.Texts(new Marked($"class C {{ {members} }}").Of(method).Requires));

    [Theory]
    [InlineData("C.M", "!(n < 0); n < 9; n != 4; n != 5", "Contract.Result<int>() > n", 5)]
    [InlineData("C.Plain", "", "", 0)]
    [InlineData("C.ToString", "", "", 2)]
    [InlineData("I.Face", "n > 0", "Contract.Result<int>() > 0", 0)]
    [InlineData("C.Face", "n > 0", "Contract.Result<int>() > 0", 1)]
    [InlineData("Holder`1.Face", "", "", 2)]
    public void CodeContractsAreRead(string method, string requires, string ensures, int statements)
    {
        var source = new Marked("""
            [ContractClass(typeof(Holder<>))] interface I { int Face(int n); }
            [ContractClassFor(typeof(I))] abstract class Holder<T> : I
            {
                public int Face(int n) { Contract.Requires(n > 0); Contract.Ensures(Contract.Result<int>() > 0); return 0; }
            }
            class C : I
            {
                int _n;
                public int M(int n)
                {
                    if (n < 0) throw new ArgumentException();
                    Contract.Requires(n < 9 && n != 4);
                    Contract.Requires<ArgumentException>(n != 5);
                    Contract.Ensures(Contract.Result<int>() > n);
                    Contract.EndContractBlock();
                    if (n == 6) throw new ArgumentException();
                    return 9;
                }
                public void Plain(int n) { if (n < 0) throw new ArgumentException(); }
                public override string ToString() { if (_n < 0) throw null; Contract.Requires(_n > 0); Contract.EndContractBlock(); return ""; }
                public int Face(int n) { Contract.Requires(n > 5); return 1; }
            }
            """);
        MemberContract contract = source.Of(method);
        Assert.Empty(source.Errors());
        Assert.Equal((requires, ensures, statements), (Marked.Texts(contract.Requires), Marked.Texts(contract.Ensures), contract.Statements.Length));
        Assert.Null(new SourceBodies(source.Compilation).BodyOf(source.Method("Holder`1.Face"), default));
    }

    [Fact]
    public void InvariantsIncludeThoseOfBaseTypes()
    {
        var source = new Marked("""
            [Invariant("_a > 0")] class B<T> { int _a; }
            [Invariant("_b > 0")] class C : B<int> { int _b; [ContractInvariantMethod] void M() { Contract.Invariant(_b < 9 && _b != 4); } }
            """);
        IEnumerable<Clause> invariants = source.Reader.InvariantsOf(source.Method().ContainingType, default);
        Assert.Equal(["B: _a > 0", "C: _b > 0", "C: _b < 9", "C: _b != 4"], invariants.Select(clause => $"{clause.Owner.Name}: {clause.Text}"));
        Assert.Single(source.Of().Statements);
    }

    [Theory]
    [InlineData("System.Diagnostics.Debug", "Assert", 0)]
    [InlineData("System.Diagnostics.Trace", "Fail", -1)]
    [InlineData("System.Diagnostics.Contracts.Contract", "Assert", 0)]
    [InlineData("System.Diagnostics.Contracts.Contract", "Assume", null)]
    [InlineData("VerifyAnalyzer.Contracts.Proof", "Assert", null)]
    [InlineData("N.Check", "That", 1)]
    [InlineData("N.Check", "Never", -1)]
    [InlineData("Check", "That", null)]
    public void AssertionMethodsAreKnownByFullName(string type, string name, int? condition)
    {
        var source = new Marked(
            "namespace N { class Check { void That(int code, bool b) { } void Never() { } } } class Check { void That(bool b) { } }", ["N.Check.That", " N.Check.Never"]);
        Assertion assertion = source.Reader.AssertionOf(source.Compilation.GetTypeByMetadataName(type).GetMembers(name).OfType<IMethodSymbol>().First());
        Assert.Equal(condition is { } ordinal ? new Assertion(ordinal < 0 ? AssertionKind.Fail : AssertionKind.Assert, ordinal) : null, assertion);
    }

    [Theory]
    [InlineData("class C { void M() { } }", "C.M", false)]
    [InlineData("[assembly: Verified] class C { void M() { } }", "C.M", true)]
    [InlineData("[Verified] class B { } class C : B { void M() { } }", "C.M", false)]
    [InlineData("[Verified] class C { class D { void M() { } } }", "C+D.M", true)]
    [InlineData("class C { [Verified] int P { get { int F() => 0; return F(); } } }", "F", true)]
    public void VerifiedReachesInwards(string text, string method, bool expected)
    {
        var source = new Marked(text);
        Assert.Equal(expected, source.Reader.IsVerified(source.Method(method)));
    }

    [Fact]
    public void ACancelledQuestionLeavesNoTrace()
    {
        var source = new Marked(Family);
        Assert.Throws<OperationCanceledException>(() => source.Reader.Of(source.Method(), new CancellationToken(canceled: true)));
        MemberContract[] answers = [.. Enumerable.Range(0, 8).AsParallel().Select(_ => source.Of())];
        Assert.All(answers, answer => Assert.Same(answers[0], answer));
        Assert.Equal(3, answers[0].Ensures.Length);
    }
}
