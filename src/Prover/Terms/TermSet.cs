namespace VerifyAnalyzer.Prover;

/// <summary>A set of terms, as one bit for each. Terms that are used together mostly have ids close together, and so share a word.</summary>
internal sealed class TermSet
{
    private readonly TermMap<int> _words = new();

    [MethodImpl(Hot.Shared)]
    public bool Contains(Term term) => (_words.ValueOf(term.Id >> 5) & 1 << term.Id) != 0;

    /// <summary>Returns whether the term is new.</summary>
    [MethodImpl(Hot.Path)]
    public bool Add(Term term)
    {
        ref var word = ref _words.PlaceOf(term.Id >> 5);
        var isNew = (word & 1 << term.Id) == 0;
        word |= 1 << term.Id;
        return isNew;
    }
}
