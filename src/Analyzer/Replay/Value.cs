using System.Numerics;

namespace VerifyAnalyzer.Analyzer.Replay;

/// <summary>A value in a replay, where null stands for one that is not known. It remembers the first wrap-around that went into it.</summary>
internal sealed record Value(BigInteger Number, object? Overflow = null)
{
    public bool IsTrue => !Number.IsZero;

    public static Value Of(bool truth, object? overflow) => new(truth ? BigInteger.One : BigInteger.Zero, overflow);
}
