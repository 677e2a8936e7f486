using System.Numerics;

namespace VerifyAnalyzer.Analyzer.Ir;

/// <summary>
/// A decimal as its value in units of 1e-28, shifted left to hold its scale and sign bit.
/// Equal decimals of different scale have different codes, which agree once shifted back.
/// </summary>
internal static class DecimalCode
{
    public const int TagBits = 6;
    private const int MaxScale = 28;
    private const int SignTag = 32;

    /// <summary>The code of 1m.</summary>
    public static readonly BigInteger One = BigInteger.Pow(10, MaxScale) << TagBits;
    public static readonly BigInteger Min = -new BigInteger(decimal.MaxValue) * One;
    public static readonly BigInteger Max = -Min + ((1 << TagBits) - 1);

    public static BigInteger Encode(decimal value)
    {
        int[] bits = decimal.GetBits(value);
        int scale = (bits[3] >> 16) & 0xFF;
        BigInteger digits = ((BigInteger)(uint)bits[2] << 64) + ((BigInteger)(uint)bits[1] << 32) + (uint)bits[0];
        BigInteger units = (bits[3] < 0 ? -digits : digits) * BigInteger.Pow(10, MaxScale - scale);
        return (units << TagBits) + scale + (bits[3] < 0 && digits.IsZero ? SignTag : 0);
    }

    /// <summary>The decimal with this code, or a near one where the code is no decimal's.</summary>
    public static decimal Decode(BigInteger code)
    {
        BigInteger units = code >> TagBits;
        int tag = (int)(code - (units << TagBits));
        BigInteger digits = BigInteger.Abs(units);
        int scale = MaxScale;
        while (scale > 0 && (digits >> 96 != 0 || (scale > tag % SignTag && (digits % 10).IsZero)))
        {
            digits /= 10;
            scale--;
        }

        bool negative = units.Sign < 0 || (units.IsZero && tag >= SignTag);
        return new decimal(Word(0), Word(32), Word(64), negative, (byte)scale);

        int Word(int shift) => unchecked((int)(uint)((digits >> shift) & uint.MaxValue));
    }
}
