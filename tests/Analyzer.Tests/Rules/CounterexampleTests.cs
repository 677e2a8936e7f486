using System.Reflection;
using System.Text.Json;
using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Tests.Clauses;
using VerifyAnalyzer.Analyzer.Tests.Support;

namespace VerifyAnalyzer.Analyzer.Tests.Rules;

/// <summary>Each counterexample is pasted into a program as plain assignments, which must compile and make the condition false.</summary>
public sealed class CounterexampleTests
{
    private const string Types = """
        public struct Pair { public required int X; public required int Y; }
        public class Base { public int V; }
        public class Derived : Base { public new int V; }
        public class Needs { public required int V; }
        public class InheritsNeeds : Needs;
        public class Throws { public int V; public Throws() => throw new NotSupportedException(); }
        public class Retired { public int V; [Obsolete("", true)] public Retired() { } }
        public readonly struct Meters(int value) { public int Value { get; } = value; }
        public record Point(int X, int Y);
        public class Options { public int Size { get; init; } }
        public class Box<T> { public Box(string name, T item) { Item = item; } public Box(int[] ids, T item) { } public T Item { get; } public int Tag; }
        """;

    private static readonly (string Type, string Condition)[] s_cases =
    [
        ("Pair", "x.X == 0"),
        ("Derived", "x.V == ((Base)x).V"),
        ("InheritsNeeds", "x.V == 0"),
        ("Throws", "x.V == 0"),
        ("Retired", "x.V == 0"),
        ("Meters", "x.Value == 0"),
        ("Box<Meters>", "x.Item.Value != 2 || x.Tag != 3"),
        ("Point", "x.Y != 4"),
        ("Options", "x.Size != 4"),
        ("int[,]", "x[1, 2] != 7"),
        ("int[,][]", "x[0, 1].Length != 2"),
        ("IReadOnlyList<int[]>", "x[1][0] == 0"),
        ("Stack<int>", "x.Count < 2 || x.Peek() != 5"),
        ("Queue<int>", "x.Count < 2 || x.Peek() != 5"),
        ("System.Text.StringBuilder", "x[1] != 'x'"),
        ("HashSet<char>", "x.Count < 3 || !x.Contains('b') || x.Contains('\\0')"),
        ("Dictionary<int, Base>", "x.Count < 2 || x[4].V != 1"),
        ("Dictionary<string, int>", "x[\"a\"] != 3"),
        ("KeyValuePair<int, string>", "x.Key != 1 || x.Value != \"b\""),
    ];

    [Fact]
    public void EveryCounterexampleCompilesAndFails()
    {
        List<Diagnostic> found = Analysis.Run(Analysis.Compile(
            $"public static class C {{ {string.Concat(s_cases.Select((test, i) => $"public static void M{i}({test.Type} x) {{ System.Diagnostics.Debug.Assert({test.Condition}); }}\n"))} }} {Types}"));
        Assert.Equal(s_cases.Select(test => (test.Type, "refuted")), found.Select(diagnostic => (s_cases[diagnostic.Line() - 1].Type, diagnostic.Verdict())));

        List<string> bodies = [.. s_cases.Zip(found, (test, diagnostic) => $"{test.Type} {Assignments(diagnostic)} return {test.Condition};")];
        Compilation program = Sources.Compile($"public static class C {{ {string.Concat(bodies.Select((body, i) => $"public static bool M{i}() {{ {body} }}\n"))} }} {Types}");
        Type replays = Assembly.Load(Sources.Emit(program, isReferenceAssembly: false)).GetType("C");
        Assert.All(bodies, (_, i) => Assert.False((bool)replays.GetMethod($"M{i}").Invoke(null, null)));
    }

    [Fact]
    public void ValuesDoNotRestOnWhereACallersReferencePoints()
    {
        Diagnostic found = Assert.Single(Analysis.Run(Analysis.Compile("""
            public static class C
            {
                public static int Count;
                public static void Run() => Set(ref Count);
                private static void Set(ref int target) { target = 1; System.Diagnostics.Debug.Assert(Count != 1); }
            }
            """)));
        Assert.Contains("C.Count = 1;", Assignments(found), StringComparison.Ordinal);
    }

    private static string Assignments(Diagnostic diagnostic)
    {
        using var inputs = JsonDocument.Parse(diagnostic.Properties["counterexample"]);
        return string.Concat(inputs.RootElement.EnumerateObject().Select(input => $"{input.Name} = {input.Value};"));
    }
}
