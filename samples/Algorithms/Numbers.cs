using VerifyAnalyzer.Contracts;

namespace Algorithms;

[Verified]
public static class Numbers
{
    /// <summary>The square root, rounded down.</summary>
    [Pure]
    [Requires("value >= 0")]
    [Ensures("result >= 0 && result * result <= value && value < (result + 1) * (result + 1)")]
    public static int SquareRoot(int value)
    {
        int under = 0;
        int over = 46341;
        while (over - under > 1)
        {
            Proof.Invariant(under * under <= value && value < over * over);
            Proof.Decreases(over - under);
            int guess = (under + over) / 2;
            if (guess * guess <= value)
            {
                under = guess;
            }
            else
            {
                over = guess;
            }
        }

        return under;
    }

    /// <summary>Euclid's definition of the greatest common divisor.</summary>
    [Pure]
    [Requires("a >= 0 && b >= 0")]
    public static int GcdByDefinition(int a, int b)
    {
        Proof.Decreases(b);
        return b == 0 ? a : GcdByDefinition(b, a % b);
    }

    [Pure]
    [Requires("a >= 0 && b >= 0")]
    [Ensures("result == GcdByDefinition(a, b)")]
    public static int Gcd(int a, int b)
    {
        while (b != 0)
        {
            Proof.Invariant(GcdByDefinition(a, b) == Proof.Old(GcdByDefinition(a, b)));
            Proof.Decreases(b);
            (a, b) = (b, a % b);
        }

        return a;
    }
}
