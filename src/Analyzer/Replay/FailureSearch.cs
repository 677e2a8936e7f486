using System.Numerics;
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
    private const int BudgetsOfAMember = 8;
    private const long MaxReplaySteps = 400_000;
    private const long MaxMutationSteps = 100_000;
    private const int MaxMutatedTurns = 6;
    private const int RandomMutations = 100;

    private readonly Procedure _procedure;
    private readonly ProofOptions _options;
    private readonly Func<Failure, bool> _accept;

    /// <summary>The claims not yet settled, each with the number of its failures that were not accepted.</summary>
    private readonly Dictionary<Claim, int> _wanted = [];
    private readonly HashSet<Claim> _mutated = [];
    private double _budgetsLeft = BudgetsOfAMember;

    private FailureSearch(Procedure procedure, ProofOptions options, Func<Failure, bool> accept) =>
        (_procedure, _options, _accept) = (procedure, options, accept);

    /// <summary>Offers replayed failures of the claims, the most readable first. Accepting one settles its claim.</summary>
    public static void Find(Procedure procedure, IReadOnlyCollection<Claim> claims, ProofOptions options, Func<Failure, bool> accept)
    {
        var search = new FailureSearch(procedure, options, accept);
        foreach (Claim claim in claims)
        {
            search._wanted[claim] = 0;
        }

        try
        {
            search.Deepen();
        }
        catch (LimitException)
        {
            // A search that is too large finds nothing more, which leaves the other claims unproved.
        }
    }

    private void Deepen()
    {
        var survey = new Survey(_procedure);
        bool isTruncated = true;
        for (int rounds = 1; rounds <= MaxRounds && isTruncated && _wanted.Count > 0; rounds *= 3)
        {
            var execution = new BoundedExecutor(survey, new Meter(MaxWork, _options.Cancellation), rounds);
            isTruncated = execution.IsTruncated;
            foreach (IGrouping<Claim, ReachedCheck> checks in execution.Checks.GroupBy(check => check.Claim))
            {
                if (_wanted.ContainsKey(checks.Key) && _budgetsLeft > 0)
                {
                    var allowance = new Allowance(_options.Budget);
                    Search(execution, checks, allowance);
                    _budgetsLeft -= 1 - ((double)allowance.Steps / _options.Budget);
                }
            }
        }
    }

    private void Search(BoundedExecutor execution, IGrouping<Claim, ReachedCheck> checks, Allowance allowance)
    {
        TermFactory terms = execution.Terms;
        Term fails = terms.Or(checks.Select(check => terms.And(check.Path.Whole(terms), terms.Not(check.Condition))));
        if (fails == terms.False)
        {
            return;
        }

        var question = new Question(execution, allowance);
        question.Assert(fails);
        var preferences = new Preferences(execution, question);
        for (int attempt = 0; attempt < MaxModels && _wanted.ContainsKey(checks.Key); attempt++)
        {
            question.Refinement.Patience = attempt == 0 ? 0 : Patience;
            if (question.Check() != Answer.Sat)
            {
                return;
            }

            Model first = question.Model;
            question.Refinement.Patience = Patience;
            Model best = preferences.Improve(first);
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
    }

    /// <summary>Tries sample values in place of the model's: for one number at a time, for all at once, and in mixtures.</summary>
    private void Mutate(BoundedExecutor execution, Model model, Claim claim)
    {
        var samples = new Dictionary<Domain, List<BigInteger>>();
        int turns = 0, longest = 1;
        long stepsLeft = MaxMutationSteps;
        Try((_, _, value) => value);
        for (int sample = 0; sample < longest; sample++)
        {
            for (int only = turns > 1 ? 0 : turns; only <= turns; only++)
            {
                Try((turn, domain, value) => turn == only || only == turns ? Sample(domain, sample) : value);
            }
        }

        uint seed = 1;
        for (int i = 0; i < RandomMutations && turns > 1; i++)
        {
            Try((_, domain, value) => (seed = unchecked((seed * 1664525) + 1013904223)) >> 30 == 0 ? value : Sample(domain, (int)((seed >> 12) & 0xFFFF)));
        }

        BigInteger Sample(Domain domain, int index)
        {
            if (!samples.TryGetValue(domain, out List<BigInteger>? values))
            {
                samples[domain] = values = Samples.Of(domain);
                longest = Math.Max(longest, values.Count);
            }

            return values[index % values.Count];
        }

        void Try(Mutation mutation)
        {
            if (stepsLeft > 0 && _wanted.ContainsKey(claim))
            {
                var entry = new EntryState(execution, model, mutation);
                var run = new Run(_procedure, entry, MaxMutationSteps / 10, _options.Cancellation);
                Offer(run);
                stepsLeft -= run.Steps;
                turns = turns > 0 ? turns : Math.Min(entry.Turns, MaxMutatedTurns);
            }
        }
    }

    private bool Replay(BoundedExecutor execution, Model model) =>
        Offer(new Run(_procedure, new EntryState(execution, model, null), MaxReplaySteps, _options.Cancellation));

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
