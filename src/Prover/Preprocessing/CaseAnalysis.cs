namespace VerifyAnalyzer.Prover.Preprocessing;

/// <summary>Draws from asserted disjunctions what holds in every case. The search could learn it only path by path, as it has no atom for it.</summary>
internal sealed class CaseAnalysis(TermFactory terms, Budget budget)
{
    private const int MaxCaseSize = 64;

    /// <summary>Consequences of the facts.</summary>
    public List<Term> Consequences(List<Term> facts)
    {
        var found = new List<Term>();
        foreach (var fact in facts)
        {
            if (CasesOf(fact) is { Count: > 1 } cases)
            {
                AddCommonEqualities(cases, found);
                AddRange(cases, found);
            }
        }

        return found;
    }

    /// <summary>The disjuncts of a formula, which is its own only one if it is no disjunction.</summary>
    public List<Term> CasesOf(Term fact) => Conjuncts.Of([terms.Not(fact)], terms, budget).ConvertAll(terms.Not);

    private static List<Term> EquationsOf(Term @case) =>
        (@case.Kind != TermKind.And ? [@case] : @case.Args.Length <= MaxCaseSize ? @case.Args : [])
        .Where(part => part.Kind == TermKind.Equal && !part.Args[0].IsBool).ToList();

    /// <summary>Refines, case by case, the groups of terms that every case so far makes equal.</summary>
    private void AddCommonEqualities(List<Term> cases, List<Term> found)
    {
        List<List<Term>> groups = [[.. EquationsOf(cases[0]).SelectMany(static equation => equation.Args).Distinct()]];
        for (var i = 0; i < cases.Count && groups.Count > 0; i++)
        {
            var leaders = new TermMap<Term>();
            foreach (var equation in EquationsOf(cases[i]))
            {
                budget.Spend(10);
                leaders[Leader(leaders, equation.Args[0])] = Leader(leaders, equation.Args[1]);
            }

            groups = [.. groups.SelectMany(group => group.GroupBy(term => Leader(leaders, term))).Select(static group => group.ToList()).Where(static group => group.Count > 1)];
        }

        found.AddRange(groups.SelectMany(group => group.Skip(1).Select(term => terms.Equal(group[0], term))));
    }

    private static Term Leader(TermMap<Term> leaders, Term term)
    {
        while (leaders[term] is { } next && next != term)
        {
            term = next;
        }

        return term;
    }

    /// <summary>A term that equals one of some numbers lies between the least and the greatest.</summary>
    private void AddRange(List<Term> cases, List<Term> found)
    {
        if (cases.TrueForAll(@case => @case.Kind == TermKind.Equal && @case.Args[1].Kind == TermKind.Number && @case.Args[0] == cases[0].Args[0]))
        {
            var (subject, values) = (cases[0].Args[0], cases.ConvertAll(static @case => @case.Args[1].Value));
            found.Add(terms.LessOrEqual(terms.Number(subject.Sort, values.Min()), subject));
            found.Add(terms.LessOrEqual(subject, terms.Number(subject.Sort, values.Max())));
        }
    }
}
