using System.Text;
using VerifyAnalyzer.Contracts;

namespace Cases.State;

public struct Point
{
    public int X;
    public int Y;

    public void Shift() => X++;

    public bool Advance() => ++X > 0;

    public readonly bool IsOrigin => X == 0 && Y == 0;
}

public sealed class Node
{
    public int Key;
    public Node Next;

    public int Weight { get; set; }
}

public static class Known
{
    public static bool ALibraryPropertyIsATest(int? n) { if (n == null) return false; return n.HasValue; } // expect: VA0201 -> true

    public static int AStructIsCopied(Point p) { p.X = 1; Point q = p; q.X = 2; return p.X == 1 ? 1 : 0; } // expect: VA0201 -> true

    public static int ATupleKeepsItsParts(int a, int b) { var pair = a < b ? (a, b) : (b, a); return pair.Item1 <= pair.Item2 ? 1 : 0; } // expect: VA0201 -> true

    public static int NewObjectsDiffer(Node old) { var made = new Node { Key = 1 }; old.Key = 2; return made.Key == 1 ? 1 : 0; } // expect: VA0201 -> true

    public static int AnAutoProperty(Node node) { node.Weight = 3; return node.Weight > 0 ? 1 : 0; } // expect: VA0201 -> true

    public static bool EqualObjectsHaveEqualFields(Node a, Node b) { int x = a.Key, y = b.Key; return a == b && x == y; } // expect: VA0202 -> a == b

    public static bool AChain(Node a) => a != null && a.Next != null && a.Next != null && a.Next.Key > 0; // expect: VA0202 -> a != null && a.Next != null && a.Next.Key > 0

    public static int AnArraysLength(int n) { var a = new int[n]; return a.Length == n && n >= 0 ? 1 : 0; } // expect: VA0201 -> true

    public static int AnArrayLiteral(int i) { int[] a = [1, 2, 3]; int v = a[i]; return v > 0 ? 1 : 0; } // expect: VA0201 -> true

    public static int AStackAfterAPush(Stack<int> s) { s.Push(1); return s.Count == 0 ? 0 : 1; } // expect: VA0201 -> false

    public static int AQueueAfterClear(Queue<int> q) { q.Clear(); return q.Count > 0 ? 0 : 1; } // expect: VA0201 -> false

    public static int AKeyAfterAStore(int k) { var d = new Dictionary<int, int>(); d[k] = 1; return d.ContainsKey(k) ? 1 : 0; } // expect: VA0201 -> true

    public static int ASetAfterAdd(int k) { var s = new HashSet<int>(); s.Add(k); return s.Contains(k) ? 1 : 0; } // expect: VA0201 -> true

    public static bool AWriteThatCannotHappenHere(string s, bool a) => s != null && (s ??= "") != null && a; // expect: VA0202 -> s != null && a

    public static int AConcatenation(string s) { string t = s + "!"; return t.Length > 0 ? 1 : 0; } // expect: VA0201 -> true

    public static int AnInterpolation(int n) { string t = $"{n}"; return t != null ? 1 : 0; } // expect: VA0201 -> true

    public static int ACoalescedValue(string s) { s ??= ""; return s == null ? 0 : 1; } // expect: VA0201 -> false

    public static int ASlice(ReadOnlySpan<byte> s) { var head = s[..4]; return head.Length == 4 ? 1 : 0; } // expect: VA0201 -> true

    public static int AfterAThrowHelper(string s) { ArgumentNullException.ThrowIfNull(s); return s != null ? 1 : 0; } // expect: VA0201 -> true

    public static int AShift(uint n) { uint top = n >> 24; return top > 255 ? 0 : 1; } // expect: VA0201 -> false

    public static int ASquare(short n) { int square = n * n; return square >= 0 ? 1 : 0; } // expect: VA0201 -> true

    public static bool ARemainder(uint n, uint m, bool a) { uint r = n % m; return a && r < m; } // expect: VA0202 -> a

    public static bool Parity(int n) => n % 4 == 0 && n % 2 == 0; // expect: VA0202 -> n % 4 == 0

    public static bool Flags(int f) => (f & 3) == 3 && (f & 1) != 0; // expect: VA0202 -> (f & 3) == 3

    public static bool AnUnsignedCast(int i, int[] a) => a != null && i >= 0 && (uint)i < (uint)a.Length; // expect: VA0202 -> a != null && (uint)i < (uint)a.Length

    public static int ASwitchResult(int n) { int k = n switch { < 0 => 1, 0 => 2, _ => 3 }; return k == 0 ? 0 : 1; } // expect: VA0201 -> false

    public static int AFinallyHasRun() { int k = 0; try { Console.Read(); } finally { k = 1; } return k == 1 ? 1 : 0; } // expect: VA0201 -> true

    public static bool AStructsGetter(Point p) => p.IsOrigin && p.X == 0; // expect: VA0202 -> p.IsOrigin

