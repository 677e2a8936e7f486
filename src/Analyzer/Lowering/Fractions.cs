using System.Numerics;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Ir;

namespace VerifyAnalyzer.Analyzer.Lowering;

/// <summary>Floating-point and decimal arithmetic on codes, for a replay. Null where it throws, or where runtimes differ.</summary>
internal static class Fractions
{
    public const string ExactConversion = "(double)";

    private const long ExactInDouble = 1L << 53;

    public static BigInteger? Operate(BinaryOperatorKind kind, Domain domain, BigInteger left, BigInteger right)
    {
        if (domain == Domain.Decimal)
        {
            return Operate(kind, DecimalCode.Decode(left), DecimalCode.Decode(right));
        }

        // For these operations, rounding the double result gives the float result.
        (double a, double b) = (FloatCode.Decode((long)left), FloatCode.Decode((long)right));
        return Rounded(
            kind switch
            {
                BinaryOperatorKind.Add => a + b,
                BinaryOperatorKind.Subtract => a - b,
                BinaryOperatorKind.Multiply => a * b,
                BinaryOperatorKind.Divide => a / b,
                _ => a % b,
            },
            domain);
    }

    public static BigInteger? Convert(BigInteger code, Domain from, Domain to)
    {
        if (from.IsIntegral)
        {
            return to.IsFloating && BigInteger.Abs(code) <= ExactInDouble ? Rounded((long)code, to) : null;
        }

        if (!from.IsFloating || to == Domain.Decimal)
        {
            return null;
        }

        double value = FloatCode.Decode((long)code);
        if (to.IsFloating)
        {
            return Rounded(value, to);
        }

        BigInteger? whole = double.IsNaN(value) || double.IsInfinity(value) ? null : new BigInteger(Math.Truncate(value));
        return !to.IsBounded || (to.Min <= whole && whole <= to.Max) ? whole : null;
    }

    private static BigInteger Rounded(double value, Domain domain) => FloatCode.Encode(domain == Domain.Single ? (float)value : value);

    private static BigInteger? Operate(BinaryOperatorKind kind, decimal a, decimal b)
    {
        try
        {
            return DecimalCode.Encode(kind switch
            {
                BinaryOperatorKind.Add => a + b,
                BinaryOperatorKind.Subtract => a - b,
                BinaryOperatorKind.Multiply => a * b,
                BinaryOperatorKind.Divide => a / b,
                _ => a % b,
            });
        }
        catch (ArithmeticException)
        {
            return null;
        }
    }
}
