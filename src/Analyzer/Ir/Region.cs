namespace VerifyAnalyzer.Analyzer.Ir;

internal enum RegionKind
{
    /// <summary>One value for each object. The index is zero.</summary>
    Field,

    /// <summary>One value for each object and index.</summary>
    Elements,

    /// <summary>One value: a static, or a local that other code can reach. Owner and index are zero.</summary>
    Global,

    /// <summary>What <c>ref</c> parameters point at. The owner is an address, a positive input; the index is zero.</summary>
    Cell,
}

/// <summary>A part of the heap: a map from owner and index to a value.</summary>
internal sealed class Region(int id, string name, RegionKind kind, Domain domain)
{
    /// <summary>Dense within a procedure.</summary>
    public int Id { get; } = id;

    public string Name { get; } = name;

    public RegionKind Kind { get; } = kind;

    public Domain Domain { get; } = domain;

    /// <summary>
    /// Regions whose storage may be this one's under another type (an <c>int[]</c> may be a <c>uint[]</c>): a write here
    /// makes the same owner and indexes unknown there.
    /// </summary>
    public List<Region> SamePlace { get; } = [];

    /// <summary>Regions of which a write here may change anything (a <c>ref</c> may point at a field), unescaped objects apart.</summary>
    public List<Region> Anywhere { get; } = [];
}
