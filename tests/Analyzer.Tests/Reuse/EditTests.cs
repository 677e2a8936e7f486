using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using VerifyAnalyzer.Analyzer.Reuse;
using VerifyAnalyzer.Analyzer.Rules;
using VerifyAnalyzer.Analyzer.Summaries;
using VerifyAnalyzer.Analyzer.Tests.Support;
using VerifyAnalyzer.Analyzer.Verification;

namespace VerifyAnalyzer.Analyzer.Tests.Reuse;

public sealed class EditTests
{
    private const string Usings = "using System.Diagnostics; using System.Runtime.CompilerServices; using VerifyAnalyzer.Contracts;\n";

    private const string Counter = """
        public class C
        {
            private int _n = 1;
            public void Set() { _n = 2; }
            public int Idle() { return 0; }
            public void Check() { Debug.Assert(_n > 0); }
            public void Apart(int x) { if (x > 0) Debug.Assert(x >= 1); }
        }
        """;

    [Theory]
    [InlineData("a callee that is seen through", "int F() => 1; public void M() { Debug.Assert(F() == 1); }", "=> 1", "=> 2")]
    [InlineData("a getter", "int P { get { return 1; } } public void M() { Debug.Assert(P == 1); }", "return 1", "return 2")]
    [InlineData("a property", "int P => 1; public void M() { Debug.Assert(P == 1); }", "=> 1", "=> 2")]
    [InlineData("a distant write", "public int N; void G() { _ = 0; } void F(int k) { while (k-- > 0) G(); } public void M(int k) { N = 1; F(k); Debug.Assert(N == 1); }", "_ = 0", "N = 0")]
    [InlineData("a result", "int F(int k) { while (k > 9) k--; return k < 0 ? 0 : k; } public void M(int k) { Debug.Assert(F(k) >= 0); }", "? 0", "? -1")]
    [InlineData("a writer", "int _n = 1; public void S() { _n = 2; } public void M() { Debug.Assert(_n > 0); }", "_n = 2", "_n = 0")]
    [InlineData("a new writer", "int _n = 1; public void S() { _ = 0; } public void M() { Debug.Assert(_n > 0); }", "_ = 0", "_n = 0")]
    [InlineData("a writer in a nested type", "int _n = 1; public class D { public void S(C c) { _ = 0; } } public void M() { Debug.Assert(_n > 0); }", "_ = 0", "c._n = 0")]
    [InlineData("a writer in a lambda", "int _n = 1; public Action S() { return () => _ = 0; } public void M() { Debug.Assert(_n > 0); }", "_ = 0", "_n = 0")]
    [InlineData("what a writer calls", "int _n = 1; int V() => 3; public void S() { _n = V(); } public void M() { Debug.Assert(_n > 0); }", "=> 3", "=> 0")]
    [InlineData("a reference to a field", "int _n; public void S() { _ = 0; } public void M(ref int r) { _n = 1; r = 2; Debug.Assert(_n == 1); }", "_ = 0", "M(ref _n)")]
    [InlineData("a caller", "void F(int x) { x += 0; Debug.Assert(x > 0); } public void M() { F(1); }", "F(1)", "F(0)")]
    [InlineData("a new caller", "void F(int x) { x += 0; Debug.Assert(x > 0); } public void M() { F(1); } public void S() { _ = 0; }", "_ = 0", "F(0)")]
    [InlineData("a new delegate", "void F(int x) { x += 0; Debug.Assert(x > 0); } public void M() { F(1); } public Action<int> S() { return null; }", "return null", "return F")]
    [InlineData("an opening assertion", "void F(int x) { Debug.Assert(x > 0); } public void M() { F(1); }", "x > 0", "x > 1")]
    [InlineData("a local function", "public void M() { int L(int x) => x + 1; Debug.Assert(L(1) == 2); }", "x + 1", "x + 2")]
    [InlineData("a comparer", "Dictionary<int, int> _d = new(); public int N; public void S(IEqualityComparer<int> c) { _d = new(); } public void M() { N = 1; _d.ContainsKey(1); Debug.Assert(N == 1); }", "{ _d = new(); }", "{ _d = new(c); }")]
    [InlineData("a constructor", "readonly int _n; public C() { _n = 1; } public void M() { Debug.Assert(_n > 0); }", "_n = 1", "_n = 0")]
    [InlineData("an initializer", "int _n = 1; public void M() { Debug.Assert(_n > 0); }", "_n = 1", "_n = 0")]
    [InlineData("a constant", "const int K = 1; public void M(int x) { if (x == K) Debug.Assert(x == 1); }", "K = 1", "K = 2")]
    [InlineData("a modifier", "private int _n = 1; public void M() { Debug.Assert(_n > 0); }", "private", "public")]
    [InlineData("a clause", "[Requires(\"x > 0\")] public void M(int x) { x += 0; Debug.Assert(x > 0); }", "\"x > 0", "\"x >= 0")]
    [InlineData("a line number", "/**/ static int L([CallerLineNumber] int n = 0) => n; public void M() { Debug.Assert(L() == 2); }", "/**/", "\n")]
    [InlineData("a callee's line number", "/**/ static int L([CallerLineNumber] int n = 0) => n; int F() => L(); public void M() { Debug.Assert(F() == 2); }", "/**/", "\n")]
    [InlineData("a variable that hid a field", "public int n; bool F() => 1 is var n && n == 1; public void M() { Debug.Assert(F()); }", "1 is var n && ", "")]
    [InlineData("a backing field", "public int P { get { return 1; } set { } } public void M() { Debug.Assert(P == 1); }", "return 1", "return field")]
    [InlineData("an iterator", "public int N; IEnumerable<int> F() { N = 1; return null; } public void M() { F(); Debug.Assert(N == 1); }", "return null", "yield break")]
    public void AProofIsLostAndRegainedWith(string what, string members, string old, string text)
    {
        var editor = Open($"public class C {{ {members} }}");
        Compilation original = editor.Compilation;
        Assert.True(editor.Verdicts.All(verdict => verdict == "proved"), what);

        editor.Replace(old, text);
        Assert.Contains(editor.Verdicts, verdict => verdict is "refuted" or "unproved");

        editor.Compilation = original;
        editor.Analyse();
        Assert.True(editor.Verdicts.All(verdict => verdict == "proved"), what);
    }

