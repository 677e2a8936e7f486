using System.Numerics;
using VerifyAnalyzer.Analyzer.Conditions.Encoding;
using VerifyAnalyzer.Analyzer.Conditions.Execution;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Inference;

/// <summary>The candidate invariants of one loop, drawn from its quantities and from the comparisons around it.</summary>
internal sealed class Guesses
{
    private const int MaxComparisons = 32;
    private const int MaxFormulas = 64;
    private const int MaxPaired = 7;
    private const int MaxLimits = 8;
    private const int MaxConstants = 10;
    private const int MaxGuessedRates = 3;

    private readonly Logic _logic;
    private readonly TermFactory _terms;
    private readonly Rephrasing _rephrasing;
    private readonly List<Quantity> _quantities;
    private readonly List<Quantity> _numbers;
    private readonly Dictionary<Term, Bound> _bounds = [];
    private readonly HashSet<Term> _formulas = [];
    private readonly List<Term> _limits = [];
    private readonly List<BigInteger> _constants = [];
    private readonly List<BigInteger> _strides = [];
    private int _comparisons;

    /// <summary>The wide set adds relations that the code does not spell.</summary>
    public Guesses(Logic logic, Ages ages, CutLoop loop, Relevance relevance, bool isWide)
    {
        (_logic, _terms, _quantities) = (logic, logic.Terms, relevance.Quantities[loop]);
        _rephrasing = new Rephrasing(logic, ages, loop, _quantities);
        _numbers = _quantities.FindAll(quantity => quantity.IsNumber);
        All.Add(new AffineHull(_terms, _numbers));
        _quantities.ForEach(GuessAlone);
        List<Term> cone = relevance.Cone.Terms;
        logic.Meter.Tick(cone.Count);
        for (int i = 0; i < cone.Count; i++)
        {
            if (cone[i].Kind is TermKind.Less or TermKind.LessOrEqual or TermKind.Equal && cone[i].Arguments[0].Sort == _terms.IntSort)
            {
                GuessFromComparison(_terms.Subtract(cone[i].Arguments[0], cone[i].Arguments[1]));
            }

            if (i < relevance.GoalTerms && Logic.IsBoolean(cone[i]))
            {
                GuessFromGoal(cone[i], isWide);
            }
        }

        if (isWide)
        {
            GuessRelations();
            GuessRates();
        }
    }

    public List<Guess> All { get; } = [];

    private static void AddOnce<T>(List<T> list, T item, int limit)
    {
        if (list.Count < limit && !list.Contains(item))
        {
            list.Add(item);
        }
    }

    // The ends of a type come from its wraps, and bound nothing.
    private void AddConstant(BigInteger constant) =>
        AddOnce(_constants, BigInteger.Abs(constant) < int.MaxValue - byte.MaxValue ? BigInteger.Abs(constant) : BigInteger.Zero, MaxConstants);

    private void GuessAlone(Quantity quantity)
    {
        if (quantity.IsIdentity)
        {
            AddFormula(_terms.Equal(quantity.Head, quantity.Entry));
            AddFormula(_terms.Not(_terms.Equal(quantity.Head, _logic.Zero)));
            AddFormula(quantity.Domain.Kind == DomainKind.Reference ? _terms.Less(quantity.Head, _logic.Zero) : _terms.True);
            return;
        }

        AddBounds(quantity.Head, [0]);
        if (quantity.IsNumber && Step(quantity) is { Magnitude: { } stride } step && step.Min == step.Max && stride > 1)
        {
            AddOnce(_strides, stride, 2);
            AddFormula(_terms.Equal(_terms.Mod(_terms.Subtract(quantity.Head, quantity.Entry), stride), _logic.Zero));
        }
    }

    private void GuessFromComparison(Term difference)
    {
        if (_comparisons >= MaxComparisons)
        {
            return;
        }

        if (_rephrasing.IsFixed(difference))
        {
            // A bound on a limit bounds whatever stays below that limit.
            if (Logic.Summands(difference) is [var limit, { Kind: TermKind.Number } bound] && _limits.Contains(Logic.Unscaled(limit, out _)))
            {
                AddConstant(Logic.ValueOf(bound));
            }

            return;
        }

        BigInteger constant = BigInteger.Zero;
        var parts = new List<Term>();
        bool isLinear = true;
        Split(difference, BigInteger.One, 0);
        Term form = _terms.Add(parts);
        AddConstant(constant);
        if (isLinear && !_rephrasing.IsFixed(form))
        {
            _comparisons += _bounds.ContainsKey(form) ? 0 : 1;
            AddBounds(form, [-constant, .. _strides.ConvertAll(stride => stride - constant), .. _strides.ConvertAll(stride => -stride - constant)]);
        }

        void Split(Term sum, BigInteger scale, int depth)
        {
            foreach (Term summand in Logic.Summands(sum))
            {
                Term part = Logic.Unscaled(summand, out BigInteger factor);
                if (Logic.IsNumber(part))
                {
                    constant += scale * Logic.ValueOf(part);
                }
                else if (!_rephrasing.IsFixed(part) && depth < 4 && _logic.Find(part)?.Unwrapped is { } bare)
                {
                    Split(bare, scale * factor, depth + 1);
                }
                else
                {
                    parts.Add(_terms.Multiply(scale * factor, part));
                    isLinear &= _rephrasing.IsFixed(part) || _rephrasing.QuantityAt(part) is { IsIdentity: false };
                    if (_rephrasing.IsFixed(part) && _logic.Find(part)?.Domain is not { IsIntegral: false })
                    {
                        AddOnce(_limits, part, MaxLimits);
                    }
                }
            }
        }
    }

