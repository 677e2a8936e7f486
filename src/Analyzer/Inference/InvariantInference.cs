using VerifyAnalyzer.Analyzer.Conditions.Encoding;
using VerifyAnalyzer.Analyzer.Conditions.Execution;
using VerifyAnalyzer.Analyzer.Conditions.Solving;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Inference;

/// <summary>
/// Guess and check (Houdini), over all loops at once: assume every guess at every head, weaken those that a round can break, and repeat
/// until none can be. Each guess holds on entry, so what is left holds by induction.
/// </summary>
internal sealed class InvariantInference(ProofExecutor execution, long budget)
{
    private const int Stages = 2;
    private const int RoundsBetweenLeaps = 5;
    private const int MaxFundedLoops = 8;

    /// <summary>Of a long way to a loop, induction uses this many steps from its start and as many from its end.</summary>
    private const int NearSteps = 40;

    /// <summary>However much its neighbours have used, a loop gets this fraction of a budget.</summary>
    private const int LeastShare = 64;

    private readonly Logic _logic = execution.Logic;
    private readonly Ages _ages = new(execution.Logic);
    private readonly RunningQuestion _firstRounds = new(execution);

    /// <summary>A budget for all stages, and more for each loop. One attempt may use half of what is left.</summary>
    private long _stepsLeft = (long)Math.Min(budget * (1 + (Math.Min(execution.Survey.Flow.Loops.Count, MaxFundedLoops) / 4.0)), long.MaxValue / 2);
    private Prospects? _prospects;
    private int _stage;
    private bool _hasGivenUp;

    /// <summary>
    /// False if a condition fails even with every loop in its first round. All invariants allow that round, so none can prove it.
    /// </summary>
    public bool MayProve(PathCondition path, Term condition)
    {
        TermFactory terms = _logic.Terms;
        var relevance = new Relevance(execution, _ages, [new Goal(path, [condition])]);
        List<Term> failure = [terms.Not(condition)];
        foreach (CutLoop loop in execution.Loops)
        {
            if (relevance.Quantities.TryGetValue(loop, out List<Quantity>? quantities) && quantities.Count > 0)
            {
                failure.Add(terms.Implies(loop.Invariant, terms.And(quantities.ConvertAll(quantity => terms.Equal(quantity.Head, quantity.Entry)))));
            }
        }

        return failure.Count > 1 && _firstRounds.Ask(path.Conjuncts(), failure, new Allowance(budget / 16), out _) != Answer.Sat;
    }

    /// <summary>Attaches to the loops what the next stage can prove for these goals. False if no stage is left to try.</summary>
    /// <remarks>Where the goals are <paramref name="checks"/>, a stage ends with nothing attached once it can prove none of them.</remarks>
    public bool Strengthen(List<Goal> goals, List<ReachedCheck>? checks = null)
    {
        if (_stage++ >= Stages || _hasGivenUp)
        {
            return false;
        }

        goals = _stage == 1 ? goals : goals.FindAll(DependsOnALoop);
        var relevance = new Relevance(execution, _ages, goals);
        if (_stage > 1 && checks is null)
        {
            // With no check to show when it is in vain, the stage gets less. Relations that the code does not spell seldom survive unknown code.
            bool meetsUnknownCode = relevance.Cone.Terms.Exists(term => _logic.Find(term)?.Cause?.Kind is CauseKind.CallEffect or CauseKind.CallResult);
            _stepsLeft = Math.Min(_stepsLeft, meetsUnknownCode ? budget / 12 : budget);
        }

        var loops = new List<Induction>();
        foreach (CutLoop loop in execution.Loops)
        {
            if (relevance.Quantities.TryGetValue(loop, out List<Quantity>? quantities) && quantities.Count > 0)
            {
                _logic.NoteOn(loop.Invariant).Links = [.. quantities.ConvertAll(quantity => quantity.Head), .. quantities.ConvertAll(quantity => quantity.Entry)];
                loops.Add(new Induction(loop, quantities, new Guesses(_logic, _ages, loop, relevance, isWide: _stage > 1).All));
            }
        }

        // Quantified invariants may build on these, though no check does.
        _prospects = checks is null || execution.QuantifierSites.Count > 0 ? null : new Prospects(execution, checks, budget / 16);
        if (!Settle(loops))
        {
            return true;
        }

        foreach (Induction induction in loops)
        {
            Term proved = Claimed(induction);
            _logic.AddFact(induction.Loop.Invariant, () => proved);
        }

        return loops.Count > 0 && (!_hasGivenUp || loops.Exists(induction => induction.AtHead.Count > 0));
    }

