namespace VerifyAnalyzer.Prover;

/// <summary>Maps terms to terms from the leaves up, remembering each result.</summary>
internal abstract class TermRewriter(TermFactory terms, Budget budget) : TermWalk(budget)
{
    protected readonly TermFactory Terms = terms;

    protected readonly TermMap<Term> Results = new();

    [MethodImpl(Hot.Path)]
    public Term Rewrite(Term term)
    {
        Walk(term);
        return Results[term]!;
    }

    /// <summary>The result for a term, given the results for its arguments.</summary>
    protected abstract Term Rewrite(Term term, Term[] arguments);

    [MethodImpl(Hot.Path)]
    protected sealed override bool IsDone(Term term) => Results.Contains(term);

    [MethodImpl(Hot.Path)]
    protected sealed override void Visit(Term term)
    {
        var arguments = term.Args.Length == 0 ? term.Args : new Term[term.Args.Length];
        for (var i = 0; i < arguments.Length; i++)
        {
            arguments[i] = Results[term.Args[i]]!;
        }

        var result = Rewrite(term, arguments);
        Budget.Spend(2 + result.Value.Cost);
        Results[term] = result;
    }
}
