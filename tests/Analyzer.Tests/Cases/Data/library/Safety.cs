using VerifyAnalyzer.Contracts;

namespace Cases.LibrarySafety;

[Verified]
public static class Unchecked
{
    public static int Abs(int x) => Math.Abs(x); // expect: VA0103
    public static int Quotient(int a, int b) => Math.DivRem(a, b, out _); // expect: VA0102, VA0103
    public static Memory<int> Slice(Memory<int> m) => m.Slice(1); // expect: VA0101
    public static Memory<int> Range(Memory<int> m) => m[1..]; // expect: VA0101
    public static int Segment(ArraySegment<int> s) => s[0]; // expect: VA0101
    public static Int128 Wide(Int128 a, Int128 b) => a / b; // expect: VA0102, VA0103
}

[Verified]
public static class Guarded
{
    public static int Abs(int x) => x > int.MinValue ? Math.Abs(x) : 0;
    public static int AbsThatMayThrow(int x) => unchecked(Math.Abs(x));
    public static int Narrows(long x) => Convert.ToInt32(x); // expect: VA0103 refuted
    public static int Quotient(int a, int b) => b > 0 ? Math.DivRem(a, b, out _) : 0;
    public static int ByMinusOne(int a) => Math.DivRem(a, -1, out _); // expect: VA0103 refuted
    public static Memory<int> Rest(Memory<int> m) => m.IsEmpty ? m : m[1..];
    public static int Head(Memory<int> m) => m.Length > 0 ? m.Span[0] : 0;
    public static int PastTheEnd(int[] a) => a.Length > 2 ? a.AsMemory(1, 2).Span[2] : 0; // expect: VA0101
    public static int Segment(ArraySegment<int> s) => s.Count > 0 ? s[0] : 0;
    public static Int128 Half(Int128 a) => a / 2;
    public static UInt128 Wide(UInt128 a, UInt128 b) => b != 0 ? a / b : a;
    public static Int128 Sum(long a, long b) => (Int128)a + b;
    public static Int128 WideSum(Int128 a, Int128 b) => a + b; // expect: VA0103
    public static Int128 Wrapping(Int128 a, Int128 b) => unchecked(a + b);
}
