using System.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace Cases.Regressions.DroppedProofCalls;

public static class Dropped
{
    public static void Unchanged(int x)
    {
        int y = x;
        Proof.Assert(y++ == x); // expect: true-but-hard
        Debug.Assert(y == x); // expect: proved
    }

    public static void NotSet()
    {
        int y = 0;
        Proof.Assume((y = 1) == 1);
        Debug.Assert(y == 1); // expect: VA0001
    }
}

public class Base(Action<int> action);

public class Derived() : Base(x =>
{
    Check();

    void Check()
    {
        int limit = 0;
        Debug.Assert(x > limit); // expect: VA0001
    }
});
