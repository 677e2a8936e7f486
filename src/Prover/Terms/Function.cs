namespace VerifyAnalyzer.Prover;

/// <summary>An uninterpreted function, or a datatype's constructor, selector or tester.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1716", Justification = "This is SMT-LIB's name.")]
public sealed class Function
{
    internal readonly int Id;

    internal readonly Sort[] ParameterArray;

    /// <summary>A selector's place among its constructor's, or a constructor's among its datatype's.</summary>
    internal int Position;

    internal Function(int id, TermKind kind, string name, Sort[] parameters, Sort result)
    {
        Id = id;
        Kind = kind;
        Name = name;
        ParameterArray = parameters;
        Result = result;
    }

    /// <summary>The kind of its applications: Apply, Constructor, Selector or Tester.</summary>
    public TermKind Kind { get; }

    public string Name { get; }

    public IReadOnlyList<Sort> Parameters => ParameterArray;

    public Sort Result { get; }

    /// <summary>A constructor's selectors, one for each parameter; otherwise empty.</summary>
    public IReadOnlyList<Function> Selectors { get; internal set; } = [];

    /// <summary>A constructor's tester; otherwise null.</summary>
    public Function? Tester { get; internal set; }

    /// <summary>The constructor that a selector or tester belongs to; otherwise null.</summary>
    public Function? Constructor { get; internal set; }

    /// <summary>The number of different argument lists, capped at <see cref="Sort.Unbounded"/>.</summary>
    internal long ArgumentCombinations => ParameterArray.Aggregate(1L, static (product, sort) => Math.Min(product * sort.Size, Sort.Unbounded));

    public override int GetHashCode() => Id;

    public override string ToString() => Name;
}
