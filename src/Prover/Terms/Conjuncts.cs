namespace VerifyAnalyzer.Prover;

internal static class Conjuncts
{
    /// <summary>Splits formulas at their outer conjunctions and negated disjunctions. Keeps the order, and drops repeats.</summary>
    [MethodImpl(Hot.Path)]
    public static List<Term> Of(List<Term> formulas, TermFactory terms, Budget budget)
    {
        var conjuncts = new List<Term>();
        var seen = new TermSet();
        var pending = default(ShortList<Term>);
        for (var i = formulas.Count - 1; i >= 0; i--)
        {
            pending.Add(formulas[i]);
        }

        while (pending.Count > 0)
        {
            budget.Spend(2);
            var formula = pending.Pop();
            if (!seen.Add(formula))
            {
                continue;
            }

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
