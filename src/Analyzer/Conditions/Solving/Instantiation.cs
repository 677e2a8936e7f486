using VerifyAnalyzer.Analyzer.Conditions.Encoding;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Conditions.Solving;

/// <summary>
/// Instantiates a question's assumed quantifiers at the indexes in sight: some at once, and more wherever a model has one in range.
/// Terms that come from an instance are of a later generation than its index, and late generations trigger nothing.
/// </summary>
internal sealed class Instantiation(Logic logic, Question question)
{
    private const int MaxGeneration = 2;
    private const int MaxEagerInstances = 24;
    private const int MaxInstances = 600;
    private const int MaxInstancesOfOneARound = 12;

    private readonly List<Universal> _universals = [];
    private readonly Dictionary<Prover.Function, List<Candidate>> _applications = [];
    private readonly List<Candidate> _witnesses = [];
    private int _generation;
    private int _count;

    public void Notice(Term term)
    {
        if (term.Kind == TermKind.Apply)
        {
            if (!_applications.TryGetValue(term.Function!, out List<Candidate>? known))
            {
                _applications[term.Function!] = known = [];
            }

            known.Add(new Candidate(term, _generation));
        }
    }

    public void Add(Quantifier quantifier) => _universals.Add(new Universal(quantifier));

    public void AddWitness(Term index) => _witnesses.Add(new Candidate(index, _generation));

    public void Begin()
    {
        for (int i = 0; i < _universals.Count && _count < MaxEagerInstances; i++)
        {
            foreach (Candidate candidate in Matches(_universals[i].Quantifier))
            {
                if (candidate.Generation == 0 && _count < MaxEagerInstances)
                {
                    Instantiate(_universals[i], candidate);
                }
            }
        }
    }

    /// <summary>Adds the instances that may refute the model. False if there are none.</summary>
    public bool Continue(Model model)
    {
        int before = _count, known = _universals.Count;
        for (int generation = 0; generation <= MaxGeneration && _count == before; generation++)
        {
            for (int i = 0; i < _universals.Count && _count < MaxInstances; i++)
            {
                // The model says nothing of the quantifiers that this round's instances hold.
                Quantifier quantifier = _universals[i].Quantifier;
                if (i >= known || (Holds(model, quantifier.Atom) && Holds(model, quantifier.Reached)))
                {
                    Continue(model, _universals[i], generation);
                }
            }
        }

        return _count > before;
    }

    private static bool Holds(Model model, Term formula) => model.Evaluate(formula).Kind == TermKind.True;

    private void Continue(Model model, Universal universal, int generation)
    {
        Quantifier quantifier = universal.Quantifier;
        Rational from = model.Evaluate(quantifier.From).Value, to = model.Evaluate(quantifier.To).Value;
        var covered = new HashSet<Term>(universal.Indexes.ConvertAll(model.Evaluate));
        List<Candidate> candidates = Matches(quantifier);
        int lastResort = quantifier.Triggers.Patterns.Count == 0 ? 0 : 1;
        candidates.AddRange(_witnesses.ConvertAll(witness => witness with { Generation = witness.Generation + lastResort }));
        candidates.Add(new Candidate(quantifier.From, lastResort));
        candidates.Add(new Candidate(logic.Terms.Subtract(quantifier.To, logic.One), lastResort));
        for (int offset = -1; offset <= 1 && lastResort == 0; offset += 2)
        {
            // With the index hidden in arithmetic, as in a ring buffer, the range may have moved by one.
            candidates.AddRange(_witnesses.ConvertAll(witness => new Candidate(logic.Terms.Add(witness.Term, logic.Terms.Int(offset)), witness.Generation + 1)));
        }

        int limit = Math.Min(_count + MaxInstancesOfOneARound, MaxInstances);
        foreach (Candidate candidate in candidates)
        {
            if (candidate.Generation <= generation && _count < limit
                && model.Evaluate(candidate.Term) is var value && from <= value.Value && value.Value < to && covered.Add(value))
            {
                Instantiate(universal, candidate);
            }
        }
    }

    private List<Candidate> Matches(Quantifier quantifier)
    {
        List<Candidate> matches = quantifier.Triggers.Points.ConvertAll(point => new Candidate(point, 0));
        foreach (Triggers.Pattern pattern in quantifier.Triggers.Patterns)
        {
            foreach (Candidate application in _applications.TryGetValue(pattern.Function, out List<Candidate>? known) ? known : [])
            {
                logic.Meter.Tick();
                Term offset = logic.Terms.Subtract(application.Term.Arguments[pattern.Argument], pattern.Remainder);
                matches.Add(application with { Term = logic.Terms.Multiply(pattern.Sign, offset) });
            }
        }

        return matches;
    }

    private void Instantiate(Universal universal, Candidate index)
    {
        Quantifier quantifier = universal.Quantifier;
        TermFactory terms = logic.Terms;
        if (universal.Indexes.Contains(index.Term) || quantifier.InRange(index.Term) == terms.False)
        {
            return;
        }

        universal.Indexes.Add(index.Term);
        _count++;
        _generation = index.Generation + 1;
        Instance instance = quantifier.At(index.Term);
        question.AssertInstance(terms.And(quantifier.Reached, quantifier.Atom), quantifier.InRange(index.Term), terms.And(instance.Assumed, instance.Holds));
        _generation = 0;
    }

    private sealed record Candidate(Term Term, int Generation);

    private sealed record Universal(Quantifier Quantifier)
    {
        public List<Term> Indexes { get; } = [];
    }
}
