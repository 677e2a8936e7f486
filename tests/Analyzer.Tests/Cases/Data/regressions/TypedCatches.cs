using System.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace Cases.Regressions.TypedCatches;

public static class Catches
{
    public static void ElementReference(object[] a)
    {
        if (a == null || a.Length == 0) return;
        try { ref object r = ref a[0]; }
        catch (ArrayTypeMismatchException) { Debug.Fail("a is a string[]"); } // expect: VA0001
    }

    public static void LongSize(long n)
    {
        if (n < 0) return;
        try { _ = new int[n]; }
        catch (OverflowException) { Debug.Fail("n is long.MaxValue"); } // expect: VA0001
    }

    public static void HugeIndex(int[] a, ulong i)
    {
        if (a == null) return;
        try { _ = a[i]; }
        catch (OverflowException) { Debug.Fail("i is ulong.MaxValue"); } // expect: VA0001
    }

    public static void StaticConstructor()
    {
        try { Broken.Touch(); }
        catch (TypeInitializationException) { Debug.Fail("always"); } // expect: VA0001
    }

    private static class Broken
    {
        static Broken() => throw new NotSupportedException();
        public static void Touch() { }
    }
}
