namespace VerifyAnalyzer.Prover;

/// <summary>The families of sorts.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1720", Justification = "These are SMT-LIB's names.")]
public enum SortKind
{
    Bool,
    Int,
    Real,
    Array,
    Uninterpreted,
    Datatype,
}

/// <summary>The type of a term. Within one <see cref="TermFactory"/>, equal sorts are the same object.</summary>
public sealed class Sort
{
    /// <summary>The <see cref="Size"/> of every sort that is infinite, or too large for any formula to exhaust.</summary>
    internal const long Unbounded = int.MaxValue;

    internal Function[] ConstructorArray = [];

    internal readonly TermFactory Factory;

    internal readonly int Id;

    /// <summary>How deep array sorts nest in this one.</summary>
    internal readonly int Depth;

    /// <summary>The number of values, capped at <see cref="Unbounded"/>.</summary>
    internal long Size;

    /// <summary>The value of an unconstrained term. Null while the sort is, or holds, a datatype that is not complete.</summary>
    internal Term? DefaultValue;

    internal Sort(TermFactory factory, int id, SortKind kind, string name, Sort? index = null, Sort? element = null)
    {
        Factory = factory;
        Id = id;
        Kind = kind;
        Name = name;
        Index = index;
        Element = element;
        Depth = index is null ? 0 : 1 + Math.Max(index.Depth, element!.Depth);
        Size = kind == SortKind.Bool ? 2 : Unbounded;
    }

    public SortKind Kind { get; }

    /// <summary>The declared name, or <c>Bool</c>, <c>Int</c>, <c>Real</c> or <c>Array</c>.</summary>
    public string Name { get; }

    /// <summary>An array sort's index sort; otherwise null.</summary>
    public Sort? Index { get; }

    /// <summary>An array sort's element sort; otherwise null.</summary>
    public Sort? Element { get; }

    /// <summary>A datatype's constructors; otherwise empty.</summary>
    public IReadOnlyList<Function> Constructors => ConstructorArray;

    internal bool IsNumeric => Kind is SortKind.Int or SortKind.Real;

    internal bool IsFinite => Size < Unbounded;

    /// <summary>Whether it has the same number of values in every model.</summary>
    internal bool HasKnownSize => Kind != SortKind.Uninterpreted && !Descendants().Exists(static part => part.Kind == SortKind.Uninterpreted);

    /// <summary>The sorts that its values are directly made of.</summary>
    internal IEnumerable<Sort> Parts => Kind == SortKind.Array ? [Index!, Element!] : ConstructorArray.SelectMany(static c => c.ParameterArray);

    /// <summary>Its parts, their parts and so on, nearest first. It is among them if it is recursive.</summary>
    internal List<Sort> Descendants()
    {
        var seen = new HashSet<Sort>();
        var found = Parts.Where(seen.Add).ToList();
        for (var i = 0; i < found.Count; i++)
        {
            found.AddRange(found[i].Parts.Where(seen.Add));
        }

        return found;
    }

    public override int GetHashCode() => Id;

    public override string ToString() => Kind == SortKind.Array ? $"(Array {Index} {Element})" : Name;
}
