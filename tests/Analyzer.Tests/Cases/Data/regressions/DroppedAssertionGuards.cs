#undef DEBUG
using System.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace Cases.Regressions.DroppedAssertionGuards;

public static class Dropped
{
    private static bool Validate(int x)
    {
        if (x < 0) throw new ArgumentOutOfRangeException(nameof(x));
        return true;
    }

    public static void ThrowingValidator(int x)
    {
        Debug.Assert(Validate(x)); // expect: proved
        Trace.Assert(x >= 0); // expect: VA0001
    }

    public static void Index(byte[] a, int i)
    {
        Debug.Assert(a[i] <= 255); // expect: proved
        Trace.Assert(i >= 0); // expect: VA0001
    }

    public static void Checked(int x)
    {
        Debug.Assert(checked(x + 1) > x); // expect: proved
        Trace.Assert(x != int.MaxValue); // expect: VA0001
    }
}
