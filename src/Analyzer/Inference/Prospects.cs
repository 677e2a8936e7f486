using VerifyAnalyzer.Analyzer.Conditions.Execution;
using VerifyAnalyzer.Analyzer.Conditions.Solving;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Inference;

/// <summary>Whether the guesses that are left could prove any of some checks. Guesses only get weaker, so a check that they fail is lost to them.</summary>
internal sealed class Prospects(ProofExecutor execution, List<ReachedCheck> checks, long stepsOfAQuestion)
{
    /// <summary>Between two looks, inference takes at least this many steps, and a few times as many as the last look did.</summary>
    private const long LeastInterval = 20_000;
    private const int Patience = 3;

    private readonly Allowance _allowance = new(0);
    private Question? _question;
    private int _lost;
    private long _nextLook = execution.Logic.Meter.Steps + LeastInterval;

    /// <param name="guessed">What the guesses say of each loop now.</param>
    public bool AreGone(Func<List<Term>> guessed)
    {
        long before = execution.Logic.Meter.Steps;
        if (before < _nextLook)
        {
            return false;
        }

        List<Term> invariants = guessed();
        while (_lost < checks.Count && Fails(checks[_lost], invariants))
        {
            (_lost, _question) = (_lost + 1, null);
        }

        long after = execution.Logic.Meter.Steps;
        _nextLook = _question?.IsExact == false ? long.MaxValue : after + Math.Max(LeastInterval, Patience * (after - before));
        return _lost == checks.Count;
    }

    // With quantifiers or inexact arithmetic, a model does not show that a proof would fail.
    private bool Fails(ReachedCheck check, List<Term> invariants)
    {
        if (_question is null)
        {
            _question = new Question(execution, _allowance);
            _question.Assert(execution.Terms.Not(check.Condition));
            check.Path.Conjuncts().ForEach(_question.Assert);
        }

        invariants.ForEach(_question.Include);
        _allowance.Steps = stepsOfAQuestion;
        return _question.IsExact && _question.Check(invariants) == Answer.Sat;
    }
}
