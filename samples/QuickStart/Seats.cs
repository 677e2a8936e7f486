using System.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace QuickStart;

public static class Seats
{
    public static bool IsSold(int[] soldSeats, int seat)
    {
        int lo = 0, hi = soldSeats.Length - 1;
        while (lo <= hi)
        {
            int mid = Midpoint(lo, hi);

            // Proved, with no annotation on the loop.
            Debug.Assert(mid >= 0 && mid < soldSeats.Length);
            if (soldSeats[mid] == seat)
            {
                return true;
            }

            if (soldSeats[mid] < seat)
            {
                lo = mid + 1;
            }
            else
            {
                hi = mid - 1;
            }
        }

        return false;
    }

    // Bug: the sum can wrap around. lo + (hi - lo) / 2 cannot.
    [Requires("0 <= lo && lo <= hi")]
    [Ensures("lo <= result && result <= hi")]
    public static int Midpoint(int lo, int hi) => (lo + hi) / 2;

    // Bug: before the first sale there is no last element. [Verified] checks every index, division and overflow.
    [Verified]
    public static int LastSold(int[] soldSeats) => soldSeats[soldSeats.Length - 1];
}
