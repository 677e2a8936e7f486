namespace VerifyAnalyzer.Prover;

/// <summary>What a function is in a model.</summary>
public sealed class FunctionTable
{
    internal FunctionTable(IReadOnlyList<(IReadOnlyList<Term> Arguments, Term Value)> entries, Term otherwise)
    {
        Entries = entries;
        Otherwise = otherwise;
    }

    /// <summary>Its value at some arguments, no two of them the same.</summary>
    public IReadOnlyList<(IReadOnlyList<Term> Arguments, Term Value)> Entries { get; }

    /// <summary>Its value at all other arguments.</summary>
    public Term Otherwise { get; }
}
