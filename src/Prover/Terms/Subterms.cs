namespace VerifyAnalyzer.Prover;

/// <summary>The different terms within those added, parts before wholes.</summary>
internal sealed class Subterms(Budget budget, Subterms? excluded = null) : TermWalk(budget)
{
    private readonly TermMap<Term> _seen = new();

    public List<Term> All { get; } = [];

    public bool Contains(Term term) => _seen.Contains(term);

    public Subterms Add(IReadOnlyList<Term> terms)
    {
        for (var i = 0; i < terms.Count; i++)
        {
            Walk(terms[i]);
        }

        return this;
    }

    protected override bool IsDone(Term term) => _seen.Contains(term) || excluded?.Contains(term) == true;

    protected override void Visit(Term term) => All.Add(_seen[term] = term);
}
