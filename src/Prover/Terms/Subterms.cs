namespace VerifyAnalyzer.Prover;

/// <summary>The different terms within those added, parts before wholes.</summary>
internal sealed class Subterms(Budget budget) : TermWalk(budget)
{
    private readonly TermSet _seen = new();

    public readonly List<Term> All = [];

    public bool Contains(Term term) => _seen.Contains(term);

    public Subterms Add(IReadOnlyList<Term> terms)
    {
        for (var i = 0; i < terms.Count; i++)
        {
            Walk(terms[i]);
        }

        return this;
    }

    [MethodImpl(Hot.Path)]
    protected override bool IsDone(Term term) => _seen.Contains(term);

    [MethodImpl(Hot.Path)]
    protected override void Visit(Term term)
    {
        _seen.Add(term);
        All.Add(term);
    }
}