    [Theory]
    [InlineData("return 0", "return 1")]
    [InlineData("return 0", "return _n")]
    [InlineData("_n = 2", "_n = 3")]
    [InlineData("public void Set", "// More\n\n public void Set")]
    [InlineData("x >= 1", "x >= 0", "Apart")]
    [InlineData("_n > 0", "_n >= 1", "Check")]
    [InlineData("_n = 2", "_n = 0", "Check")]
    [InlineData("int Idle", "long Idle", "Apart", "Check")]
    public void OnlyWhatAnEditBearsOnIsVerifiedAgain(string old, string text, params string[] verified)
    {
        var editor = Open(Counter);
        editor.Replace(old, text);
        Assert.Equal(verified, editor.Verified);
    }

    [Theory]
    [InlineData("if (x > 0) { if (x > 1) return; }", "x > 1", "x > -1")]
    [InlineData("int y = F(x); if (y > 0) return; } [Ensures(\"result > 0\")] static int F(int x) { return 0;", "return 0", "return 1")]
    [InlineData("N = 1; W(); if (N == 1) return; } public int N; void W() { N = 2;", "N = 2", "_ = 2")]
    public void ASuggestionComesAndGoesWithAnEdit(string statements, string old, string text)
    {
        var editor = new Editor(Analysis.Compile($"{Usings} public class C {{ public void M(int x) {{ {statements} }} }}"), suggests: true);
        Assert.Empty(editor.Verdicts);

        editor.Replace(old, text);
        Assert.Equal(["VA0201"], editor.Verdicts);

        editor.Replace(text, old);
        Assert.Empty(editor.Verdicts);
    }

    [Fact]
    public void AnEarlierEditStaysVerifiedThroughLaterOnes()
    {
        var editor = Open(Counter);
        editor.Replace("x >= 1", "x >= 2");
        editor.Replace("return 0", "\n\n return 1");

        Assert.Empty(editor.Verified);
        Assert.Equal(["proved", "refuted"], editor.Verdicts);
    }

    [Fact]
    public void ClausesAndLinesInMessagesMoveWithTheText()
    {
        var editor = Open("""
            public class C
            {
                public void Above() { }
                [Requires("x > 0")] public void F(int x) { }
                public void M(int n) { int s = 1; while (Console.Read() > n) s++; F(s); }
            }
            """);
        editor.Replace("Above() {", "Above() {\n\n");

        Assert.Empty(editor.Verified);
        Assert.Equal(8, Assert.Single(editor.Diagnostics).Line());
        Assert.Contains("the loop on line 8", editor.Diagnostics[0].Text(), StringComparison.Ordinal);
        Assert.Equal(6, editor.Diagnostics[0].AdditionalLocations[0].GetLineSpan().StartLinePosition.Line);
    }

    [Fact]
    public void AWriterInAnotherFileCounts()
    {
        var editor = new Editor(Analysis.Compile([("A.cs", Usings + Counter.Replace("class", "partial class")), ("B.cs", "partial class C { public void More() { _ = 0; } }")], ["DEBUG"]));
        editor.Replace("_ = 0", "_n = 0");
        Assert.Equal(["Check"], editor.Verified);
        Assert.NotEqual("proved", editor.Verdicts.First());
    }

