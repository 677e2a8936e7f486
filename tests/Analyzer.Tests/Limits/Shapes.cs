namespace VerifyAnalyzer.Analyzer.Tests.Limits;

/// <summary>Programs of any size. In each, the member M has obligations, and they all hold.</summary>
internal static class Shapes
{
    public static readonly Dictionary<string, Func<int, string>> Long = new()
    {
        ["branches"] = n => Member($"int s = 0; {Each(n, i => $"if (a[{i}] > x) s++;")} Debug.Assert(s >= 0);"),
        ["guards"] = n => Member($"{Each(n, i => $"if (x == {i}) return;")} Debug.Assert(x != 0);"),
        ["cases"] = n => Member($"int s = 0; switch (x) {{ {Each(n, i => $"case {i}: s = {i}; break;")} }} Debug.Assert(s >= 0);"),
        ["arms"] = n => Member($"int s = x switch {{ {Each(n, i => $"{i} => {i},")} _ => 0 }}; Debug.Assert(s >= 0);"),
        ["assertions"] = n => Member(Each(n, i => $"int v{i} = a[{i}]; if (v{i} > x) Debug.Assert(v{i} != x);")),
        ["stores"] = n => Member($"{Each(n, i => $"a[x + {i}] = {i};")} Debug.Assert(a[x] == 0);"),
        ["calls"] = n => Member(Each(n, i => $"Positive(x > {i} ? x : 1);"), """[Requires("n > 0")] static void Positive(int n) { }"""),
        ["loops"] = n => Member($"{Each(n, _ => "for (int i = 0; i < x; i++) { a[i] = 0; Debug.Assert(i >= 0); }")}"),
        ["functions"] = n => Member($"{Each(n, i => $"F{i}(); void F{i}() {{ {Holds} }}")}"),
        ["objects"] = n => Member($"C c = this; {Each(n, _ => "c = new C { Next = c };")} Debug.Assert(c != null);"),
        ["labels"] = n => Member($"int s = 1; {Each(n, i => $"L{i}: if (a[{i}] > 0) goto L{i * 7 % n};")} Debug.Assert(s == 1);"),
        ["initializer"] = n => Member($"int[] t = {{ {Each(n, i => $"{i},")} }}; Debug.Assert(t.Length == {n} && t[5] == 5);"),
        ["computed initializer"] = n => Member($"int[] t = [{Each(n, i => $"x ^ {i},")}]; Debug.Assert(t.Length == {n});"),
        ["list initializer"] = n => Member($"var t = new List<int> {{ {Each(n, i => $"{i},")} }}; Debug.Assert(t.Count == {n});"),
    };

