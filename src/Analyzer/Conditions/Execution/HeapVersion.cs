using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Conditions.Execution;

/// <summary>
/// The contents of one region at one moment: those of <see cref="Previous"/>, except in the places that the other properties select.
/// Those hold <see cref="Value"/>, or what <see cref="Source"/> holds, or else arbitrary values.
/// </summary>
internal sealed class HeapVersion(Region region, HeapVersion? previous, int position)
{
    public Region Region { get; } = region;

    public HeapVersion? Previous { get; } = previous;

    /// <summary>-1 for the contents on entry.</summary>
    public int Position { get; } = position;

    public Term? Condition { get; init; }

    public Term? Owner { get; init; }

    public Term? Index { get; init; }

    /// <summary>With an index, null for one.</summary>
    public Term? Count { get; init; }

    /// <summary>Selects only the objects that other code can reach.</summary>
    public bool SparesPrivate { get; init; }

    public Term? Value { get; init; }

    public HeapVersion? Source { get; init; }

    /// <summary>Null, like <see cref="SourceIndex"/>, where each place comes from the same place of the source.</summary>
    public Term? SourceOwner { get; init; }

    public Term? SourceIndex { get; init; }

    public Cause? Cause { get; init; }

    /// <summary>Gives the arbitrary values. Declared at the first read.</summary>
    public Prover.Function? Contents { get; set; }

    /// <summary>Stands for all contents where a read gave up looking further back.</summary>
    public Prover.Function? Summary { get; set; }

    public Dictionary<(Term Owner, Term Index), Term>? Reads { get; set; }
}
