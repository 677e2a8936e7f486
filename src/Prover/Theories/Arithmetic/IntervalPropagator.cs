using VerifyAnalyzer.Prover.Sat;

namespace VerifyAnalyzer.Prover.Theories.Arithmetic;

/// <summary>
/// How a variable is defined from older ones: as the sum <see cref="First"/>; as that sum divided and rounded down;
/// or as a choice between two sums.
/// </summary>
internal sealed class IntervalRule(Variable target, LinearForm first)
{
    public readonly Variable Target = target;

    public readonly LinearForm First = first;

    public Rational Divisor = 1;

    public LinearForm? Second;

    /// <summary>The literal that chooses the first sum.</summary>
    public int Condition;

    public int Id;

    public bool IsQueued;
}

/// <summary>
/// Carries bounds forwards through definitions, which have no cycles, so this ends. It decides most overflow tests
/// with no search, and bounds a choice by both its arms, which the simplex could only learn path by path.
/// </summary>
internal sealed class IntervalPropagator(SatSolver sat, BoundKeeper bounds, Budget budget)
{
    private ShortList<IntervalRule> _rules;

    // Oldest first, so that a rule runs after all that it reads, and so only once.
    private readonly MinHeap _queue = new();
    private ShortList<Bound> _premises;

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
    [MethodImpl(Hot.Path)]
    public static void Watch(Variable variable, IntervalRule rule) => variable.Readers.Add(rule);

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
            ref readonly var readers = ref bounds.Tightened.Pop().Readers;
            budget.Spend(readers.Count);
            for (var i = 0; i < readers.Count; i++)
            {
                Enqueue(readers[i]);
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
        _premises.Count = 0;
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

        if (target.IsInteger && !(rule.Divisor.IsOne && value.IsInteger))
        {
            value = (value / rule.Divisor).Floor();
        }

        if (!BoundKeeper.IsTighter(target, upper, value))
        {
            return;
        }

        if (target.Definition is null)
        {
            bounds.Assert(Bound.Derive(target, upper, value, _premises.ToArray(), chosen));
        }
        else if (target.Atoms.Count > 0 && bounds.NextRefuted(target, upper, value, -1) >= 0)
        {
            // The simplex needs no bound that follows from a sum, and is quicker without the row.
            bounds.RefuteAtoms(Bound.Derive(target, upper, value, _premises.ToArray()));
        }
    }

    [MethodImpl(Hot.Path)]
    private bool TryBound(LinearForm form, bool upper, out Delta value)
    {
        value = default;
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

        Rational real = form.Constant, infinitesimal = default;
        for (var i = 0; i < form.Count; i++)
        {
            ref readonly var limit = ref _premises[start + i].Value;
            real += limit.Real * form.Coefficients[i];
            infinitesimal = limit.Infinitesimal.IsZero ? infinitesimal : infinitesimal + limit.Infinitesimal * form.Coefficients[i];
        }

        value = new(real, infinitesimal);
        budget.Spend(1 + 2L * form.Count * value.Real.Cost);
        return true;
    }
}
