using VerifyAnalyzer.Analyzer.Conditions;
using VerifyAnalyzer.Analyzer.Conditions.Encoding;
using VerifyAnalyzer.Analyzer.Conditions.Execution;
using VerifyAnalyzer.Analyzer.Conditions.Solving;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Replay;

/// <summary>Looks for inputs on which claims fail. A model is only a guess: nothing counts until a replay confirms it.</summary>
internal sealed class FailureSearch
{
    private const long MaxWork = 4_000_000;
    private const int MaxRounds = 9;
    private const int MaxModels = 3;
    private const int MaxRejections = 4;
    private const int Patience = 12;
    private const int BudgetsOfAMember = 3;
    private const long MaxReplaySteps = 400_000;
    private const long MaxMutationSteps = 100_000;
    private const int UsualMaxLength = 1 << 20;

    /// <summary>The shortest array in which two indexes can add up to more than an int holds.</summary>
    private const int LeastHugeLength = (1 << 30) + 1;

    private readonly Procedure _procedure;
    private readonly ProofOptions _options;
    private readonly Func<Failure, bool> _accept;

    /// <summary>The claims not yet settled, each with the number of its failures that were not accepted.</summary>
    private readonly Dictionary<Claim, int> _wanted = [];
    private readonly HashSet<Claim> _mutated = [];
    private double _budgetsLeft = BudgetsOfAMember;
    private int _maxLength = UsualMaxLength;
    private bool _hasLimitedLengths;

    private FailureSearch(Procedure procedure, ProofOptions options, Func<Failure, bool> accept) =>
        (_procedure, _options, _accept) = (procedure, options, accept);

    /// <summary>Offers replayed failures of the claims, the most readable first. Accepting one settles its claim.</summary>
    /// <remarks>As a last resort, the claims that <paramref name="mayNeedHugeArrays"/> are tried on arrays of any length.</remarks>
    public static void Find(Procedure procedure, IReadOnlyCollection<Claim> claims, ProofOptions options, Func<Failure, bool> accept, Func<Claim, bool>? mayNeedHugeArrays = null)
    {
        if (claims.Count == 0)
        {
            return;
        }

        var search = new FailureSearch(procedure, options, accept);
        foreach (Claim claim in claims)
        {
            search._wanted[claim] = 0;
        }

        try
        {
            var survey = new Survey(procedure);
            search.Deepen(survey);
            foreach (Claim claim in claims.Where(claim => mayNeedHugeArrays?.Invoke(claim) != true || !search._hasLimitedLengths))
            {
                search._wanted.Remove(claim);
            }

            search._maxLength = Domain.MaxArrayLength;
            search.Deepen(survey);
        }
        catch (LimitException)
        {
            // A search that is too large finds nothing more, which leaves the other claims unproved.
        }
    }

    private void Deepen(Survey survey)
    {
        var tooHard = new HashSet<Claim>();
        bool isTruncated = true;
        for (int rounds = 1; rounds <= MaxRounds && isTruncated && _wanted.Count > 0 && _budgetsLeft > 0; rounds *= 3)
        {
            var execution = new BoundedExecutor(survey, new Meter(MaxWork, _options.Cancellation), rounds);
            isTruncated = execution.IsTruncated;
            foreach (IGrouping<Claim, ReachedCheck> checks in execution.Checks.GroupBy(check => check.Claim))
            {
                if (_wanted.ContainsKey(checks.Key) && !tooHard.Contains(checks.Key) && _budgetsLeft > 0)
                {
                    var allowance = new Allowance(_options.Budget / 2);
                    if ((!Search(execution, checks, allowance) && tooHard.Add(checks.Key)) || (isTruncated && rounds == MaxRounds && _mutated.Count == 0))
                    {
                        Sample(execution, checks);
                    }

                    _budgetsLeft -= 0.5 - ((double)allowance.Steps / _options.Budget);
                }
            }
        }
    }

