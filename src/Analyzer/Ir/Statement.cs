namespace VerifyAnalyzer.Analyzer.Ir;

internal abstract class Statement;

internal sealed class Define(Temporary temporary) : Statement
{
    public Temporary Temporary { get; } = temporary;
}

/// <summary>The value is Boolean exactly if the variable is.</summary>
internal sealed class Assign(Variable variable, Expr value) : Statement
{
    public Variable Variable { get; } = variable;

    public Expr Value { get; } = value;
}

/// <summary>Writes a value, Boolean exactly if the region is, at <see cref="Count"/> indexes from <see cref="Index"/>. The value escapes.</summary>
internal sealed class Store(Region region, Expr owner, Expr index, Expr value) : Statement
{
    public Region Region { get; } = region;

    public Expr Owner { get; } = owner;

    public Expr Index { get; } = index;

    public Expr Value { get; } = value;

    /// <summary>Null for one.</summary>
    public Expr? Count { get; init; }

    /// <summary>Sets up an object that was just allocated, so it changes no overlapping region anywhere else and no stamp of all owners.</summary>
    public bool Initializes { get; init; }
}

/// <summary>Copies <see cref="Count"/> values as if through a buffer.</summary>
internal sealed class Copy(Region region, Expr owner, Expr index, Expr count, Read source) : Statement
{
    public Region Region { get; } = region;

    public Expr Owner { get; } = owner;

    public Expr Index { get; } = index;

    public Expr Count { get; } = count;

    /// <summary>The first place to copy from.</summary>
    public Read Source { get; } = source;
}

/// <summary>
/// Unknown code writes the regions, and so those that overlap them. With no owner, objects that have not escaped keep their contents.
/// A replay stops here.
/// </summary>
internal sealed class Forget(RegionFilter regions, Cause cause) : Statement
{
    public RegionFilter Regions { get; } = regions;

    public Cause Cause { get; } = cause;

    public Expr? Owner { get; init; }

    /// <summary>With an owner, the first of <see cref="Count"/> indexes that are written; null for all.</summary>
    public Expr? Index { get; init; }

    public Expr? Count { get; init; }
}

/// <summary>Other code can reach the objects that the value holds from now on.</summary>
internal sealed class Escape(Expr value) : Statement
{
    public Expr Value { get; } = value;
}

/// <summary>Executions in which the condition is false end here.</summary>
internal sealed class Assume(Expr condition) : Statement
{
    public Expr Condition { get; } = condition;

    /// <summary>Set where a user wrote the assumption, to be reported if it contradicts what is known.</summary>
    public object? Site { get; init; }

    /// <summary>The code that it comes from, where reasons are wanted.</summary>
    public object? Source { get; init; }
}

/// <summary>The condition is to be proved, and is assumed afterwards.</summary>
internal sealed class Check(Claim claim, Expr condition) : Statement
{
    public Claim Claim { get; } = claim;

    public Expr Condition { get; } = condition;
}

/// <summary>Means nothing to a proof. Unless the condition holds the IR may differ from the real program here, so a replay stops.</summary>
internal sealed class Exact(Expr condition, Cause cause) : Statement
{
    public Expr Condition { get; } = condition;

    public Cause Cause { get; } = cause;
}

internal sealed class Save(Snapshot snapshot) : Statement
{
    public Snapshot Snapshot { get; } = snapshot;
}

/// <summary>Puts variables and heap back as they were saved. What was assumed since still holds.</summary>
internal sealed class Restore(Snapshot snapshot) : Statement
{
    public Snapshot Snapshot { get; } = snapshot;
}

/// <summary>
/// The member under verification starts here with these arguments. A counterexample describes the state at the last one passed;
/// what comes before (a constructor, a caller) only shows that the state can arise.
/// </summary>
internal sealed class Enter(Expr[] arguments) : Statement
{
    public Expr[] Arguments { get; } = arguments;
}

/// <summary>Records the path so far and some values, for questions asked later.</summary>
internal sealed class Probe(object site, Expr[] values) : Statement
{
    public object Site { get; } = site;

    public Expr[] Values { get; } = values;
}

/// <summary>One conjunct of an obligation. It is proved if every <see cref="Check"/> of it is.</summary>
internal abstract class Claim;
