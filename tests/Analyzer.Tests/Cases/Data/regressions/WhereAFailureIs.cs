using System;
using System.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace Cases.Regressions.WhereAFailureIs;

[Invariant("_high != 0")]
public class TwoReturns
{
    private int _low;
    private int _high = 3;

    public int Copy(bool early)
    {
        _high = _low;
        if (early)
            return 1; // expect: VA0005 refuted
        return 0; // expect: VA0005 refuted
    }
}

public static class Filters
{
    [Verified]
    public static void OverflowsFirst()
    {
        int large = int.MaxValue, step = 0;
        try
        {
            try
            {
                step = 3;
                throw new InvalidOperationException();
            }
            finally
            {
                Debug.Assert(step != 3); // expect: VA0001 unproved
            }
        }
        catch (Exception) when (large + large > 0) // expect: VA0103
        {
        }
    }
}
