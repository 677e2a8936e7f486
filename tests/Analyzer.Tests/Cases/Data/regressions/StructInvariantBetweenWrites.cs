using System.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace Cases.Regressions.StructInvariantBetweenWrites;

[Invariant("Lo <= Hi")]
public struct Interval
{
    public int Lo { get; private set; }
    public int Hi { get; private set; }

    public static Interval Unit() => new Interval { Lo = 1, Hi = 2 };

    public Interval Reset() => this with { Lo = 5, Hi = 6 };

    public Interval Moved()
    {
        Interval copy = this;
        copy.Lo = 5;
        copy.Hi = 6;
        return copy;
    }

    public static Interval Reversed() => new Interval { Lo = 2, Hi = 1 }; // expect: VA0005
}
