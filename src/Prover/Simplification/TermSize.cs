namespace VerifyAnalyzer.Prover.Simplification;

/// <summary>The size of a term, both with its parts shared and written out in full.</summary>
internal sealed class TermSize
{
    private readonly double _writtenOut;

    public TermSize(Term term)
    {
        var parts = new Subterms(new()).Add([term]).All;
        var sizes = new TermMap<double>();
        parts.ForEach(part => sizes[part] = 1 + part.Args.Sum(argument => sizes[argument]));
        Distinct = parts.Count;
        _writtenOut = sizes[term];
    }

    public int Distinct { get; }

    public bool IsAtMost(TermSize other) => Distinct <= other.Distinct && _writtenOut <= other._writtenOut;
}
