using System.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace Cases.Regressions.DecreasesThroughDelegate;

public static class Endless
{
    public static int ThroughLinq(uint n)
    {
        Proof.Decreases(n); // expect: VA0007
        return new[] { n }.Select(ThroughLinq).Sum();
    }

    public static int ThroughDelegate(uint n)
    {
        Proof.Decreases(n); // expect: VA0007
        Func<uint, int> again = ThroughDelegate;
        return again(n);
    }
}
