using System.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace Cases.Contracts.FinePrint;

public sealed class Node { public int Value; public Node Next; public static int Total; }

public static class Undefined
{
    public static void AnElementOutOfRange() { var a = new int[1]; Proof.Assert(a[5] == 0); } // expect: VA0001 unproved
    public static void TheSameEachTime(int[] a, int x) { Proof.Assert(a[-1] == a[-1] && x / (x - x) == x / (x - x)); } // expect: proved
    public static void DivisionByZero(int x) { if (x == 0) Proof.Assert(1 / x == 0); } // expect: VA0001 unproved
    public static void AReversedRange(int[] a) { Proof.Assert(Proof.ForAll(3, 1, i => a[i] == 7) && !Proof.Exists(3, 1, i => true)); } // expect: proved
    public static void NoOverflow(int x) { Proof.Assert(x + 1 > x && x * 2 / 2 == x); } // expect: proved
    public static void CastsWrap(int x) { Proof.Assert((int)(x + 1) > x); } // expect: VA0001 refuted
    public static void ArgumentsWrap(int x) { Proof.Assert(Same(x + 1) > x); } // expect: VA0001 refuted
    public static void OutsideItsRequires() { Proof.Assert(Positive(-1) > 0); } // expect: VA0001
    public static void InsideItsRequires() { Proof.Assert(Positive(1) > 0); } // expect: proved
    public static void ACheckedDefinitionIsNoContradiction() { Proof.Assert(Next(int.MaxValue) == Next(int.MaxValue)); Proof.Assert(false); } // expect: VA0001
    public static void AThrowingDefinitionIsNoContradiction(int x) { Proof.Assert(Strict(x) > 0 || x > 0); } // expect: VA0001
    public static void OldInABody(int[] a, int x) { a[0]++; x = 0; Proof.Assert(a[0] != Proof.Old(a[0])); Proof.Assert(Proof.Old(x) == 0); } // expect: VA0001 refuted
    [Pure] public static int Same(int x) => x;
    [Pure] public static int Next(int x) => checked(x + 1);
    [Pure] public static int Strict(int x) => x > 0 ? x : throw new ArgumentException("x");
    [Pure, Requires("x > 0"), Ensures("result > 0")] public static int Positive(int x) => x;
}

public static class Recursion
{
    [Pure, Ensures("result == Endless(n) + 1")] public static int Endless(int n) => Endless(n) + 1; // expect: VA0003
    public static void EndlessGivesNothing() { Proof.Assert(Endless(0) == 5); } // expect: VA0001

    [Pure, Ensures("result != Circular(n)")]
    public static int Circular(int n)
    {
        Proof.Decreases(n < 0 ? 0 : n); // expect: VA0007
        return 0;
    }

    public static void CircularGivesNothing() { Proof.Assert(Circular(0) == 5); } // expect: VA0001

    [Pure, Requires("n >= 0 && n <= 1000"), Ensures("result >= n && result <= 1000 * n")]
    public static int Triangle(int n)
    {
        Proof.Decreases(n);
        return n == 0 ? 0 : n + Triangle(n - 1);
    }

    [Requires("n >= 0 && n <= 1000"), Ensures("result == Triangle(n)")]
    public static int ByLoop(int n)
    {
        int sum = 0;
        for (int i = 0; i < n; i++)
        {
            Proof.Invariant(i <= n && sum == Triangle(i));
            sum += i + 1;
        }

        return sum;
    }

    [Requires("n >= 0")] public static bool Even(int n) { Proof.Decreases(n); return n == 0 || Odd(n - 1); }
    [Requires("n >= 0")] public static bool Odd(int n) { Proof.Decreases(n); return n != 0 && Even(n - 1); }
    [Requires("n >= 0")] public static void Ping(int n) { Proof.Decreases(n); Pong(n); } // expect: VA0007
    [Requires("n >= 0")] public static void Pong(int n) { Ping(n); }

    [Pure] public static int[] Make(int n) => new int[1];
    public static void TwoResultsNeedNotBeOneObject() { Proof.Assert(Make(1) == Make(1)); } // expect: VA0001
}