    /// <summary>False if the prover gave up.</summary>
    private bool Search(BoundedExecutor execution, IGrouping<Claim, ReachedCheck> checks, Allowance allowance)
    {
        TermFactory terms = execution.Terms;
        Term fails = terms.Or(checks.Select(check => terms.And(check.Path.Whole(terms), terms.Not(check.Condition))));
        if (fails == terms.False)
        {
            return true;
        }

        var question = new Question(execution, allowance);
        question.Assert(fails);
        var preferences = new Preferences(execution, question, _maxLength);
        _hasLimitedLengths |= preferences.LimitsLengths;
        for (int attempt = 0; attempt < MaxModels && _wanted.ContainsKey(checks.Key); attempt++)
        {
            question.Refinement.Patience = attempt == 0 ? 0 : Patience;
            if (question.Check() is var answer and not Answer.Sat)
            {
                return answer == Answer.Unsat;
            }

            Model first = question.Model;
            question.Refinement.Patience = attempt == 0 ? 0 : Patience;
            long kept = Math.Max(allowance.Steps - (_options.Budget / 8), 0);
            allowance.Steps -= kept;
            Model best = preferences.Improve(first);
            allowance.Steps += kept;
            if (!Replay(execution, best) && question.Refinement.IsNeeded && _mutated.Add(checks.Key))
            {
                Mutate(execution, best, checks.Key);
            }

            if (best != first && _wanted.TryGetValue(checks.Key, out int rejections) && rejections == 0)
            {
                Replay(execution, first);
            }

            question.Assert(terms.Or(preferences.Choices
                .Where(choice => execution.Logic.NoteOn(choice).Domain!.Kind != DomainKind.Reference)
                .Select(choice => terms.Not(terms.Equal(choice, best.Evaluate(choice))))));
        }

        return true;
    }

    /// <summary>Where the prover cannot find a failure, other numbers in an input that merely reaches the check may still give one.</summary>
    private void Sample(BoundedExecutor execution, IGrouping<Claim, ReachedCheck> checks)
    {
        if (_wanted.ContainsKey(checks.Key) && _mutated.Add(checks.Key))
        {
            var question = new Question(execution, new Allowance(_options.Budget / 16));
            question.Assert(checks.First().Path.Whole(execution.Terms));
            var preferences = new Preferences(execution, question, _maxLength);
            if (question.Check() == Answer.Sat)
            {
                Mutate(execution, preferences.Improve(question.Model), checks.Key);
            }
        }
    }

    private void Mutate(BoundedExecutor execution, Model model, Claim claim)
    {
        long stepsLeft = MaxMutationSteps;
        foreach (Mutation mutation in new Mutations().All())
        {
            if (stepsLeft <= 0 || !_wanted.ContainsKey(claim))
            {
                return;
            }

            var run = new Run(_procedure, new EntryState(execution, model, mutation, _maxLength), MaxMutationSteps / 5, _options.Cancellation);
            Offer(run);
            stepsLeft -= run.Steps;
        }
    }

    private bool Replay(BoundedExecutor execution, Model model) =>
        (_maxLength > UsualMaxLength && Replay(execution, model, (_, domain, value) => domain == Domain.Length && value > LeastHugeLength ? LeastHugeLength : value))
        || Replay(execution, model, null);

    private bool Replay(BoundedExecutor execution, Model model, Mutation? mutation) =>
        Offer(new Run(_procedure, new EntryState(execution, model, mutation, _maxLength), MaxReplaySteps, _options.Cancellation));

    /// <summary>True if the run fails a claim that was wanted.</summary>
    private bool Offer(Run run)
    {
        if (!run.Fails() || !_wanted.ContainsKey(run.Claim))
        {
            return false;
        }

        if (_accept(run) || ++_wanted[run.Claim] >= MaxRejections)
        {
            _wanted.Remove(run.Claim);
        }

        return true;
    }
}
