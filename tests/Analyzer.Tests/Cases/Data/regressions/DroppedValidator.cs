#undef DEBUG
using System.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace Cases.Regressions.DroppedValidator;

public static class Dropped
{
    [Ensures("result && x >= 0")]
    private static bool Validate(int x) => x >= 0 ? true : throw new ArgumentOutOfRangeException(nameof(x));

    public static void Use(int x)
    {
        Debug.Assert(Validate(x)); // expect: proved
        Trace.Assert(x >= 0); // expect: VA0001
    }
}
