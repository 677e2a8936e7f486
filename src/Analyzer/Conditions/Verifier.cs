using VerifyAnalyzer.Analyzer.Conditions.Encoding;
using VerifyAnalyzer.Analyzer.Conditions.Execution;
using VerifyAnalyzer.Analyzer.Conditions.Solving;
using VerifyAnalyzer.Analyzer.Inference;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Conditions;

/// <summary>Proves a procedure's checks, inferring loop invariants only for those that stay open without.</summary>
internal sealed class Verifier
{
    /// <summary>Work outside the prover, in the units of <see cref="Meter"/>.</summary>
    public const long MaxWork = 16_000_000;

    /// <summary>A member may use up this many whole budgets, beyond a little for each check.</summary>
    private const int BudgetsOfAMember = 8;

    /// <summary>On a long path most checks follow from what was first and last assumed.</summary>
    private const int RecentSteps = 24;
    private const int LongPath = 96;

    private readonly ProofExecutor _execution;
    private readonly ProofOptions _options;
    private readonly Dictionary<ReachedCheck, Query> _queries = [];
    private readonly RunningQuestion _running;

    /// <summary>Conjuncts that can hold together.</summary>
    private HashSet<Term> _reachable = [];
    private double _budgetsLeft = BudgetsOfAMember;

    private Verifier(Procedure procedure, ProofOptions options)
    {
        (_execution, _options) = (new ProofExecutor(new Survey(procedure), new Meter(MaxWork, options.Cancellation)), options);
        _running = new RunningQuestion(_execution) { KeepsAssertions = options.KeepsQueries };
    }

    private TermFactory Terms => _execution.Terms;

    /// <param name="procedure">What to prove.</param>
    /// <param name="options">How.</param>
    /// <param name="startsAgain">Is shown what is open before the dearer invariants are tried. True spares them: the caller has a better procedure to try.</param>
    /// <exception cref="LimitException">The procedure is too large.</exception>
    public static ProofOutcome Prove(Procedure procedure, ProofOptions options, Func<ProofOutcome, bool>? startsAgain = null) => new Verifier(procedure, options).Prove(startsAgain);

    private ProofOutcome Prove(Func<ProofOutcome, bool>? startsAgain)
    {
        List<ReachedCheck> open = _execution.Checks.FindAll(IsOpen);
        if (open.Count > 0 && _execution.Loops.Count > 0)
        {
            var inference = new InvariantInference(_execution, _options.Budget);
            List<ReachedCheck> hopeful = open.FindAll(check => inference.MayProve(check.Path, check.Condition));
            if (Strengthen(inference, hopeful, open) && hopeful.Count > 0 && startsAgain?.Invoke(OutcomeOf(open)) != true)
            {
                Strengthen(inference, hopeful, open);
            }

            if (new QuantifiedInference(_execution, _options.Budget).Strengthen(open))
            {
                _running.Forget();
                _reachable.Clear();
                open.RemoveAll(check => !IsOpen(check));
            }
        }

        ProofOutcome outcome = OutcomeOf(open);
        if (_options.KeepsQueries)
        {
            outcome.Queries.AddRange(_execution.Checks.ConvertAll(check => _queries[check]));
        }

        FindContradictions(outcome.Contradictions);
        outcome.Work = _execution.Logic.Meter.Used + _execution.Logic.Meter.Steps;
        return outcome;
    }

    private ProofOutcome OutcomeOf(List<ReachedCheck> open)
    {
        var outcome = new ProofOutcome(() => new Influences(_execution.Logic, open));
        foreach (ReachedCheck check in open)
        {
            if (!outcome.Open.ContainsKey(check.Claim))
            {
                outcome.Open[check.Claim] = _queries[check].Answer == Answer.Unknown ? new Cause(CauseKind.Budget) : Causes.Of(_execution.Logic, check);
            }
        }

        return outcome;
    }

    /// <summary>Infers one stage of invariants, and removes from both lists the checks that they prove. False if there were none.</summary>
    private bool Strengthen(InvariantInference inference, List<ReachedCheck> hopeful, List<ReachedCheck> open)
    {
        if (hopeful.Count == 0 || !inference.Strengthen(hopeful.ConvertAll(check => new Goal(check.Path, [check.Condition])), hopeful))
        {
            return false;
        }

        _running.Forget();
        _reachable.Clear();
        HashSet<ReachedCheck> proved = [.. hopeful.FindAll(check => !IsOpen(check))];
        hopeful.RemoveAll(proved.Contains);
        open.RemoveAll(proved.Contains);
        return true;
    }

    private bool IsOpen(ReachedCheck check)
    {
        Term denial = Terms.Not(check.Condition);
        if (!_options.KeepsQueries && check.Path.And(Terms, denial, null) is null)
        {
            return false;
        }

        Answer answer = Ask(check.Path, denial, out IReadOnlyList<Term> assertions);
        _queries[check] = new Query(check.Claim, _options.KeepsQueries ? assertions : [], answer);
        return answer != Answer.Unsat;
    }

    /// <summary>Whether a condition can hold on a path.</summary>
    private Answer Ask(PathCondition path, Term condition, out IReadOnlyList<Term> assertions)
    {
        assertions = [condition];
        if (condition == Terms.False)
        {
            return Answer.Unsat;
        }

        long budget = _budgetsLeft >= 1 ? _options.Budget : _options.Budget / 100;
        var allowance = new Allowance(budget);
        Answer answer = Answer.Sat;
        if (path.Depth > LongPath)
        {
            answer = Ask(new Slice(_execution.Logic, [condition], path.FirstAndLatest(RecentSteps)).Connected, [], ref assertions);
        }

        if (answer == Answer.Sat)
        {
            var slice = new Slice(_execution.Logic, [condition], path.Conjuncts());
            answer = Ask(slice.Connected, slice.Others, ref assertions);
        }

        _budgetsLeft -= ((double)(budget - allowance.Steps) / _options.Budget) - 0.01;
        return answer;

        Answer Ask(List<Term> connected, List<Term> others, ref IReadOnlyList<Term> told)
        {
            Answer first = _running.Ask(connected, [condition], allowance, out told);
            if (first != Answer.Sat || others.TrueForAll(_reachable.Contains))
            {
                return first;
            }

            // The rest shares nothing with the condition, but if it cannot hold the point is never reached.
            var reachability = new Question(_execution, allowance);
            int skipped = condition == Terms.True ? 0 : Math.Max(others.Count - LongPath, 0);
            others.GetRange(skipped, others.Count - skipped).ForEach(reachability.Assert);
            if (reachability.Check() != Answer.Unsat)
            {
                _reachable = skipped == 0 ? [.. others] : _reachable;
                return first;
            }

            told = reachability.Assertions;
            return Answer.Unsat;
        }
    }

    // The same assumption may have been lowered more than once, and contradicts only if no copy can be passed.
    private void FindContradictions(List<object> sites)
    {
        var passable = new HashSet<object>();
        foreach (Assumption assumption in _execution.Assumptions)
        {
            if (Ask(assumption.Path, assumption.Condition, out _) != Answer.Unsat)
            {
                passable.Add(assumption.Site);
            }
            else if (!sites.Contains(assumption.Site) && Ask(assumption.Path, Terms.True, out _) != Answer.Unsat)
            {
                sites.Add(assumption.Site);
            }
        }

        sites.RemoveAll(passable.Contains);
    }
}
