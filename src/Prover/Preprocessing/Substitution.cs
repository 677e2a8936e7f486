namespace VerifyAnalyzer.Prover.Preprocessing;

/// <summary>Eliminates the variables that asserted equations define.</summary>
internal sealed class Substitution(TermFactory terms, Budget budget) : TermRewriter(terms, budget)
{
    private const int MaxSolvedSum = 8;

    private readonly TermMap<Term> _definitions = new();

    public List<Term> Solved { get; } = [];

    /// <summary>Null if the facts define no variable.</summary>
    public static Substitution? Solve(List<Term> facts, TermFactory terms, Budget budget)
    {
        var substitution = new Substitution(terms, budget);
        facts.ForEach(substitution.Consider);
        substitution.Resolve();
        return substitution.Solved.Count > 0 ? substitution : null;
    }

    protected override Term Rewrite(Term term, Term[] arguments) => Terms.Rebuild(term, arguments);

    private void Consider(Term fact)
    {
        Budget.Spend(2);
        if (fact.Kind != TermKind.Equal)
        {
            TryDefine(fact.Kind == TermKind.Not ? fact.Args[0] : fact, Terms.Bool(fact.Kind != TermKind.Not));
        }
        else if (!TryDefine(fact.Args[1], fact.Args[0]) && !TryDefine(fact.Args[0], fact.Args[1]) && fact.Args[0].Sort.IsNumeric)
        {
            SolveSum(Terms.Subtract(fact.Args[0], fact.Args[1]));
        }
    }

    /// <summary>Solves <c>sum = 0</c> for a variable whose coefficient is 1 or -1.</summary>
    private void SolveSum(Term sum)
    {
        foreach (var summand in sum.Kind != TermKind.Add ? [sum] : sum.Args.Length <= MaxSolvedSum ? sum.Args : [])
        {
            var isNegated = summand.Kind == TermKind.Multiply && summand.Args[0].Value == -1;
            var variable = isNegated ? summand.Args[1] : summand;
            if (TryDefine(variable, isNegated ? Terms.Add(variable, sum) : Terms.Subtract(variable, sum)))
            {
                return;
            }
        }
    }

    private bool TryDefine(Term variable, Term definition)
    {
        if (variable.Kind != TermKind.Variable || _definitions.Contains(variable))
        {
            return false;
        }

        _definitions[variable] = definition;
        Solved.Add(variable);
        return true;
    }

    /// <summary>
    /// Rewrites each definition after those that it mentions, depth first. A variable met again while its own
    /// definition is open is part of a cycle, and stays.
    /// </summary>
    private void Resolve()
    {
        var open = new TermMap<Term>();
        var pending = new List<Term>(Solved);
        while (pending.Count > 0)
        {
            Budget.Spend(2);
            var term = pending[pending.Count - 1];
            var definition = _definitions[term];
            var count = pending.Count;
            if (!Results.Contains(term) && !(definition is not null && open.Contains(term)))
            {
                open[term] = term;
                pending.AddRange(Array.FindAll(definition is null ? term.Args : [definition], part => !Results.Contains(part)));
            }

            if (pending.Count == count)
            {
                pending.Pop();
                Results[term] ??= definition is null ? Rewrite(term) : Results[definition] ?? term;
            }
        }

        Solved.RemoveAll(variable => Results[variable] == variable);
    }
}
