namespace VerifyAnalyzer.Analyzer.Ir;

/// <summary>
/// One member with its contracts and the callees seen through. It starts at the first block. Blocks are in source order, so a loop is
/// the run from its head to its last back edge; with <c>goto</c> such runs may overlap or be entered from the side.
/// </summary>
internal sealed class Procedure(IReadOnlyList<Block> blocks, IReadOnlyList<Region> regions, int variableCount, int temporaryCount)
{
    /// <summary>The first region: the length of each array and string. Only an allocation's own is ever stored.</summary>
    public const int Lengths = 0;

    /// <summary>The second region: the characters of each string.</summary>
    public const int Characters = 1;

    public IReadOnlyList<Block> Blocks { get; } = blocks;

    public IReadOnlyList<Region> Regions { get; } = regions;

    public int VariableCount { get; } = variableCount;

    public int TemporaryCount { get; } = temporaryCount;
}
