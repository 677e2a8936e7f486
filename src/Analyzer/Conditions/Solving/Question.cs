using VerifyAnalyzer.Analyzer.Conditions.Encoding;
using VerifyAnalyzer.Analyzer.Conditions.Execution;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Conditions.Solving;

/// <summary>The solver steps left for one purpose.</summary>
internal sealed class Allowance(long steps)
{
    public long Steps { get; set; } = steps;
}

/// <summary>
/// Whether some formulas can hold together, given the facts on their terms, lemmas and instances of quantifiers.
/// Unsat is certain. Sat means only that these did not refute the formulas.
/// </summary>
internal sealed class Question
{
    private const int Positive = 1, Negative = 2, Both = Positive | Negative;
    private const int MaxRounds = 40;

    private readonly Logic _logic;
    private readonly Allowance _allowance;
    private readonly Solver _solver;
    private readonly Instantiation _instantiation;
    private readonly TermNumbers _polarities = new();
    private readonly Stack<Term> _pending = new();
    private readonly List<int> _pendingPolarities = [];
    private bool _hasQuantifiers;

    public Question(Executor execution, Allowance allowance)
    {
        (_logic, _allowance) = (execution.Logic, allowance);
        _solver = new Solver(_logic.Terms);
        _instantiation = new Instantiation(_logic, this);
        Refinement = new Refinement(_logic, execution.Arithmetic, this);
    }

    /// <summary>Whether a model is tested against the quantifiers and the true arithmetic before the answer is Sat.</summary>
    public bool IsThorough { get; init; } = true;

    public Refinement Refinement { get; }

    /// <summary>Whether the solver knows all there is to know of its terms: none is a quantifier, or arithmetic that needs lemmas.</summary>
    public bool IsExact => !_hasQuantifiers && !Refinement.IsNeeded;

    /// <summary>All that the solver was told.</summary>
    public List<Term> Assertions { get; } = [];

    /// <summary>Every term so far, in order of first mention.</summary>
    public List<Term> Mentioned { get; } = [];

    public Model Model => _solver.Model;

    public IReadOnlyList<Term> Core => _solver.UnsatCore;

    public bool Mentions(Term term) => _polarities[term] != 0;

    public void Assert(Term formula)
    {
        State(formula);
        Include(formula);
    }

    /// <summary>Brings in the facts on a formula that will be assumed.</summary>
    public void Include(Term formula)
    {
        Push(formula, Positive);
        Drain();
    }

    /// <summary>Asserts an implication whose premises are not to count as denied quantifiers.</summary>
    public void AssertInstance(Term premises, Term inRange, Term conclusion)
    {
        TermFactory terms = _logic.Terms;
        State(terms.Or([terms.Not(premises), terms.Not(inRange), conclusion]));
        Push(inRange, Both);
        Push(conclusion, Positive);
        Drain();
    }

    public Answer Check(IReadOnlyList<Term>? assumptions = null)
    {
        foreach (Term assumption in assumptions ?? [])
        {
            Include(assumption);
        }

        _instantiation.Begin();
        for (int round = 0; ; round++)
        {
            Refinement.ComparePairs();
            if (_allowance.Steps <= 0)
            {
                return Answer.Unknown;
            }

            Answer answer = _solver.Check(assumptions, _allowance.Steps, _logic.Meter.Cancellation);
            _allowance.Steps -= _solver.Steps;
            _logic.Meter.Steps += _solver.Steps;
            if (answer != Answer.Sat || !IsThorough || round == MaxRounds || !(_instantiation.Continue(Model) | Refinement.Correct(Model)))
            {
                return answer;
            }
        }
    }

    private void State(Term formula)
    {
        if (formula != _logic.Terms.True)
        {
            Assertions.Add(formula);
            _solver.Assert(formula);
        }
    }

    [MethodImpl(Hot.Path)]
    private void Push(Term term, int polarity)
    {
        _pending.Push(term);
        _pendingPolarities.Add(polarity);
    }

    [MethodImpl(Hot.Path)]
    private void Drain()
    {
        while (_pending.Count > 0)
        {
            _logic.Meter.Tick();
            Term term = _pending.Pop();
            int polarity = _pendingPolarities[_pending.Count];
            _pendingPolarities.RemoveAt(_pending.Count);
            int known = _polarities[term];
            if ((polarity &= ~known) != 0)
            {
                _polarities[term] = known | polarity;
                Expand(term, polarity, isNew: known == 0);
            }
        }
    }

    [MethodImpl(Hot.Path)]
    private void Expand(Term term, int polarity, bool isNew)
    {
        for (int i = term.Arguments.Count - 1; i >= 0; i--)
        {
            Push(term.Arguments[i], term.Kind switch
            {
                TermKind.Not => polarity == Both ? Both : Both - polarity,
                TermKind.And or TermKind.Or => polarity,
                TermKind.Ite when i > 0 && Logic.IsBoolean(term) => polarity,
                _ => Both,
            });
        }

        if (isNew)
        {
            Mentioned.Add(term);
            _instantiation.Notice(term);
            Refinement.Notice(term);
            IReadOnlyList<Term> facts = _logic.FactsOn(term);
            for (int i = 0; i < facts.Count; i++)
            {
                State(facts[i]);
                Push(facts[i], Positive);
            }
        }

        if (_logic.Find(term)?.Quantifier is not { } quantifier)
        {
            return;
        }

        _hasQuantifiers = true;
        if ((polarity & Positive) != 0)
        {
            _instantiation.Add(quantifier);
        }

        if ((polarity & Negative) != 0)
        {
            TermFactory terms = _logic.Terms;
            Instance witness = quantifier.At(quantifier.Witness);
            Term fails = terms.And(witness.Assumed, terms.Not(witness.Holds));
            State(terms.Or([terms.Not(quantifier.Reached), term, fails]));
            Push(fails, Positive);
            _instantiation.AddWitness(quantifier.Witness);
        }
    }
}
