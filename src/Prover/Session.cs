using VerifyAnalyzer.Prover.Combination;
using VerifyAnalyzer.Prover.Preprocessing;

namespace VerifyAnalyzer.Prover;

/// <summary>
/// An engine, with what it has been given over one or more checks. It holds a prefix of the solver's assertions for
/// good; the rest it assumes. It answers Sat only after evaluating the input, as written, in the model.
/// </summary>
internal sealed class Session(TermFactory terms, Budget budget, SolverOptions options, bool preprocesses)
{
    private readonly Engine _engine = new(terms, budget, options.Combination, options.Observer) { ExpectsHardProblem = preprocesses };
    private readonly Preprocessor? _preprocessor = preprocesses ? new(terms, budget) : null;

    // The terms of the lasting assertions, and the further ones of all that was ever assumed.
    private readonly Subterms _lasting = new(budget);
    private readonly TermSet _everAssumed = new();
    private ShortList<Term> _pending;
    private int _everAssumedCount;
    private int _measured;
    private int _given;
    private int _checks;
    private int _live;

    /// <summary>How many of the solver's assertions it holds for good.</summary>
    public int AssertionCount { get; private set; }

    /// <summary>Whether a new session could do no better on the check at hand.</summary>
    public bool IsIdeal { get; private set; }

    /// <summary>Whether it can serve another check.</summary>
    public bool IsReusable => _preprocessor?.IsFinal != true;

    /// <summary>The steps worth spending here before starting afresh.</summary>
    public long Allowance => 100_000 + 150L * (_lasting.All.Count + _live);

    public Model Model => _engine.Candidate.Model;

    public List<Term> Core { get; private set; } = [];

    /// <summary>Takes note of the next check. Returns whether that has a use for most of what is here.</summary>
    [MethodImpl(Hot.Path)]
    public bool Prepare(List<Term> assertions, int lastingCount, IReadOnlyList<Term> assumptions)
    {
        AssertionCount = Math.Max(AssertionCount, lastingCount);
        _lasting.Add(assertions.GetRange(_measured, AssertionCount - _measured));
        _measured = AssertionCount;
        _checks++;
        _live = 0;
        foreach (var formula in Assumed(assertions, assumptions))
        {
            _pending.Add(formula);
        }

        for (var live = new TermSet(); _pending.Count > 0;)
        {
            budget.Spend(1);
            var term = _pending.Pop();
            if (!_lasting.Contains(term) && live.Add(term))
            {
                _everAssumedCount += _everAssumed.Add(term) ? 1 : 0;
                _live++;
                foreach (var argument in term.Args)
                {
                    _pending.Add(argument);
                }
            }
        }

        var stale = _everAssumedCount - _live;
        IsIdeal = preprocesses && stale == 0 && _given == assertions.Count;
        return stale <= 8 + (_lasting.All.Count + _live) / 3;
    }

    public Answer Check(List<Term> assertions, IReadOnlyList<Term> assumptions)
    {
        _engine.Encoder.Reserve(_lasting.All.Count + _everAssumedCount);
        var added = assertions.GetRange(_given, AssertionCount - _given);
        _engine.Assert(_preprocessor is null ? added : _checks == 1 ? _preprocessor.Start(added, areAll: assumptions.Count == 0 && AssertionCount == assertions.Count) : added.ConvertAll(_preprocessor.Rewrite));
        _given = AssertionCount;
        var assumed = Assumed(assertions, assumptions);
        var given = _preprocessor is null ? assumed : assumed.ConvertAll(_preprocessor.Rewrite);
        var answer = _engine.Check(given);
        if (answer == Answer.Unsat)
        {
            // The engine's core is a subsequence of what it was given.
            Core = [];
            for (int i = 0, next = 0; next < _engine.Core.Count; i++)
            {
                if (given[i] == _engine.Core[next])
                {
                    next++;
                    if (i >= given.Count - assumptions.Count)
                    {
                        Core.Add(assumed[i]);
                    }
                }
            }
        }

        return answer != Answer.Sat || Holds(assertions, assumptions) ? answer : Answer.Unknown;
    }

    private List<Term> Assumed(List<Term> assertions, IReadOnlyList<Term> assumptions)
    {
        var assumed = assertions.GetRange(AssertionCount, assertions.Count - AssertionCount);
        assumed.AddRange(assumptions);
        return assumed;
    }

    private bool Holds(List<Term> assertions, IReadOnlyList<Term> assumptions)
    {
        _preprocessor?.Complete(Model);
        var input = new List<Term>(assertions);
        input.AddRange(assumptions);
        return Model.Satisfies(input, budget);
    }
}
