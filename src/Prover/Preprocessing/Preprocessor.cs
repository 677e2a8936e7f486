using VerifyAnalyzer.Prover.Models;

namespace VerifyAnalyzer.Prover.Preprocessing;

/// <summary>Rewrites a hard problem into an easier one with the same answer, and turns a model of that into one of the original.</summary>
internal sealed class Preprocessor(TermFactory terms, Budget budget)
{
    private const int MaxRounds = 8;

    private readonly List<Substitution> _rounds = [];

    /// <summary>Whether the result stands for the first assertions only as long as nothing is added to them.</summary>
    public bool IsFinal { get; private set; }

    /// <summary>The formulas to assert in place of the first assertions, which may be all that there is.</summary>
    public List<Term> Start(List<Term> assertions, bool areAll)
    {
        var facts = Split(Flattener.Flatten(Split(assertions), terms, budget));
        facts.AddRange(new CaseAnalysis(terms, budget).Consequences(facts));
        while (_rounds.Count < MaxRounds && Substitution.Solve(facts, terms, budget) is { } round)
        {
            _rounds.Add(round);
            facts = Split(facts.ConvertAll(round.Rewrite));
        }

        var lifter = new ChoiceLifter(terms, budget, new Subterms(budget).Add(facts).All.Count);
        facts = Split(Flattener.Flatten(Split(facts.ConvertAll(lifter.Rewrite)), terms, budget));
        var restrictions = areAll ? new SymmetryBreaker(terms, budget).Break(facts) : [];
        IsFinal = restrictions.Count > 0;
        return [.. facts, .. restrictions];
    }

    /// <summary>A formula that is equivalent wherever the first assertions hold.</summary>
    public Term Rewrite(Term formula)
    {
        foreach (var round in _rounds)
        {
            formula = round.Rewrite(formula);
        }

        return formula;
    }

    /// <summary>Gives values to the variables that were eliminated.</summary>
    public void Complete(Model model)
    {
        var evaluator = new Evaluator(terms, model, budget);
        for (var i = _rounds.Count - 1; i >= 0; i--)
        {
            foreach (var variable in _rounds[i].Solved)
            {
                model.Define(variable, evaluator.Evaluate(_rounds[i].Rewrite(variable)));
            }
        }
    }

    private List<Term> Split(List<Term> formulas) => Conjuncts.Of(formulas, terms, budget).FindAll(fact => fact != terms.True);
}
