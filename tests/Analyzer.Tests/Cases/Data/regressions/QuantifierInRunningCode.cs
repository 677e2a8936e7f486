using System.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace Cases.Regressions.QuantifierInRunningCode;

public static class Quantifiers
{
    public static int Limit;

    [Pure]
    public static bool Liar(uint n)
    {
        Proof.Decreases(n); // expect: VA0007
        return !Proof.ForAll(0, 1, i => Liar(n));
    }

    public static void False() => Proof.Assert(Liar(0) && !Liar(0)); // expect: VA0001

    [Pure]
    public static bool BelowTheLimit(int n) => Proof.ForAll(0, n, i => i < Limit); // expect: VA0006

    [Pure]
    [Requires("x > 0")]
    public static bool DividesTen(int x) => 10 % x == 0;

    public static bool FromZero(int n) => Proof.ForAll(0, n, i => DividesTen(i)); // expect: VA0002
}
