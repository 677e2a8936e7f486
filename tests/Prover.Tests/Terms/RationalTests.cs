using System.Numerics;

namespace VerifyAnalyzer.Prover.Tests.Terms;

public sealed class RationalTests
{
    // Around each place where the representation or the overflow test changes.
    private static readonly BigInteger[] Magnitudes =
        [1, 2, 3, 6, int.MaxValue, 1L << 31, 1L << 32, 3037000499, 3037000500, 1L << 62, long.MaxValue, BigInteger.One << 63, BigInteger.One << 64];

    private static readonly (BigInteger P, BigInteger Q)[] Fractions =
    [
        (0, 1),
        .. from p in Magnitudes from q in new BigInteger[] { 1, 3, 1L << 32, long.MaxValue, BigInteger.One << 63 } from sign in new[] { 1, -1 } select (sign * p, q),
    ];

    [Fact]
    public void ArithmeticAgreesWithBigIntegers()
    {
        foreach (var ((p, q), (r, s)) in Fractions.SelectMany(_ => Fractions, static (left, right) => (left, right)))
        {
            Rational a = new(p, q), b = new(r, s);
            AssertIs(p * s + r * q, q * s, a + b);
            AssertIs(p * s - r * q, q * s, a - b);
            AssertIs(p * r, q * s, a * b);
            AssertIs(BigInteger.GreatestCommonDivisor(p * s, r * q), q * s, Rational.Gcd(a, b));
            Assert.Equal((p * s - r * q).Sign, a.CompareTo(b));
            Assert.Equal(p * s == r * q, a == b);
            if (!r.IsZero)
            {
                AssertIs(p * s * r.Sign, q * BigInteger.Abs(r), a / b);
            }
        }
    }

    [Fact]
    public void FloorAndCeilingEncloseTheValue()
    {
        foreach (var value in Fractions.Select(static fraction => new Rational(fraction.P, fraction.Q)))
        {
            Assert.True(value.Floor().IsInteger && value.Floor() <= value && value < value.Floor() + 1);
            Assert.Equal(-(-value).Floor(), value.Ceiling());
        }
    }

    [Fact]
    public void ItIsWrittenInLowestTerms() => Assert.Equal(("0", "-3/4"), (default(Rational).ToString(), new Rational(6, -8).ToString()));

    [Fact]
    public void DivisionByZeroThrows() => Assert.Throws<DivideByZeroException>(() => (Rational)1 / 0);

    private static void AssertIs(BigInteger numerator, BigInteger denominator, Rational actual)
    {
        var common = BigInteger.GreatestCommonDivisor(numerator, denominator);
        var expected = new Rational(numerator, denominator);
        Assert.Equal((numerator / common, denominator / common), (actual.Numerator, actual.Denominator));
        Assert.True(expected == actual && expected.GetHashCode() == actual.GetHashCode());
    }
}
