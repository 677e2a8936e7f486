using System.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace Cases.Regressions.InvariantOfAutoProperties;

[Invariant("Lo <= Hi")]
public sealed class Interval
{
    [Requires("lo <= hi")]
    public Interval(int lo, int hi) => (Lo, Hi) = (lo, hi);

    public int Lo { get; }
    public int Hi { get; }
}

[Invariant("Cents >= 0")]
public readonly struct Money
{
    [Requires("cents >= 0")]
    public Money(long cents) => Cents = cents;

    public long Cents { get; }
}

public static class Clients
{
    public static void FromAnArray(Interval[] all) => Debug.Assert(all[0].Lo <= all[0].Hi); // expect: proved

    public static void FromACall(Func<Interval> next)
    {
        Interval interval = next();
        Debug.Assert(interval.Lo <= interval.Hi); // expect: proved
    }

    public static void NoMoreThanItSays(Interval[] all) => Debug.Assert(all[0].Lo < all[0].Hi); // expect: VA0001

    public static void NotAcrossObjects(Interval[] all) => Debug.Assert(all[0].Lo <= all[1].Hi); // expect: VA0001

    public static void OfAStruct(Money[] prices) => Debug.Assert(prices[0].Cents >= 0); // expect: proved
}

[Invariant("Lo <= Hi")]
public sealed class Growing
{
    public int Lo { get; private set; }
    public int Hi { get; private set; }

    public void Shift()
    {
        Lo = 5;
        Debug.Assert(Lo <= Hi); // expect: VA0001
        Hi = 5;
    }
}
