using System.Numerics;

namespace VerifyAnalyzer.Analyzer.Ir;

/// <summary>The arithmetic operations on numbers.</summary>
internal static class IntegerOps
{
    public const int MaxShift = 63;

    /// <summary>Repeated squaring would otherwise fill the memory.</summary>
    private static readonly BigInteger MaxFactor = BigInteger.One << 2048;

    /// <summary>The result, or null where the operation leaves it open or it is too large to compute.</summary>
    public static BigInteger? Compute(Op op, BigInteger a, BigInteger b) => op switch
    {
        Op.Add => a + b,
        Op.Subtract => a - b,
        Op.Multiply when BigInteger.Abs(a) < MaxFactor && BigInteger.Abs(b) < MaxFactor => a * b,
        Op.Divide when !b.IsZero => BigInteger.Divide(a, b),
        Op.Remainder when !b.IsZero => BigInteger.Remainder(a, b),
        Op.BitAnd => a & b,
        Op.BitOr => a | b,
        Op.BitXor => a ^ b,
        Op.ShiftLeft when b.Sign >= 0 && b <= MaxShift => a << (int)b,
        Op.ShiftRight when b.Sign >= 0 && b <= MaxShift => a >> (int)b,
        _ => null,
    };
}
