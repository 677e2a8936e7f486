using VerifyAnalyzer.Prover.Sat;

namespace VerifyAnalyzer.Prover.Theories.Arithmetic;

/// <summary>
/// How a variable is defined from older ones: as the sum <see cref="First"/>; as that sum divided and rounded down;
/// or as a choice between two sums.
/// </summary>
internal sealed class IntervalRule(Variable target, LinearForm first)
{
    public Variable Target { get; } = target;

    public LinearForm First { get; } = first;

    public Rational Divisor { get; init; } = 1;

    public LinearForm? Second { get; init; }

    /// <summary>The literal that chooses the first sum.</summary>
    public int Condition { get; init; }

    public int Id { get; set; }

    public bool IsQueued { get; set; }
}

/// <summary>
/// Carries bounds forwards through definitions, which have no cycles, so this ends. It decides most overflow tests
/// with no search, and bounds a choice by both its arms, which the simplex could only learn path by path.
/// </summary>
internal sealed class IntervalPropagator(SatSolver sat, BoundKeeper bounds, Budget budget)
{
    private readonly List<IntervalRule> _rules = [];

    // Oldest first, so that a rule runs after all that it reads, and so only once.
    private readonly MinHeap _queue = new();
    private readonly List<Bound> _premises = [];

    [MethodImpl(Hot.Path)]
    public void Add(IntervalRule rule)
    {
        rule.Id = _rules.Count;
        _rules.Add(rule);
        foreach (var variable in rule.First.Variables)
        {
            Watch(variable, rule);
        }

        foreach (var variable in rule.Second?.Variables ?? [])
        {
            Watch(variable, rule);
        }

        Enqueue(rule);
    }

    /// <summary>Applies a rule again whenever a variable's bounds tighten.</summary>
    public static void Watch(Variable variable, IntervalRule rule) => (variable.Readers ??= []).Add(rule);

    [MethodImpl(Hot.Path)]
    public void Propagate()
    {
        EnqueueReaders();
        while (!_queue.IsEmpty)
        {
            var rule = _rules[_queue.RemoveLeast()];
            rule.IsQueued = false;
            if (!sat.InConflict)
            {
                Apply(rule, upper: false);
                Apply(rule, upper: true);
                EnqueueReaders();
            }
        }
    }

    [MethodImpl(Hot.Path)]
    private void EnqueueReaders()
    {
        while (bounds.Tightened.Count > 0)
        {
            var readers = bounds.Tightened.Pop().Readers!;
            budget.Spend(readers.Count);
            foreach (var rule in readers)
            {
                Enqueue(rule);
            }
        }
    }

    [MethodImpl(Hot.Path)]
    private void Enqueue(IntervalRule rule)
    {
        if (!rule.IsQueued)
        {
            rule.IsQueued = true;
            _queue.Add(rule.Id);
        }
    }

    [MethodImpl(Hot.Path)]
    private void Apply(IntervalRule rule, bool upper)
    {
        var target = rule.Target;
        var chosen = rule.Second is null || !sat.IsAssigned(rule.Condition) ? Literal.None
            : sat.IsTrue(rule.Condition) ? rule.Condition
            : Literal.Not(rule.Condition);
        _premises.Clear();
        if (!TryBound(chosen == Literal.Not(rule.Condition) ? rule.Second! : rule.First, upper, out var value))
        {
            return;
        }

        if (rule.Second is not null && chosen == Literal.None)
        {
            if (!TryBound(rule.Second, upper, out var other))
            {
                return;
            }

            value = other.CompareTo(value) > 0 == upper ? other : value;
        }

        value = target.IsInteger ? (value / rule.Divisor).Floor() : value;
        if (!BoundKeeper.IsTighter(target, upper, value))
        {
            return;
        }

        if (target.Definition is null)
        {
            bounds.Assert(Bound.Derive(target, upper, value, _premises.ToArray(), chosen));
        }
        else if (target.Atoms is not null && bounds.NextRefuted(target, upper, value, -1) >= 0)
        {
            // The simplex needs no bound that follows from a sum, and is quicker without the row.
            bounds.RefuteAtoms(Bound.Derive(target, upper, value, _premises.ToArray()));
        }
    }

    [MethodImpl(Hot.Path)]
    private bool TryBound(LinearForm form, bool upper, out Delta value)
    {
        value = form.Constant;
        var start = _premises.Count;
        for (var i = 0; i < form.Count; i++)
        {
            if (form.Variables[i].BoundOn(form.Coefficients[i].Sign > 0 == upper) is not { } bound)
            {
                budget.Spend(1 + i / 2);
                return false;
            }

            _premises.Add(bound);
        }

        for (var i = 0; i < form.Count; i++)
        {
            value += _premises[start + i].Value * form.Coefficients[i];
        }

        budget.Spend(1 + 2L * form.Count * value.Real.Cost);
        return true;
    }
}
