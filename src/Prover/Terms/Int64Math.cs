namespace VerifyAnalyzer.Prover;

/// <summary>64-bit arithmetic that reports overflow without the cost of an exception.</summary>
internal static class Int64Math
{
    [MethodImpl(Hot.Inline)]
    public static bool TryAdd(long a, long b, out long sum)
    {
        sum = a + b;
        return ((a ^ sum) & (b ^ sum)) >= 0;
    }

    public static bool TrySubtract(long a, long b, out long difference)
    {
        difference = a - b;
        return ((a ^ b) & (a ^ difference)) >= 0;
    }

    [MethodImpl(Hot.Inline)]
    public static bool TryMultiply(long a, long b, out long product)
    {
        product = a * b;
        return (a == (int)a && b == (int)b) || IsExact(a, b, product);
    }

    /// <summary>Overflows only if both are zero or <see cref="long.MinValue"/>.</summary>
    [MethodImpl(Hot.Path)]
    public static long Gcd(long a, long b)
    {
        ulong x = (ulong)(a < 0 ? -a : a), y = (ulong)(b < 0 ? -b : b);
        while (x > 1 && y > 1)
        {
            (x, y) = (y, (x | y) >> 32 == 0 ? (uint)x % (uint)y : x % y);
        }

        return x == 1 || y == 1 ? 1 : (long)(x | y);
    }

    public static void Cancel(ref long numerator, ref long denominator)
    {
        var divisor = Gcd(numerator, denominator);
        if (divisor != 1)
        {
            numerator /= divisor;
            denominator /= divisor;
        }
    }

    // Near 2^63 a double is too coarse to tell, but an overflow that small flips the sign.
    [MethodImpl(Hot.Path)]
    private static bool IsExact(long a, long b, long product) =>
        Math.Abs((double)a * b) is var size && (size < 9.2e18 || (size < 9.3e18 && (product ^ a ^ b) >= 0));
}
