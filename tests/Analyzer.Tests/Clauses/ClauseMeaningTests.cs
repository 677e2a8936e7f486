using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using VerifyAnalyzer.Analyzer.Clauses;
using VerifyAnalyzer.Analyzer.Tests.Library;

namespace VerifyAnalyzer.Analyzer.Tests.Clauses;

/// <summary>Each clause is also compiled as C#, and the two must agree wherever nothing overflows.</summary>
public sealed class ClauseMeaningTests
{
    public const string Parameters = "int x, int y, uint u, byte b, char c, bool p, double d, decimal m, string s, string t, int[] a, List<int> list, DayOfWeek day,"
        + " int? n, long? k, bool? q, object o, (int Low, int High) pair";

    public static readonly string[] Conditions =
    [
        "x + y * 2 - b / 3 % 2 < u", "-x == y || ~x == +y", "(x & 3 | y ^ 1) > x << 2 >> 1", "x >>> 28 == 15", "~u > 4294967290", "x > -2147483648 && u != 0xFFFFFFFF",
        "(byte)(x - 1) > 200", "(char)(c + 1) > 'a'", "(uint)x < (uint)y", "p == !p ^ p | x > 0", "d < x || d != d", "m >= x + 0.5m", "d is double.NaN or > 1.5",
        "s == t", "(object)s == (object)t", "s + t == \"aa\"", "s == string.Empty", "s?.Length > 1", "(s?.Length ?? -1) == x", "(s ?? t) is null", "a?[0] == x",
        "a[^1] == a[0]", "s[1..^1] == t", "s[1..].Length == x", "list[^1] > list.Count", "a.Rank < a.GetLength(0)",
        "day == DayOfWeek.Monday || day > (DayOfWeek)4", "day + 1 == DayOfWeek.Friday", "day - DayOfWeek.Monday == x", "(day & DayOfWeek.Tuesday) != 0",
        "n == k", "n != x", "n + 1 <= k", "-n < 0", "n is null or 2", "n is > 0 and < 3", "n.HasValue && n.Value > 0", "(n ?? k ?? 0) == 1", "q == true", "!q ?? p",
        "(p ? n : null) == null", "(long?)n == k", "(int)k == 1", "n == default", "x == default(int)", "sizeof(long) > x", "nameof(a.Length).Length > x",
        "o is int", "o is 1", "o is int and > 1", "o is int i && i > x", "o is not string { Length: > 0 }", "(o as string)?.Length == 1", "o as int? == n", "o == null",
        "s is \"a\" or [_, _]", "a is [_, .., > 1]", "a is { Length: 0 }", "list is [var first, ..] && first > 0", "c is >= 'a' and <= 'z'", "b is not (1 or 2)",
        "pair.Low < pair.Item2", "pair == (x, y)", "(x, y) != (y, x)", "pair is (0, > 0)", "x switch { 0 => p, > 1 when y > 0 => true, var z => z == y }",
        "Math.Min(x, u) < Math.Abs(y)", "Math.Max(b, b) > Math.Clamp(value: x, max: 2, min: 1)", "int.MaxValue - 1 > x", "char.IsDigit(c) || string.IsNullOrEmpty(s)",
        "System.Math.Sign(d) == x", "Array.IndexOf(a, x) >= 0", "(p ? x : u) > 1", "s!.Contains('a')",
    ];

    [Fact]
    public void AClauseMeansWhatCSharpMeans()
    {
        var source = new Marked("public static class C {" + string.Concat(Conditions.Select((condition, at) =>
            $"[Requires({SymbolDisplay.FormatLiteral(condition, quote: true)})] public static bool M{at}({Parameters}) => {condition};\n")) + "}");
        Assert.Empty(source.Errors());
        Type compiled = Assembly.Load(Sources.Emit(source.Compilation, isReferenceAssembly: false)).GetType("C");
        Assert.All(Conditions.Index(), condition =>
        {
            IMethodSymbol method = source.Method($"C.M{condition.Index}");
            var runtime = new Runtime(method);
            var answers = new HashSet<bool>();
            for (int seed = 0; seed < 300; seed++)
            {
                object[] arguments = Arguments(method, runtime, seed);
                bool expected = false;
                if (Record.Exception(() => expected = (bool)compiled.GetMethod(method.Name).Invoke(null, arguments)) is null)
                {
                    Assert.Equal(expected, source.Reader.Of(method, default).Requires.All(new ClauseInterpreter(runtime, null, arguments).Holds));
                    answers.Add(expected);
                }
            }

            Assert.NotEmpty(answers);
        });
    }

    [Theory]
    [InlineData("x + 1 > x", true)]
    [InlineData("x * x * x / x == x * x", true)]
    [InlineData("(int)(x + 1) < x", true)]
    [InlineData("Math.Max(x + 1, 0) == 0", true)]
    [InlineData("n + 1 > x", true)]
    [InlineData("ForAll(x, x + 2, i => i <= x)", false)]
    [InlineData("ForAll(3, 0, i => false) && Exists(0, 3, i => ForAll(0, 3, j => j <= i))", true)]
    public void OnlyCastsAndArgumentsWrap(string clause, bool expected)
    {
        var source = new Marked($"class C {{ [Requires(\"{clause}\")] void M(int x, int? n) {{ }} }}");
        Assert.Empty(source.Errors());
        Assert.Equal(expected, source.Of().Requires.All(new ClauseInterpreter(new Runtime(source.Method()), null, [int.MaxValue, int.MaxValue]).Holds));
    }

    [Fact]
    public void ConjunctsAreSplitAndPlaced()
    {
        MemberContract contract = new Marked("""class C { [Requires("(a > 0 && b > 0) && (a < 9 || b < 9)")] void M(int a, int b) { } }""").Of();
        Assert.Equal(["a > 0", "b > 0", "a < 9 || b < 9"], contract.Requires.Select(clause => clause.Location.SourceTree.GetText().ToString(clause.Location.SourceSpan)));
        Assert.Single(contract.Requires.Select(clause => clause.Whole).Distinct());
    }

    private static object[] Arguments(IMethodSymbol method, Runtime runtime, int seed)
    {
        var inputs = new Inputs(seed, hasSubclasses: false);
        var random = new Random(seed);
        return [.. method.Parameters.Select(parameter => Make(runtime.TypeOf(parameter.Type)))];

        object Make(Type type) => Nullable.GetUnderlyingType(type) is { } value ? (random.Next(3) == 0 ? null : Make(value))
            : type == typeof(object) ? Make(random.Next(2) == 0 ? typeof(int) : typeof(string))
            : type == typeof((int, int)) ? (random.Next(3), random.Next(3))
            : type == typeof(uint) ? (uint)random.Next(9)
            : inputs.Of(type, isSize: true);
    }
}
