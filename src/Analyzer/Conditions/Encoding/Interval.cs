using System.Numerics;

namespace VerifyAnalyzer.Analyzer.Conditions.Encoding;

/// <summary>The integers between two ends, both included. A null end is open.</summary>
internal sealed class Interval(BigInteger? min, BigInteger? max)
{
    public static readonly Interval All = new(null, null);

    private static readonly BigInteger Huge = BigInteger.One << 256;

    public BigInteger? Min { get; } = min;

    public BigInteger? Max { get; } = max;

    /// <summary>The greatest absolute value.</summary>
    public BigInteger? Magnitude => Min is { } low && Max is { } high ? BigInteger.Max(BigInteger.Abs(low), BigInteger.Abs(high)) : null;

    public bool IsNatural => Min is { Sign: >= 0 };

    public bool IsWithin(BigInteger low, BigInteger high) => Min >= low && Max <= high;

    public Interval Plus(Interval other) => new(Min + other.Min, Max + other.Max);

    public Interval Times(BigInteger factor) => factor.Sign >= 0 ? new(Min * factor, Max * factor) : new(Max * factor, Min * factor);

    public Interval Times(Interval other) =>
        Magnitude < Huge && other.Magnitude < Huge ? Times(other.Min!.Value).Join(Times(other.Max!.Value))
        : IsNatural && other.IsNatural ? new(BigInteger.Zero, null)
        : All;

    /// <summary>Rounds down. The divisor is positive.</summary>
    public Interval Over(BigInteger divisor) => new(Floor(Min, divisor), Floor(Max, divisor));

    public Interval Join(Interval other) => new(
        Min is null || other.Min is null ? null : Min < other.Min ? Min : other.Min,
        Max is null || other.Max is null ? null : Max > other.Max ? Max : other.Max);

    public Interval Meet(Interval other) => new(Min is null || other.Min > Min ? other.Min : Min, Max is null || other.Max < Max ? other.Max : Max);

    private static BigInteger? Floor(BigInteger? value, BigInteger divisor) =>
        value is { } known ? BigInteger.DivRem(known, divisor, out BigInteger rest) - (rest.Sign < 0 ? 1 : 0) : null;
}