public static class Frames
{
    [Modifies("node.Value")] public static void Set(Node node) => node.Value = 1;
    [Modifies("node.Value")] public static void SetsAnother(Node node) => node.Next.Value = 1; // expect: VA0006
    [Modifies("node.Next")] public static void LinksAFreshNode(Node node) { node.Next = new Node { Value = 2 }; node.Next.Value++; }
    [Modifies("Node.Total")] public static void Counts() => Node.Total++;
    [Modifies("list")] public static void Appends(List<int> list) => list.Add(1);
    [Modifies("list")] public static void AppendsToAnother(List<int> list, List<int> other) => other.Add(1); // expect: VA0006
    [Modifies("span")] public static void Clears(Span<int> span) { for (int i = 0; i < span.Length; i++) span[i] = 0; }
    [Modifies] public static void WritesItsOutputs(ref int a, out int b) { a++; b = 0; }
    [Pure] public static int WritesItsRef(ref int a) => a++; // expect: VA0006
    [Pure] public static int ReadsTheClock() => Environment.TickCount; // expect: VA0006
    [Pure] public static int CallsADelegate(Func<int> f) => f(); // expect: VA0006
    [Pure] public static int FillsItsOwnList(int n) { var list = new List<int>(); for (int i = 0; i < n; i++) list.Add(i); return list.Count; }
    [Pure] public static int Guards(int n) { if (n < 0) throw new ArgumentOutOfRangeException(nameof(n), $"{n} is negative"); return Math.Max(n, 1); }
    [Pure] public static string Joins(string a) => a + "!";

    public static void CallersKeepTheRest(Node a, Node b, int[] data)
    {
        if (a == b) return;
        b.Value = 5;
        data[0] = 1;
        Set(a);
        Counts();
        Clears(data.AsSpan(1));
        Debug.Assert(b.Value == 5 && data[0] == 1); // expect: proved
        Debug.Assert(data.Length < 2 || data[1] == 9); // expect: VA0001
    }

    public static void CallersLoseTheList(List<int> list) { list.Clear(); Appends(list); Debug.Assert(list.Count == 0); } // expect: VA0001
}

[Invariant("_low <= _high")]
public struct Interval
{
    private int _low, _high;
    [Requires("low <= high")] public Interval(int low, int high) => (_low, _high) = (low, high);
    [Pure] public readonly int Low => _low;
    [Pure] public readonly int High => _high;
    [Modifies("_high"), Ensures("High >= Old(High)")] public void Widen(int to) { if (to > _high) _high = to; }
    [Modifies("_high")] public void MovesBoth() { _low = _high; } // expect: VA0006
    public void Inverts() => _high = int.MinValue; // expect: VA0005
    public static void Use(Interval range) { int low = range.Low; range.Widen(3); Debug.Assert(range.Low == low && range.Low <= range.High); } // expect: proved
}

[Invariant("_count >= 0")]
public class Guarded
{
    private int _count;
    public void Notify() { }
    public void CallsWhileBroken() { _count = -1; Notify(); _count = 0; } // expect: VA0005
    public void ThrowsWhileBroken() { _count = -1; throw new InvalidOperationException(); }
    public void RestoresInFinally() { try { _count = -1; return; } finally { _count = 0; } }
}

public static class Members
{
    public static void ALocalFunction(int x)
    {
        _ = Half(x); // expect: VA0002 refuted
        [Requires("n > 0"), Ensures("result < n")] static int Half(int n) => n / 2;
    }

