using System.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace Cases.Regressions.RecursionOnConstants;

public static class Factorials
{
    [Pure]
    [Requires("n >= 0")]
    public static int Factorial(int n)
    {
        Proof.Decreases(n);
        return n == 0 ? 1 : n * Factorial(n - 1);
    }

    public static void Small() => Proof.Assert(Factorial(3) == 6); // expect: proved
}
