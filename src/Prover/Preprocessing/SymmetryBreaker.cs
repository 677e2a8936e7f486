namespace VerifyAnalyzer.Prover.Preprocessing;

/// <summary>
/// After Déharbe, Fontaine, Merz and Woltzenlogel Paleo. If the facts are the same under every permutation of some
/// constants, and a term must equal one of them, then it may as well equal one already in use or the first unused one.
/// What it adds keeps the facts satisfiable, but does not follow from them: nothing may be asserted or assumed afterwards.
/// </summary>
internal sealed class SymmetryBreaker(TermFactory terms, Budget budget)
{
    private const int MaxConstants = 30;
    private const int MaxDomains = 4;

    // Numbers each shape: an operator with the shapes of its arguments, sorted if their order does not matter.
    private readonly Dictionary<string, int> _shapes = [];

    /// <summary>Further facts, which rule out all but some of the models that differ only by a permutation.</summary>
    public List<Term> Break(List<Term> facts)
    {
        var analysis = new CaseAnalysis(terms, budget);
        var domains = facts.Select(fact => Membership(analysis.CasesOf(fact))).OfType<Term[]>()
            .GroupBy(static membership => string.Join(" ", membership.Skip(1).Select(static constant => constant.Id)))
            .OrderByDescending(static group => group.Count());
        foreach (var domain in domains.Take(MaxDomains))
        {
            var constants = domain.First().Skip(1).ToList();
            if (IsSymmetric(facts, constants))
            {
                return Restrict([.. domain.Select(static membership => membership[0]).Distinct()], constants);
            }
        }

        return [];
    }

    /// <summary>For cases that each equate one term with a constant: the term, then the constants by id.</summary>
    private static Term[]? Membership(List<Term> cases)
    {
        if (cases.Count is < 2 or > MaxConstants || !cases.TrueForAll(static @case => @case is { Kind: TermKind.Equal, Args: [{ Sort.Kind: SortKind.Uninterpreted }, _] }))
        {
            return null;
        }

        var subject = Array.Find(cases[0].Args, side => cases.TrueForAll(@case => @case.Args.Contains(side)));
        var constants = cases.ConvertAll(@case => @case.Args[@case.Args[0] == subject ? 1 : 0]);
        return subject is not null && constants.TrueForAll(static constant => constant.Kind == TermKind.Variable)
            ? [subject, .. constants.OrderBy(static constant => constant.Id)]
            : null;
    }

    /// <summary>One swap and one rotation generate all permutations.</summary>
    private bool IsSymmetric(List<Term> facts, List<Term> constants)
    {
        var parts = new Subterms(budget).Add(facts).All;
        var original = Shapes(place => place);
        return original.SetEquals(Shapes(place => place < 2 ? 1 - place : place)) && original.SetEquals(Shapes(place => (place + 1) % constants.Count));

        HashSet<int> Shapes(Func<int, int> permutation)
        {
            var shapes = new TermMap<int>();
            var operands = new TermMap<int[]>();
            foreach (var part in parts)
            {
                var renamed = part.Kind == TermKind.Variable && constants.IndexOf(part) is var place and >= 0 ? constants[permutation(place)] : part;
                var arguments = part.Kind is TermKind.And or TermKind.Or
                    ? operands[part] = [.. part.Args.SelectMany(argument => argument.Kind == part.Kind ? operands[argument]! : [shapes[argument]]).Distinct()]
                    : Array.ConvertAll(part.Args, argument => shapes[argument]);
                shapes[part] = Shape(renamed, arguments);
            }

            return [.. facts.Select(fact => shapes[fact])];
        }
    }

    private int Shape(Term term, int[] arguments)
    {
        budget.Spend(20 + 5 * arguments.Length);
        if (term.Kind is TermKind.And or TermKind.Or or TermKind.Equal or TermKind.Add)
        {
            Array.Sort(arguments);
        }

        var key = $"{(int)term.Kind} {term.Sort.Id} {(arguments.Length == 0 ? term.Id : term.Function?.Id)} {string.Join(" ", arguments)}";
        return _shapes.TryGetValue(key, out var shape) ? shape : _shapes[key] = _shapes.Count;
    }

    /// <summary>Takes the subjects in turn, each time one that mentions the fewest constants not yet in use.</summary>
    private List<Term> Restrict(List<Term> subjects, List<Term> constants)
    {
        var restrictions = new List<Term>();
        var mentions = subjects.ToDictionary(static subject => subject, subject => constants.FindAll(new Subterms(budget).Add([subject]).Contains));
        var used = new List<Term>();
        while (subjects.Count > 0)
        {
            budget.Spend(10L * subjects.Count);
            var subject = subjects.OrderBy(candidate => mentions[candidate].Except(used).Count()).First();
            subjects.Remove(subject);
            used.AddRange([.. mentions[subject].Except(used)]);
            if (used.Count + 1 >= constants.Count)
            {
                break;
            }

            used.Add(constants.Except(used).First());
            restrictions.Add(terms.Or(used.Select(constant => terms.Equal(subject, constant))));
        }

        return restrictions;
    }
}
