using System.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace Cases.Regressions.PackingAndCatching;

public class Node { public int Value; public Node Next; }

public static class Cases
{
    public static void PackBytes(byte high, byte low)
    {
        int word = high << 8 | low;
        Debug.Assert(word >> 8 == high && (word & 255) == low); // expect: proved
    }

    public static void PackInts(int high, int low)
    {
        long packed = (long)high << 32 | (uint)low;
        Debug.Assert((int)(packed >> 32) == high && (int)packed == low); // expect: proved
    }

    public static int OnlyZeroDivides(int a, int b)
    {
        try { return a / b; }
        catch (DivideByZeroException)
        {
            Debug.Assert(b == 0); // expect: proved
            return 0;
        }
    }

    public static int OnlyTheLimitOverflows(int a)
    {
        try { return checked(a + 1); }
        catch (OverflowException)
        {
            Debug.Assert(a == int.MaxValue); // expect: proved
            return 0;
        }
    }

    public static void FreshChain(Action other)
    {
        var first = new Node { Value = 1, Next = new Node { Value = 2 } };
        other();
        Debug.Assert(first.Next.Value == 2); // expect: true-but-hard
    }

    public static void Bucket(double x)
    {
        if (x >= 0 && x < 10) Debug.Assert((int)x is >= 0 and <= 9); // expect: proved
    }

    public static void OverlappingBits(byte high, ushort low) => Debug.Assert((high << 8 | low) >> 8 == high); // expect: VA0001 refuted

    public static void TheUpperEndIsIncluded(double x)
    {
        if (x >= 0 && x <= 10) Debug.Assert((int)x <= 9); // expect: VA0001 refuted
    }
}