    public static int AFrameSparesAField(Node a) { a.Key = 1; Reweigh(a); return a.Key == 1 ? 1 : 0; } // expect: VA0201 -> true

    public static int AnOutPostcondition(int n) { Split(n, out int low); return low < 16 ? 1 : 0; } // expect: VA0201 -> true

    public static int ATryPostcondition(int n) => TryHalve(n, out int half) && half >= 0 ? half : -1; // expect: VA0202 -> TryHalve(n, out int half)

    [Modifies("node.Weight")]
    public static void Reweigh(Node node) => node.Weight = 2;

    [Ensures("low < 16")]
    public static void Split(int n, out int low) => low = n & 15;

    [Ensures("!result || half >= 0")]
    public static bool TryHalve(int n, out int half)
    {
        half = n / 2;
        return n >= 0;
    }
}

public static class Unknown
{
    private static readonly bool Verbose = false;
    private static int s_depth;

    public static int AReadOnlySwitch() => Verbose ? 1 : 0; // expect: keep

    public static bool NaNIsNotItself(double d, double e) => d == e || d != d; // expect: keep

    public static bool AddingOneMayChangeNothing(double d) => d + 1 > d; // expect: keep

    public static bool ALiftedComparisonIsNotTotal(int? n) => n > 0 || n <= 0; // expect: keep

    public static bool ANativeIntegerMayBeWide(nint n) => n <= int.MaxValue; // expect: keep

    public static bool BoxesDiffer(int n) { object a = n, b = n; return n > 0 && a.Equals(b); } // expect: keep

    public static int AMethodChangesItsStruct(Point p) { p.X = 0; p.Shift(); return p.X == 0 ? 1 : 0; } // expect: keep

    public static bool AStructsMethodIsAnEffect(Point p, bool a) => a && (p.Advance() || a) && p.X > 5; // expect: keep

    public static int TwoReferencesMayBeOne(ref int a, ref int b) { a = 1; b = 2; return a == 1 ? 1 : 0; } // expect: keep

    public static int TwoSpansMayOverlap(Span<int> a, Span<int> b) { a[1] = 1; b[0] = 2; return a[1] == 1 ? 1 : 0; } // expect: keep

    public static int ADelegateMayWriteAStatic(Action act) { s_depth = 0; act(); return s_depth == 0 ? 1 : 0; } // expect: keep

    public static int ALocalFunctionWritesItsCapture() { int k = 0; Bump(); return k > Console.Read() ? 1 : 0; void Bump() => k++; } // expect: keep

    public static bool ALocalFunctionIsAnEffect(bool a) { int k = 0; return a && Bump() && k > 5 - Console.Read(); bool Bump() => ++k > 0; } // expect: keep

    public static bool AnEnumeratorMoves(List<int>.Enumerator e) => e.MoveNext() && e.MoveNext(); // expect: keep

    public static int AComparerMayBeTheUsers(HashSet<int> s, int k) { s.Add(k); return s.Contains(k) ? 1 : 0; } // expect: keep

    public static bool AnEffectThatIsNeverReached(byte n) => n > 255 && ++s_depth > 0; // expect: keep

    public static bool AWriteOnSomePaths(string s, bool a) => a && (s ??= "") != null && s.Length > 0; // expect: keep

    public static bool AGetterThatPrints(bool a) => a && Noisy > 0; // expect: keep

    private static int Noisy { get { Console.Write('.'); return 1; } }

    public static bool TheClockMoves() => Environment.TickCount > 5 && Environment.TickCount > 0; // expect: keep

    public static bool ASetIsChanged(HashSet<int> s, bool a) => s != null && a && (s.Add(1) || a); // expect: keep

    public static bool ASequenceIsEnumerated(IEnumerable<int> all, bool a) => all != null && a && all.Count() >= 0; // expect: keep

    public static bool ANullKeyThrows(Dictionary<string, int> d, string k, bool a) => d != null && a && (d.ContainsKey(k) || !d.ContainsKey(k)); // expect: keep

    public static bool MinimumOverMinusOneThrows(int a, int b, bool c) => b != 0 && c && a / b <= int.MaxValue; // expect: keep

    public static bool DecimalsOverflow(decimal a, bool c) => c && (a * a > 0 || c); // expect: keep

    public static bool AParseThrows(string s, bool c) => s != null && c && int.Parse(s) <= int.MaxValue; // expect: keep

    public static bool DynamicOperatorsRunCode(dynamic d) => d && d; // expect: keep

    public static bool AnInterfaceGetterMayCount(IReadOnlyList<int> list, Func<bool> test) => list != null && test() && test(); // expect: keep

    public static int ABuilderGrows(StringBuilder text) { text.Clear(); Fill(text); return text.Length == 0 ? 1 : 0; } // expect: keep

    private static void Fill(StringBuilder text) => text.Append('x');
}
