using System.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace Cases.Regressions.QuantifiedPredicates;

public static class Search
{
    [Pure]
    public static bool Sorted(int[] a, int lo, int hi) => Proof.ForAll(lo, hi, i => Proof.ForAll(i, hi, j => a[i] <= a[j]));

    [Pure]
    public static bool Positive(int[] a) => Proof.ForAll(0, a.Length, i => a[i] > 0);

    [Requires("Positive(a) && a.Length > 0")]
    [Ensures("result > 0")]
    public static int First(int[] a) => a[0];

    [Requires("Sorted(a, 0, a.Length)")]
    [Ensures("ForAll(0, result, i => a[i] < x) && ForAll(result, a.Length, i => a[i] >= x)")]
    public static int LowerBound(int[] a, int x)
    {
        int lo = 0, hi = a.Length;
        while (lo < hi)
        {
            Proof.Invariant(Proof.ForAll(0, lo, i => a[i] < x) && Proof.ForAll(hi, a.Length, i => a[i] >= x));
            int mid = lo + (hi - lo) / 2;
            if (a[mid] < x) lo = mid + 1; else hi = mid;
        }
        return lo;
    }
}