    /// <summary>The dearer stage is not spent on the chance that a goal which no loop bears on turns out to be unreachable.</summary>
    private bool DependsOnALoop(Goal goal)
    {
        var cone = new Cone(_logic, followsFacts: false);
        List<Term> path = goal.Path.Conjuncts();
        (goal.Values.Contains(_logic.Terms.False) ? path : new Slice(_logic, goal.Values, path).Connected).ForEach(cone.Add);
        return execution.Loops.Exists(loop => cone.Contains(loop.Invariant));
    }

    /// <summary>False if it was not worth finishing.</summary>
    private bool Settle(List<Induction> loops)
    {
        while (loops.Find(induction => !induction.IsInductive) is { } next)
        {
            long steps = Math.Max(_stepsLeft / 2, budget / LeastShare);
            var allowance = new Allowance(steps);
            bool? hasChanged = Weaken(next, loops, allowance);
            _stepsLeft -= steps - allowance.Steps;
            if (hasChanged is null)
            {
                return false;
            }

            foreach (Induction other in loops)
            {
                other.IsInductive = other == next || (other.IsInductive && !(hasChanged.Value && other.ReliesOn.Contains(next)));
            }
        }

        return true;
    }

    /// <summary>Weakens one loop's guesses until a round keeps them, given those of the others. True if any changed, and null if no check is left to gain from it.</summary>
    private bool? Weaken(Induction induction, List<Induction> loops, Allowance allowance)
    {
        induction.ReliesOn.Clear();
        if (induction.AtHead.Count == 0)
        {
            return false;
        }

        TermFactory terms = _logic.Terms;
        var question = new Question(execution, allowance) { IsThorough = false };
        induction.Premises ??= Premises(induction);
        induction.Premises.ForEach(question.Assert);
        for (int known = -1; known < induction.ReliesOn.Count;)
        {
            known = induction.ReliesOn.Count;
            foreach (Induction other in loops)
            {
                if (other != induction && question.Mentions(other.Loop.Invariant) && induction.ReliesOn.Add(other))
                {
                    question.Assert(Claimed(other));
                }
            }
        }

        bool leaps = false;
        for (int round = 0; ; round++)
        {
            leaps |= round % RoundsBetweenLeaps == 1;
            Term broken = terms.Not(terms.And(leaps ? induction.Guesses.Select(guess => guess.LastResort() ?? terms.True) : induction.AtBack));
            switch (broken == terms.False ? Answer.Unsat : question.Check([.. induction.AtHead, broken]))
            {
                case Answer.Unsat when leaps:
                    leaps = false;
                    continue;
                case Answer.Unsat:
                    return round > 0;
                case Answer.Sat:
                    induction.Guesses.ForEach(guess => guess.Admit(question.Model));
                    break;
                default:
                    induction.Guesses.Clear();
                    _hasGivenUp = true;
                    break;
            }

            induction.Restate();
            if (_prospects?.AreGone(() => loops.ConvertAll(Claimed)) == true)
            {
                return null;
            }
        }
    }

    private Term Claimed(Induction induction) => _logic.Terms.Implies(induction.Loop.Invariant, _logic.Terms.And(induction.AtHead));

    private List<Term> Premises(Induction induction)
    {
        CutLoop loop = induction.Loop;
        List<Term> subject = [loop.Invariant, .. induction.AtHead, .. induction.Quantities.ConvertAll(quantity => quantity.Back)];
        List<Term> path = loop.Back!.Path.Conjuncts();
        int distant = Math.Min(loop.Entry.Path.Depth, path.Count) - (2 * NearSteps);
        if (distant > 0)
        {
            path.RemoveRange(NearSteps, distant);
        }

        return new Slice(_logic, subject, path).Connected;
    }

    private sealed class Induction
    {
        public Induction(CutLoop loop, List<Quantity> quantities, List<Guess> guesses)
        {
            (Loop, Quantities, Guesses) = (loop, quantities, guesses);
            Restate();
        }

        public CutLoop Loop { get; }

        public List<Quantity> Quantities { get; }

        public List<Guess> Guesses { get; }

        public List<Term> AtHead { get; } = [];

        public List<Term> AtBack { get; } = [];

        public List<Term>? Premises { get; set; }

        /// <summary>The other loops whose guesses its last proof assumed.</summary>
        public HashSet<Induction> ReliesOn { get; } = [];

        public bool IsInductive { get; set; }

        public void Restate()
        {
            AtHead.Clear();
            AtBack.Clear();
            Guesses.ForEach(guess => guess.State(AtHead, AtBack));
        }
    }
}
