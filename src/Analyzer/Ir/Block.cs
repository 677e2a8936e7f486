namespace VerifyAnalyzer.Analyzer.Ir;

/// <summary>Statements, then a jump to <see cref="Next"/>, or to <see cref="Otherwise"/> if there is a condition and it is false.</summary>
internal sealed class Block
{
    /// <summary>Its place in its list. A jump to the same or an earlier place is a loop's back edge.</summary>
    public int Index { get; set; } = -1;

    public List<Statement> Statements { get; } = [];

    public Expr? Condition { get; set; }

    /// <summary>The code that branches, where reasons are wanted.</summary>
    public object? Source { get; set; }

    /// <summary>Null where executions end.</summary>
    public Block? Next { get; set; }

    public Block? Otherwise { get; set; }

    /// <summary>Some jump to it comes from a point that <see cref="IrBuilder.IsReachedExactly"/>.</summary>
    public bool IsReachedExactly { get; set; }

    /// <summary>On the head of a loop that the source spells as one.</summary>
    public Cause? Loop { get; set; }
}
