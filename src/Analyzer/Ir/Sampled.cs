namespace VerifyAnalyzer.Analyzer.Ir;

/// <summary>An expression that depends on the state or on the moment.</summary>
internal abstract class Sampled(bool isBoolean) : Expr(isBoolean);

internal sealed class Load(Variable variable) : Sampled(variable.Domain.IsBoolean)
{
    public Variable Variable { get; } = variable;
}

/// <summary>Total: a place outside any object holds some value of the region's domain.</summary>
internal sealed class Read(Region region, Expr owner, Expr index, Snapshot? at) : Sampled(region.Domain.IsBoolean)
{
    public Region Region { get; } = region;

    public Expr Owner { get; } = owner;

    public Expr Index { get; } = index;

    /// <summary>The earlier heap to read, or null for the present one.</summary>
    public Snapshot? At { get; } = at;
}

/// <summary>A value that the caller chooses: any of its domain on entry. Never in a loop or a quantifier.</summary>
internal sealed class Input(string name, Domain domain) : Sampled(domain.IsBoolean)
{
    public string Name { get; } = name;

    public Domain Domain { get; } = domain;
}

/// <summary>Any value of the domain; as a reference, any object that has escaped or that other code has allocated. A replay stops here.</summary>
internal sealed class Unknown(Domain domain, Cause cause) : Sampled(domain.IsBoolean)
{
    public Domain Domain { get; } = domain;

    public Cause Cause { get; } = cause;
}

/// <summary>A negative reference that differs from every earlier one. Its contents are arbitrary until stored.</summary>
internal sealed class Allocation() : Sampled(false);

/// <summary>
/// An integer that is the same at two moments only if nothing in the chosen regions (for the owner, if there is one) was written between
/// them. It is the hidden argument of a pure function that reads the heap. A replay stops here.
/// </summary>
internal sealed class Stamp(RegionFilter regions, Expr? owner, Snapshot? at) : Sampled(false)
{
    public RegionFilter Regions { get; } = regions;

    public Expr? Owner { get; } = owner;

    public Snapshot? At { get; } = at;
}

/// <summary>
/// Whether the body holds for every index from <see cref="From"/> up to, but not including, <see cref="To"/>.
/// The body is loop-free, writes no heap, checks no claim and runs in a copy of the state, with the index in <see cref="Index"/>. What it
/// assumes is a fact about that one index (a pure call's postcondition), true wherever the quantifier is reached and the index is in range.
/// </summary>
internal sealed class ForAll(Variable index, Expr from, Expr to, IReadOnlyList<Block> body, Expr holds) : Sampled(true)
{
    public Variable Index { get; } = index;

    public Expr From { get; } = from;

    public Expr To { get; } = to;

    /// <summary>Starts at the first block and ends at the last.</summary>
    public IReadOnlyList<Block> Body { get; } = body;

    /// <summary>The body's value, at the end of its last block.</summary>
    public Expr Holds { get; } = holds;
}

/// <summary>The state at a <see cref="Save"/>, which dominates its uses.</summary>
internal sealed class Snapshot;

/// <summary>A set of regions. It is asked only once the procedure is complete, so it covers regions first mentioned later.</summary>
internal delegate bool RegionFilter(Region region);
