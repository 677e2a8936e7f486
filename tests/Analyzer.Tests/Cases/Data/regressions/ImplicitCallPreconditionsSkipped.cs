using System.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace Cases.Regressions.ImplicitCallPreconditionsSkipped;

public class Bag : IEnumerable<int>
{
    public bool Ok { get; set; }
    public int Count => 3;
    public int this[int i] { [Requires("i == 0")] get => i; }
    [Requires("x > 0")] public void Add(int x) { }
    [Requires("Ok")] public System.Runtime.CompilerServices.TaskAwaiter GetAwaiter() => default;
    [Requires("Ok")] public void Deconstruct(out int a, out int b) => a = b = 0;
    [Requires("x > 0")] public static implicit operator Bag(int x) => null;
    public IEnumerator<int> GetEnumerator() => null;
    System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => null;
}

public class Sized
{
    [Requires("n > 0")] public Sized(int n = 0) { }
}

public class ImplicitBaseCall : Sized { } // expect: VA0002

public static class Sites
{
    [Requires("x > 0")] public static int Positive(int x) => x;

    public static Bag CollectionExpression() => [0]; // expect: VA0002
    public static bool ListPattern(Bag b) => b is [_, 1, _]; // expect: VA0002
    public static void ForEachDeconstructs(Bag[] bags) { foreach (var (x, y) in bags) { } } // expect: VA0002
    public static void NestedDeconstruction((Bag, int) t) { var ((x, y), z) = t; } // expect: VA0002
    public static void ForEachConverts(int[] xs) { foreach (Bag b in xs) { } } // expect: VA0002
    public static (Bag, int) TupleConverts((int, int) t) => t; // expect: VA0002
    public static Bag[] SpreadConverts(int[] xs) => [.. xs]; // expect: VA0002
    public static void DynamicArgument(dynamic d) { Positive(d); } // expect: VA0002
    public static async Task Awaits(Bag b) { await b; } // expect: VA0002
}
