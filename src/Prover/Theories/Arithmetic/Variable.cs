namespace VerifyAnalyzer.Prover.Theories.Arithmetic;

/// <summary>An unknown of the simplex: either original, or a slack that stands for a sum of original ones.</summary>
internal sealed class Variable(int id, bool isInteger, LinearForm? definition)
{
    /// <summary>Out of date while the variable is dormant.</summary>
    public Delta Value;

    public readonly int Id = id;

    public readonly bool IsInteger = isInteger;

    /// <summary>A slack's sum: coprime whole coefficients, the first of them positive, and no constant.</summary>
    public readonly LinearForm? Definition = definition;

    /// <summary>A slack with no bound constrains nothing, so its row is left out of the tableau until it gets one.</summary>
    public bool IsDormant = definition is not null;

    /// <summary>Whether only the search for integers has asked for this slack.</summary>
    public bool IsBranchOnly;

    public Bound? Lower;

    public Bound? Upper;

    /// <summary>Its row, while it is basic.</summary>
    public Row? Row;

    /// <summary>The first of its entries in rows, while it is nonbasic.</summary>
    public Entry? Column;

    public int ColumnSize;

    /// <summary>Scratch for row operations: one more than its place in the row at hand, otherwise zero.</summary>
    public int Place;

    public bool IsQueued;

    /// <summary>The bounds that literals can put on it, by increasing value.</summary>
    public ShortList<Bound> Atoms;

    /// <summary>The rules that read its bounds.</summary>
    public ShortList<IntervalRule> Readers;

    public bool IsFixed => Lower is not null && Upper is not null && Lower.Value.CompareTo(Upper.Value) == 0;

    public bool IsTooLow => Lower?.Excludes(Value) == true;

    public bool IsFree => Lower is null && Upper is null;

    /// <summary>Its definition, or else itself.</summary>
    public LinearForm Form => Definition ?? LinearForm.Of(this);

    public Delta CurrentValue => IsDormant ? Definition!.Evaluate() : Value;

    public Bound? BoundOn(bool upper) => upper ? Upper : Lower;

    public bool CanMove(bool up) => BoundOn(up) is not { } bound || bound.Value.CompareTo(Value) != 0;

    [MethodImpl(Hot.Path)]
    public bool Allows(in Delta value) => Lower?.Excludes(value) != true && Upper?.Excludes(value) != true;

    public override int GetHashCode() => Id;
}
