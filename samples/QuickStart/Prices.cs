using VerifyAnalyzer.Contracts;

namespace QuickStart;

public static class Prices
{
    // Proved for every price and percentage.
    [Requires("cents >= 0")]
    [Requires("0 <= percent && percent <= 100")]
    [Ensures("0 <= result && result <= cents")]
    public static int Discounted(int cents, int percent) => (int)((long)cents * (100 - percent) / 100);

    // Proved: the discount stops at 30%.
    [Requires("cents >= 0 && people > 0")]
    public static long ForGroup(int cents, int people) => (long)people * Discounted(cents, people > 6 ? 30 : 5 * (people - 1));

    // Bug: this discount never stops growing.
    [Requires("cents >= 0")]
    public static int ForMember(int cents, byte years) => Discounted(cents, 5 * years);
}