    [Theory]
    [InlineData("int y; if (y > 0) { }")]
    [InlineData("Missing();")]
    [InlineData("int y = 1")]
    [InlineData("{ {")]
    public void AMemberIsSilentWhileItDoesNotCompile(string mistake)
    {
        var editor = Open("public class C { public void M(int x) { /**/ Debug.Assert(x > 0); } }");
        editor.Replace("/**/", $"/*<*/ {mistake} /*>*/");
        Assert.Empty(editor.Verdicts);

        editor.Replace($"/*<*/ {mistake} /*>*/", "");
        Assert.Equal(["refuted"], editor.Verdicts);
    }

    [Theory]
    [InlineData("public sealed class H(int n) { [Pure] public int F() => 1; } public class C { public static readonly H h = new(1); [Pure] public static int G() => h.F(); }", "=> 1", "=> n")]
    [InlineData("public struct S(int n) { public int K = 0; public int F() { return 1; } } public class C { public void H(S s) { Debug.Assert(s.F() == 1); } }", "return 1", "return n++")]
    [InlineData("public partial struct S(int n); partial struct S { public int F() { return n; } } public class C { public void G(int k) { S s; s.F(); Debug.Assert(k == 0); } }", "return n", "return 1")]
    [InlineData("Debug.Assert(args.Length > 0); class C { int F() { return y; } }", "return y", "return 1")]
    [InlineData("Debug.Assert(args.Length >= 0); class C { int F() { return 1; } }", "return 1", "return 1 +")]
    [InlineData("public class B { [Requires(\"n > 0\")] public B(int n) { } } public class C(int n) : B(n) { int F() { return 1 +; } }", "1 +;", "1;")]
    [InlineData("public class C { public void M(int x) { int z = 1; void L(int y) { y += 0; Debug.Assert(y > 0); } L(x); } }", "z = 1;", "z = 1")]
    public void AnEditThatReachesOutsideItsBodyIsSeen(string source, string old, string text)
    {
        var editor = Open(source);
        List<string> before = [.. editor.Verdicts];

        editor.Replace(old, text);
        Assert.NotEqual(before, editor.Verdicts);
    }

    [Theory]
    [InlineData("public class C { public void A() { /**/ public void B(int k) { Debug.Assert(k > 0); } }", "/**/", "}", "refuted")]
    [InlineData("public class C { public void M(int k) { Debug.Assert(k > 0); }", "k > 0", "k > 1", "refuted")]
    [InlineData("F(1); void F(int x) { x += 0; Debug.Assert(x > 0); } class C { void G() { _ = 0; } }", "_ = 0", "F(0)", "proved")]
    public void AMistakeNextDoorChangesNoVerdict(string source, string old, string text, string verdict)
    {
        var editor = Open(source);
        editor.Replace(old, text);
        Assert.Equal([verdict], editor.Verdicts);
    }

    [Fact]
    public void AnEditThatCapturesNoMoreKeepsTheBaseline()
    {
        var editor = Open("public class C(int n) { public int F() => n; public void M(int x) { Debug.Assert(x > 0); } }");
        editor.Replace("=> n", "=> n + 1");
        Assert.Empty(editor.Verified);
    }

    [Fact]
    public void AWriterThatBecomesDeepIsCheckedOnASmallStack()
    {
        var editor = Open("public class C { int _n = 1; C N() => this; public void S() { this/**/.N(); _n = 1; } public void M() { Debug.Assert(_n > 0); } }");
        Compilation original = editor.Compilation;
        editor.Replace("/**/", string.Concat(Enumerable.Repeat(".N()", 550)));

        var settings = new FileSettings(original, new AnalyzerOptions([]).AnalyzerConfigOptionsProvider);
        var baseline = new Baseline<MemberReport>(new CompilationVerifier(original, settings, new EditedSource(original)), settings);
        foreach (Compilation current in new[] { original, editor.Compilation })
        {
            Revision revision = baseline.Revise(current, settings, default);
            INamedTypeSymbol type = current.GetTypeByMetadataName("C");

            // The writer is bound first and on a large stack, so that only the analyzer's own depth counts.
            OnThread(16 << 20, type.GetMembers("S")[0]);
            Assert.Equal(Verdict.Proved, OnThread(256 << 10, type.GetMembers("M")[0])[0].Outcomes[0].Verdict);

            List<MemberReport> OnThread(int stack, ISymbol member)
            {
                var task = new Task<List<MemberReport>>(() => baseline.ReportsOn(revision, member, member.DeclaringSyntaxReferences[0].GetSyntax(), default));
                new Thread(task.RunSynchronously, stack).Start();
                return task.GetAwaiter().GetResult();
            }
        }
    }