    public static readonly Dictionary<string, Func<int, string>> Deep = new()
    {
        ["sum"] = n => Member($"long s = 0L {Each(n, i => $"+ a[{i}]")}; Debug.Assert(s < long.MaxValue);"),
        ["conjunction"] = n => Member($"if (x > {n}) Debug.Assert(x > 0 {Each(n, i => $"&& x != {i}")});"),
        ["opening conjunction"] = n => Member("Console.WriteLine(); Open(-1);", $"static void Open(int x) {{ Debug.Assert(x < 0 {Each(n, i => $"&& x != {i}")}); }}"),
        ["disjunction"] = n => Member($"if (x == 0 {Each(n, i => $"|| x == {i}")}) Debug.Assert(x >= 0);"),
        ["concatenation"] = n => Member($"string s = \"\" {Each(n, _ => "+ x")}; Debug.Assert(s != null);"),
        ["pattern"] = n => Member($"if (x is 0 {Each(n, i => $"or {i + 1}")}) Debug.Assert(x >= 0);"),
        ["property pattern"] = n => Member($"if (Next is {Nest(n, "{ Next: ", "null", " }")}) Debug.Assert(Next != null);"),
        ["parentheses"] = n => Member($"int y = x; Debug.Assert({Nest(n, "(", "y == x", ")")});"),
        ["negations"] = n => Member($"int y = x; Debug.Assert({Nest(n, "!!", "(y == x)", "")});"),
        ["casts"] = n => Member($"int y = {Nest(n, "(int)(long)", "x", "")}; Debug.Assert(y == x);"),
        ["conditionals"] = n => Member($"int y = {Each(n, i => $"x == {i} ? {i} :")} 0; Debug.Assert(y >= 0);"),
        ["coalescing"] = n => Member($"C c = {Nest(n, "Next ?? ", "this", "")}; Debug.Assert(c != null);"),
        ["assignments"] = n => Member($"{Nest(n, "x = ", "1", "")}; Debug.Assert(x == 1);"),
        ["arguments"] = n => Member($"int y = {Nest(n, "Same(", "x", ")")}; {Holds}", "static int Same(int v) => v;"),
        ["fluent calls"] = n => Member($"C c = this{Nest(n, "", "", ".Self()")}; {Holds}", "C Self() => this;"),
        ["fields"] = n => Member($"C c = this{Nest(n, "", "", ".Next")}; {Holds}"),
        ["conditional access"] = n => Member($"C c = this{Nest(n, "", "", "?.Next")}; {Holds}"),
        ["indexes"] = n => Member($"int y = {Nest(n, "a[", "x", "]")}; {Holds}"),
        ["object initializers"] = n => Member($"C c = {Nest(n, "new C { Next = ", "null", " }")}; Debug.Assert(c != null);"),
        ["tuples"] = n => Member($"var t = {Nest(n, "(x, ", "x", ")")}; Debug.Assert(t.Item1 == x);"),
        ["interpolations"] = n => Member($"string s = {Nest(n, "$\"{", "x", "}\"")}; {Holds}"),
        ["blocks"] = n => Member(Nest(n, "{", Holds, "}")),
        ["ifs"] = n => Member($"{Each(n, i => $"if (x > {i})")} Debug.Assert(x > 0);"),
        ["else ifs"] = n => Member($"{Each(n, i => $"if (x == {i}) a[0] = {i}; else")} Debug.Assert(x != 0);"),
        ["nested loops"] = n => Member($"{Each(n, i => $"for (int i{i} = 0; i{i} < x; i{i}++)")} Debug.Assert(i0 >= 0 && i{n - 1} >= 0);"),
        ["finally blocks"] = n => Member(Nest(n, "try { a[0]++; } finally {", Holds, "}")),
        ["try blocks"] = n => Member(Nest(n, "try {", Holds, "} catch (IOException) { a[0]++; } finally { a[1]++; }")),
        ["switches"] = n => Member(Nest(n, "switch (a[0]++) { case 1: ", Holds, " break; }")),
        ["usings"] = n => Member($"{Each(n, i => $"using var d{i} = new MemoryStream();")} {Holds}"),
        ["lambdas"] = n => Member(Nest(n, "Action f = () => { ", Holds, " };")),
        ["local functions"] = n => Member(Nest(n, "F(); void F() { ", Holds, " }")),
        ["type arguments"] = n => Member($"var l = new {Nest(n, "List<", "int", ">")}(); Debug.Assert(l.Count == 0);"),
        ["array types"] = n => Member($"var l = new int[1]{Nest(n, "", "", "[]")}; Debug.Assert(l.Length == 1);"),
        ["structs"] = n => Member($"S0 s = default; S0 t = s; {Holds}", $"{Each(n, i => $"struct S{i} {{ public S{i + 1} A; }}")} struct S{n} {{ }}"),
        ["call chain"] = n => Member($"F0(); {Holds}", $"{Each(n, i => $"void F{i}() => F{i + 1}();")} void F{n}() {{ }}"),
        ["pure chain"] = n => Member($"int y = F0(x); {Holds}", $"{Each(n, i => $"[Pure, Ensures(\"result == F{i + 1}(v)\")] static int F{i}(int v) => F{i + 1}(v);")} [Pure] static int F{n}(int v) => v;"),
        ["overrides"] = n => Member($"new D{n}().V(1); {Holds}", $$"""class D0 { [Requires("v > 0")] public virtual void V(int v) { } } {{Each(n, i => $"class D{i + 1} : D{i} {{ public override void V(int v) {{ }} }}")}}"""),
        ["nested types"] = n => Member(Holds, $"{Each(n, i => $"class N{i} {{")} public void K(int x) {{ {Holds} }} {Nest(n, "", "", "}")}"),
        ["deep callee"] = n => Member($"int y = Sum(a); {Holds}", $"static int Sum(int[] a) => 0 {Each(n, i => $"+ a[{i}]")};"),
        ["deep initializer"] = n => Member($"int y = Size; Debug.Assert(y == Size);", $"static int Seed; static readonly int Size = 0 {Nest(n, "", "", "+ Seed")};"),
    };

    private const string Holds = "if (x > 1) Debug.Assert(x > 0);";

    public static string Of(string name, int size) => (Long.GetValueOrDefault(name) ?? Deep[name])(size);

    public static string Member(string body, string others = "", string attributes = "") => $$"""
        using System.Diagnostics;
        using VerifyAnalyzer.Contracts;

        public class C
        {
            public C Next;
            {{others}}
            {{attributes}}
            public void M(int x, int[] a)
            {
                {{body}}
            }
        }
        """;

    public static string Each(int count, Func<int, string> line) => string.Join('\n', Enumerable.Range(0, count).Select(line));

    private static string Nest(int depth, string open, string core, string close) => string.Concat(Enumerable.Repeat(open, depth)) + core + string.Concat(Enumerable.Repeat(close, depth));
}
