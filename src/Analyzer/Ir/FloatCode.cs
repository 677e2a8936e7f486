namespace VerifyAnalyzer.Analyzer.Ir;

/// <summary>
/// Numbers the doubles in order, so that comparing them is exact integer arithmetic.
/// Zero is 0, negative zero is -1, and every NaN is the code after positive infinity.
/// </summary>
internal static class FloatCode
{
    public const long PositiveInfinity = 0x7FF0000000000000;
    public const long NegativeInfinity = ~PositiveInfinity;
    public const long NaN = PositiveInfinity + 1;
    public const long NegativeZero = -1;

    public static long Encode(double value)
    {
        long bits = BitConverter.DoubleToInt64Bits(value);
        return double.IsNaN(value) ? NaN : bits < 0 ? ~(bits & long.MaxValue) : bits;
    }

    public static double Decode(long code) =>
        code >= NaN ? double.NaN : BitConverter.Int64BitsToDouble(code < 0 ? ~code | long.MinValue : code);
}
