using VerifyAnalyzer.Analyzer.Conditions.Encoding;
using VerifyAnalyzer.Analyzer.Conditions.Execution;
using VerifyAnalyzer.Analyzer.Conditions.Solving;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Inference;

/// <summary>Gives each loop before an open quantified check those <see cref="QuantifiedGuesses"/> that hold on entry and that every round keeps.</summary>
internal sealed class QuantifiedInference(ProofExecutor execution, long budget)
{
    private const int MaxGuessesOfALoop = 24;

    /// <summary>One question gets this fraction of the budget that all share.</summary>
    private const int Share = 8;

    private readonly long _stepsOfAQuestion = budget / Share;
    private readonly Logic _logic = execution.Logic;
    private readonly Ages _ages = new(execution.Logic);
    private long _stepsLeft = budget;

    /// <summary>False if no loop gained anything.</summary>
    public bool Strengthen(List<ReachedCheck> open)
    {
        if (execution.QuantifierSites.Count == 0)
        {
            return false;
        }

        var claimed = new Cone(_logic, followsFacts: false);
        open.ForEach(check => claimed.Add(check.Condition));
        List<Term> wanted = claimed.Terms.FindAll(execution.QuantifierSites.ContainsKey);
        bool hasGained = false;
        foreach (CutLoop loop in execution.Loops.Where(loop => loop.Back is not null))
        {
            List<Func<State, Term>> guesses = [.. wanted.Where(atom => execution.QuantifierSites[atom].Position > loop.Position && _stepsLeft > 0)
                .SelectMany(atom => new QuantifiedGuesses(execution, _ages, loop, execution.QuantifierSites[atom], _logic.NoteOn(atom).Quantifier!).All())
                .Take(MaxGuessesOfALoop).Where(guess => Follows(loop.Entry, _logic.Terms.True, guess))];
            if (Settle(loop, guesses) is var proved && proved != _logic.Terms.True)
            {
                _logic.AddFact(loop.Invariant, () => _logic.Terms.Implies(loop.Invariant, proved));
                hasGained = true;
            }
        }

        return hasGained;
    }

    /// <summary>Drops guesses until a round keeps the rest, and returns what those say at the head.</summary>
    private Term Settle(CutLoop loop, List<Func<State, Term>> guesses)
    {
        while (true)
        {
            Term assumed = _logic.Terms.And(guesses.ConvertAll(guess => guess(loop.Head)));
            if (guesses.RemoveAll(guess => !Follows(loop.Back!, assumed, guess)) == 0)
            {
                return assumed;
            }
        }
    }

    private bool Follows(State state, Term assumed, Func<State, Term> guess)
    {
        Term denial = _logic.Terms.Not(guess(state));
        if (denial == _logic.Terms.False || _stepsLeft <= 0)
        {
            return denial == _logic.Terms.False;
        }

        var allowance = new Allowance(_stepsOfAQuestion);
        var question = new Question(execution, allowance);
        question.Assert(denial);
        question.Assert(assumed);
        new Slice(_logic, [denial, assumed], state.Path.Conjuncts()).Connected.ForEach(question.Assert);
        Answer answer = question.Check();
        _stepsLeft -= _stepsOfAQuestion - allowance.Steps;
        return answer == Answer.Unsat;
    }
}
