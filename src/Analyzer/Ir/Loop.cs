namespace VerifyAnalyzer.Analyzer.Ir;

/// <summary>The run of blocks from a head to its last back edge, widened until any two runs are nested or apart.</summary>
internal sealed class Loop(int head)
{
    public int Head { get; } = head;

    public int Last { get; set; }

    public Loop? Outer { get; set; }

    /// <summary>The blocks of the run from which a back edge to the head can be reached. Only their writes reach the head.</summary>
    public List<Block> Body { get; } = [];

    /// <summary>Whether a back edge can be reached from outside without passing the head.</summary>
    public bool HasSideEntry { get; set; }

    public bool Contains(int block) => Head <= block && block <= Last;
}
