#undef DEBUG
using System.Diagnostics;

namespace Regressions.DroppedInLambda;

public static class Order
{
    public static void AnEarlierFailureHidesALaterOne(int x)
    {
        Action check = () => Debug.Assert(x != 1); // expect: VA0001
        check();
        Debug.Assert(x != 1); // expect: true-but-hard
    }
}
