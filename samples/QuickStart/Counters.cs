using System.Diagnostics;

namespace QuickStart;

public static class Counters
{
    private const int Count = 4;

    public static int For(int customerHash)
    {
        // Bug: the remainder of a negative number is negative.
        int counter = customerHash % Count;
        Debug.Assert(counter >= 0 && counter < Count);
        return counter + 1;
    }
}
