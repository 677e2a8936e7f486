namespace VerifyAnalyzer.Analyzer.Tests.Samples;

public sealed class QuickStartTests
{
    [Fact]
    public void EachBugIsShownWithFailingValues() => Assert.Equal(
        [
            "warning VA0001: Assertion 'counter >= 0' fails when customerHash = -1",
            "warning VA0002: Precondition 'percent <= 100' of 'Discounted' fails when cents = 0, years = 21",
            "warning VA0003: Postcondition 'lo <= result' fails when lo = 1, hi = 2147483647: 'lo + hi' overflows",
            "warning VA0101: 'soldSeats[soldSeats.Length - 1]' is out of range when soldSeats = new int[0]",
        ],
        Sample.QuickStart.Messages);

    [Fact]
    public void MendingTheBugsLeavesNoWarning() => Assert.Empty(Sample.QuickStart.With(
        ("customerHash % Count", "(int)((uint)customerHash % Count)"),
        ("5 * years", "years > 6 ? 30 : 5 * years"),
        ("(lo + hi) / 2", "lo + (hi - lo) / 2"),
        ("[Verified]\n", "[Verified, Requires(\"soldSeats.Length > 0\")]\n")).Messages);
}
