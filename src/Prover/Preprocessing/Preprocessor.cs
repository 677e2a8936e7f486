using VerifyAnalyzer.Prover.Models;

namespace VerifyAnalyzer.Prover.Preprocessing;

/// <summary>Rewrites a hard problem into an easier one with the same answer, and turns a model of that into one of the original.</summary>
internal sealed class Preprocessor(TermFactory terms, Budget budget)
{
    private const int MaxRounds = 8;

    private readonly List<Substitution> _rounds = [];

    /// <summary>The formulas to assert in place of the first assertions.</summary>
    public List<Term> Start(List<Term> assertions)
    {
        var facts = Conjuncts.Of(assertions, terms, budget);
        while (_rounds.Count < MaxRounds && Substitution.Solve(facts, terms, budget) is { } round)
        {
            _rounds.Add(round);
            facts = Conjuncts.Of(facts.ConvertAll(round.Rewrite), terms, budget);
        }

        return facts;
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
}
