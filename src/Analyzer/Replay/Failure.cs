using System.Numerics;
using VerifyAnalyzer.Analyzer.Ir;

namespace VerifyAnalyzer.Analyzer.Replay;

/// <summary>A place that the member read before writing it, and what it held at the <see cref="Enter"/>.</summary>
internal sealed record EntryRead(Region Region, BigInteger Owner, BigInteger Index, BigInteger Value);

/// <summary>A run, replayed exactly, that reaches a check and finds it false. Booleans are 0 or 1.</summary>
internal abstract class Failure
{
    public abstract Claim Claim { get; }

    /// <summary>The values of the last <see cref="Enter"/>'s arguments.</summary>
    public abstract IReadOnlyList<BigInteger> Arguments { get; }

    /// <summary>In the order of first reading. Places in objects that were allocated after the <see cref="Enter"/> are left out.</summary>
    public abstract IReadOnlyList<EntryRead> Reads { get; }

    /// <summary>The <see cref="Operation.Source"/> of a wrap-around that changed a value on which the failure depends.</summary>
    public abstract object? Overflow { get; }

    /// <summary>A field of a struct or span value of this run.</summary>
    public abstract BigInteger Project(Domain domain, BigInteger handle, int field);

    /// <summary>Whether the run looked at that field after the <see cref="Enter"/>.</summary>
    public abstract bool WasProjected(BigInteger handle, int field);

    /// <summary>What a place held at the <see cref="Enter"/>, whether or not the run read it.</summary>
    public abstract BigInteger AtEntry(Region region, BigInteger owner, BigInteger index);

    /// <summary>The text, if this reference is the interned string of a <see cref="Text"/>.</summary>
    public abstract string? Literal(BigInteger reference);
}
