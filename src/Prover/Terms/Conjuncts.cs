namespace VerifyAnalyzer.Prover;

internal static class Conjuncts
{
    /// <summary>Splits formulas at their outer conjunctions and negated disjunctions. Keeps the order, and drops repeats.</summary>
    public static List<Term> Of(IReadOnlyList<Term> formulas, TermFactory terms, Budget budget)
    {
        var conjuncts = new List<Term>();
        var seen = new TermMap<Term>();
        var pending = new List<Term>(formulas);
        pending.Reverse();
        while (pending.Count > 0)
        {
            budget.Spend(2);
            var formula = pending.Pop();
            if (seen.Contains(formula))
            {
                continue;
            }

            seen[formula] = formula;
            var isNegated = formula.Kind == TermKind.Not;
            var body = isNegated ? formula.Args[0] : formula;
            if (body.Kind != (isNegated ? TermKind.Or : TermKind.And))
            {
                conjuncts.Add(formula);
                continue;
            }

            for (var i = body.Args.Length - 1; i >= 0; i--)
            {
                pending.Add(isNegated ? terms.Not(body.Args[i]) : body.Args[i]);
            }
        }

        return conjuncts;
    }
}
