using System.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace Cases.Regressions.NullSpread;

public static class Spreads
{
    public static void OfNull(int[] a)
    {
        try { int[] copy = [.. a]; }
        catch (ArgumentNullException) { Debug.Fail("a is null"); } // expect: VA0001
    }
}