    [Ensures("result == x")] public static int AParameterMeansItsEntryValue(int x) { x++; return x - 1; }
    [Ensures("result > 0")] public static int FinallyCannotChangeIt() { int x = 1; try { return x; } finally { x = 0; } }
    [Ensures("a[0] == 1")] public static void FinallyRunsFirst(int[] a) { try { a[0] = 1; return; } finally { a[0] = 0; } } // expect: VA0003 refuted
    [Requires("n > 0 && a[0] > 0")] public static IEnumerable<int> Late(int[] a, int n) { Debug.Assert(n > 0); Debug.Assert(a[0] > 0); yield break; } // expect: VA0001
    [Ensures("node.Value == 1")] public static async Task SetLater(Node node) { await Task.Yield(); node.Value = 1; }
    public static void AnUnawaitedPromise(Node node) { _ = SetLater(node); Debug.Assert(node.Value == 1); } // expect: VA0001
    [Ensures("result > n")] public static async Task<long> Above(int n) { await Task.Yield(); return n + 1L; }
    public static async Task AwaitedLater(int n) { var task = Above(n); n = 0; long value = await task.ConfigureAwait(false); Proof.Assert(value > Proof.Old(n)); } // expect: proved
    [Ensures("false")] public static async Task<int> Fails() { await Task.Yield(); throw new InvalidOperationException(); }
    public static void AFailingTaskIsNoContradiction(int n) { _ = Fails(); Debug.Assert(n > 0); } // expect: VA0001
    public static void AStrayInvariant(int n) { while (n > 0) { n--; Proof.Invariant(n >= 0); } } // expect: VA0301

    [Verified, Ensures("ForAll(0, span.Length, i => span[i] == 0)")]
    public static void Zero(Span<int> span)
    {
        for (int k = 0; k < span.Length; k++)
        {
            Proof.Invariant("ForAll(0, k, i => span[i] == 0)");
            span[k] = 0;
        }
    }

    [Verified, Requires("ForAll(0, list.Count, i => list[i] > 0)"), Ensures("result >= 0")]
    public static int Least(List<int> list)
    {
        int least = int.MaxValue;
        foreach (int item in list) least = Math.Min(least, item);
        return least;
    }

    [Verified] public static int Safety(string s, List<int> list, int[,] grid, long wide) => unchecked((int)wide + (int)(uint)s.Length) + 0 * (s.Length > 0 ? s[0] : 0);
    [Verified] public static int AnEmptyList(List<int> list) => list[0]; // expect: VA0101 refuted
    [Verified] public static string APrefix(string s) => s.Substring(0, 2); // expect: VA0101 refuted
    [Verified] public static decimal AShare(decimal total, int people) => total / people; // expect: VA0102 refuted
    [Verified] public static void AByteStep(byte b) => b += 1; // expect: VA0103 refuted
    [Verified] public static uint SameWidth(int x) => (uint)x << 3;
    [Verified] public static Func<int, int> InALambda(int[] a) => i => a[i]; // expect: VA0101
    [Verified] public static void ADoWhile(int n) { if (n < 0) return; do { Proof.Decreases(n); n--; } while (n >= 0); }
}

public readonly struct Money
{
    public readonly int Cents;
    [Requires("cents >= 0"), Ensures("Cents == cents")] public Money(int cents) => Cents = cents;
    [Requires("a.Cents >= b.Cents && b.Cents >= 0"), Ensures("result.Cents == a.Cents - b.Cents")] public static Money operator -(Money a, Money b) => new(a.Cents - b.Cents);
    [Requires("cents >= 0")] public static implicit operator Money(int cents) => new(cents);
    public static void Overdraws() { var m = new Money(1); m -= new Money(2); } // expect: VA0002 refuted
    public static Money Converts(int cents) => cents; // expect: VA0002 refuted
}

[method: Requires("size > 0")]
public class Sized(int size) { public int Size { get; } = size; }

public sealed class Unsized() : Sized(0); // expect: VA0002 refuted

public interface IStack
{
    [Pure] int Count { get; }
    [Ensures("Count == Old(Count) + 1"), Requires("Count < 100")] void Push(int item);
    [Requires("Count > 0"), Ensures("Count == Old(Count) - 1")] int Pop();
}

public class Tally : IStack
{
    private int _count;
    public int Count => _count;
    public void Push(int item) => _count++;
    public int Pop() => _count; // expect: VA0003
    public static void Use(IStack stack) { if (stack.Count is < 0 or > 50) return; stack.Push(1); stack.Pop(); }
    public static void UseTooMuch(IStack stack) { if (stack.Count is < 0 or > 50) return; stack.Push(1); stack.Pop(); stack.Pop(); } // expect: VA0002
}