    // A goal often holds only once something has happened: a flag is set, or a sentinel is replaced.
    private void GuessFromGoal(Term part, bool isWide)
    {
        if (part.Kind == TermKind.Not || _rephrasing.Of(part) is null)
        {
            return;
        }

        foreach (Term literal in (Term[])[part, _terms.Not(part)])
        {
            AddFormula(literal);
            for (int i = 0; isWide && i < Math.Min(_quantities.Count, MaxPaired); i++)
            {
                AddFormula(_terms.Or(Unchanged(_quantities[i]), literal));
                AddFormula(_quantities[i].Domain.IsBoolean ? _terms.Or(_terms.Not(Unchanged(_quantities[i])), literal) : _terms.True);
            }
        }
    }

    private void GuessRelations()
    {
        List<Quantity> paired = [.. _numbers.Take(MaxPaired)];
        foreach (Quantity quantity in paired)
        {
            if (Logic.IsNumber(quantity.Entry))
            {
                AddConstant(Logic.ValueOf(quantity.Entry));
            }
            else
            {
                AddOnce(_limits, quantity.Entry, MaxLimits);
            }
        }

        for (int i = 0; i < paired.Count; i++)
        {
            Quantity quantity = paired[i];
            if (quantity.Domain.IsBoolean)
            {
                _quantities.ForEach(other => AddFormula(_terms.Or(_terms.Not(Unchanged(quantity)), Unchanged(other))));
            }
            else
            {
                // A counter is bounded by what it is compared with, and would only climb past other constants one by one.
                AddBounds(quantity.Head, Step(quantity).Magnitude <= byte.MaxValue ? [] : [.. _constants, .. _constants.ConvertAll(BigInteger.Negate)]);
                _limits.ForEach(limit => AddBounds(_terms.Subtract(quantity.Head, limit), [0]));
            }

            foreach (Quantity other in paired.Take(i).Where(other => other.Domain.IsBoolean == quantity.Domain.IsBoolean))
            {
                AddBounds(_terms.Subtract(quantity.Head, other.Head), [0]);
                AddBounds(_terms.Add(quantity.Head, other.Head), []);
                foreach (Quantity third in paired.Count <= 4 ? paired : [])
                {
                    AddBounds(third == quantity || third == other ? _logic.Zero : _terms.Subtract(_terms.Add(quantity.Head, other.Head), third.Head), []);
                }
            }
        }
    }

    /// <summary>A sum that grows by at most so much in each round is at most that many times a counter.</summary>
    private void GuessRates()
    {
        List<Quantity> sums = [.. _numbers.Where(quantity => !quantity.Domain.IsBoolean).Take(MaxPaired)];
        Quantity? counter = sums.Find(quantity => Step(quantity) is { Magnitude.IsOne: true } step && step.Min == step.Max);
        foreach (Quantity sum in counter is null ? [] : sums)
        {
            Interval step = Step(sum);
            List<BigInteger> rates = step.Magnitude <= uint.MaxValue && step.Magnitude < sum.Domain.Max
                ? [step.Min!.Value, step.Max!.Value]
                : [.. _constants.Where(constant => constant > 1).Take(MaxGuessedRates)];
            rates.ForEach(rate => AddBounds(_terms.Subtract(sum.Head, _terms.Multiply(rate * Step(counter!).Min!.Value, counter!.Head)), []));
        }
    }

    /// <summary>How much a round adds to a quantity if nothing wraps.</summary>
    private Interval Step(Quantity quantity)
    {
        int room = MaxFormulas;
        return Of(_terms.Subtract(quantity.Back, quantity.Head));

        Interval Of(Term change)
        {
            foreach (Term summand in room-- > 0 ? Logic.Summands(change) : [])
            {
                Term part = Logic.Unscaled(summand, out BigInteger factor);
                if (part.Kind == TermKind.Ite && part != quantity.Head)
                {
                    return _logic.Find(part)?.Unwrapped is { } bare ? With(bare) : With(part.Arguments[1]).Join(With(part.Arguments[2]));
                }

                Interval With(Term other) => Of(_terms.Add(change, _terms.Multiply(factor, _terms.Subtract(other, part))));
            }

            return _logic.Range(change);
        }
    }

    private Term Unchanged(Quantity quantity) => _logic.Equal(quantity.Head, quantity.Entry);

    /// <summary>Bounds from both sides, at each threshold and next to it.</summary>
    private void AddBounds(Term form, BigInteger[] thresholds)
    {
        for (int sign = -1; sign <= 1; sign += 2)
        {
            Term signed = _terms.Multiply(sign, form);
            if (!_bounds.TryGetValue(signed, out Bound? bound))
            {
                if (_rephrasing.Of(signed) is not { } moments)
                {
                    return;
                }

                All.Add(_bounds[signed] = bound = new Bound(_logic, moments));
            }

            foreach (BigInteger threshold in thresholds)
            {
                for (int offset = -1; offset <= 1; offset++)
                {
                    bound.AddThreshold((sign * threshold) + offset);
                }
            }
        }
    }

    private void AddFormula(Term formula)
    {
        if (_formulas.Count < MaxFormulas && _rephrasing.Of(formula) is { } moments && moments.Entry != _terms.False && _formulas.Add(moments.Head))
        {
            All.Add(new Formula(_terms.Implies(moments.Entry, moments.Head), _terms.Implies(moments.Entry, moments.Back)));
        }
    }
}