    [Fact]
    public void LongTypingLetsOldTreesGo()
    {
        var analyzer = new VerificationAnalyzer();
        string source = $"{Counter} /*{new string(' ', 1_000_000)}*/";
        List<WeakReference> trees = [.. Enumerable.Range(0, 30).Select(i => Analyse(analyzer, source.Replace("_n = 2", $"_n = {i + 1}")))];
        GC.Collect();

        Assert.DoesNotContain(trees.Take(15), tree => tree.IsAlive);
        GC.KeepAlive(analyzer);
    }

    [Fact]
    public void ChangedSettingsApply()
    {
        var editor = Open("public class C { public int M(int[] a) => a[0]; }");
        editor.Settings = [("verify_analyzer.safety", "all")];
        editor.Analyse();
        Assert.Equal(["refuted"], editor.Verdicts);
    }

    [Fact]
    public void ChangedOptionsAndDirectivesApply()
    {
        const string Source = "public class C { int F() => 1; public void M(int x) { int y = x + 1; Debug.Assert(y > x); } }";
        var editor = Open(Source);
        editor.Compilation = editor.Compilation.WithOptions(editor.Compilation.Options.WithOverflowChecks(true));
        editor.Analyse();
        Assert.Equal(["proved"], editor.Verdicts);

        editor = new Editor(Analysis.Compile($"#define A\n{Usings} public class C {{ int _n; [Conditional(\"A\")] void F() {{ _n = 1; }} public void M() {{ F(); Debug.Assert(_n == 1); }} }}"));
        editor.Replace("#define A", "#define B");
        Assert.Equal(["refuted"], editor.Verdicts);
    }

    [Fact]
    public void ChangedReferencesApply()
    {
        MetadataReference first = Library(1);
        var editor = new Editor(Analysis.Compile(Usings + "public class C { public void M(int x) { if (x == L.K) Debug.Assert(x == 1); } }").AddReferences(first));
        editor.Compilation = editor.Compilation.ReplaceReference(first, Library(2));
        editor.Analyse();
        Assert.Equal(["refuted"], editor.Verdicts);

        static MetadataReference Library(int value) => Analysis.Compile($"public class L {{ public const int K = {value}; }}").WithAssemblyName("L").ToMetadataReference();
    }

    [Fact]
    public void RevisionsThatAreAnalysedAtOnceDoNotMix()
    {
        var analyzer = new VerificationAnalyzer();
        CSharpCompilation good = Analysis.Compile(Usings + Counter);
        SyntaxTree tree = good.SyntaxTrees[0];
        Analysis.Run(good, analyzer);
        Analysis.Run(good, analyzer);

        Parallel.For(0, 60, new ParallelOptions { MaxDegreeOfParallelism = 4 }, i =>
        {
            var edited = CSharpSyntaxTree.ParseText(tree.ToString().Replace("_n = 2", $"_n = {i % 3}"), (CSharpParseOptions)tree.Options, tree.FilePath);
            Assert.Equal(i % 3 == 0 ? "VA0001" : "VA0203", Analysis.Run(good.ReplaceSyntaxTree(tree, edited), analyzer)[0].Id);
        });
    }

    [Fact]
    public void ABuildKeepsNoCompilationAndAnEditorOnlyAFew()
    {
        var analyzer = new VerificationAnalyzer();
        List<WeakReference> trees = [.. Enumerable.Range(0, 10).Select(i => Analyse(analyzer, Counter.Replace("Idle", $"Idle{i}")))];
        GC.Collect();

        Assert.False(trees[0].IsAlive);
        Assert.InRange(trees.Count(tree => tree.IsAlive), 1, 4);
        GC.KeepAlive(analyzer);
    }

    [Fact]
    public void EffectsThatDifferInAnyPropertyAreNotTheSame()
    {
        INamedTypeSymbol type = Analysis.Compile("class C { void M(int x) { } }").GetTypeByMetadataName("C");
        var method = (IMethodSymbol)type.GetMembers("M")[0];
        object[] items = [type, method.Parameters[0], (method, true, Receiver.Own)];
        foreach (PropertyInfo property in typeof(Effects).GetProperties().Where(property => property.CanWrite || property.PropertyType != typeof(bool)))
        {
            var changed = new Effects();
            if (property.CanWrite)
            {
                property.SetValue(changed, true);
            }
            else
            {
                MethodInfo add = property.PropertyType.GetMethod("Add");
                add.Invoke(property.GetValue(changed), [items.First(add.GetParameters()[0].ParameterType.IsInstanceOfType)]);
            }

            Assert.False(changed.IsSameAs(new Effects()), property.Name);
        }
    }

    private static Editor Open(string source) => new(Analysis.Compile(Usings + source));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference Analyse(VerificationAnalyzer analyzer, string source)
    {
        CSharpCompilation compilation = Analysis.Compile(Usings + source);
        Analysis.Run(compilation, analyzer);
        return new WeakReference(compilation.SyntaxTrees[0]);
    }
}
