namespace VerifyAnalyzer.Prover.Theories.Arithmetic;

/// <summary>Moves nonbasic variables within the room that the bounds leave, keeping whole values whole. It never pivots.</summary>
internal sealed class ValueNudger(Simplex simplex, Budget budget)
{
    private const int ShrinksPerCheck = 3;

    // Each change takes a longer step than the last, so that values moved apart do not meet again.
    private long _changes;
    private int _shrinks;

    /// <summary>Starts a check afresh, with each nonbasic variable as near to zero as its own bounds allow.</summary>
    [MethodImpl(Hot.Path)]
    public void Reset()
    {
        _changes = _shrinks = 0;
        budget.Spend(simplex.Variables.Count);
        foreach (var variable in simplex.Variables)
        {
            if (IsNonbasic(variable) && !variable.Value.IsZero)
            {
                var target = variable.Lower?.Excludes(default) == true ? variable.Lower.Value
                    : variable.Upper?.Excludes(default) == true ? variable.Upper.Value
                    : default;
                simplex.Move(variable, target - variable.Value);
            }
        }
    }

    /// <summary>Moves values that the search left far out towards zero, so that models are easier to read.</summary>
    [MethodImpl(Hot.Path)]
    public void Shrink()
    {
        if (_shrinks++ >= ShrinksPerCheck)
        {
            return;
        }

        foreach (var variable in simplex.Variables)
        {
            if (IsNonbasic(variable) && variable.Value.Real.Abs() > _changes * _changes + 1)
            {
                var stride = Stride(variable);
                var step = Room(variable, up: variable.Value.Real.Sign < 0, variable.Value.Real.Abs());
                simplex.Move(variable, (step / stride).Floor() * stride * -variable.Value.Real.Sign);
            }
        }
    }

    /// <summary>Tries to give a form any other value. After an earlier round has failed it goes further afield.</summary>
    public bool TryChange(LinearForm form, int round)
    {
        for (var i = form.Count - 1; i >= 0; i--)
        {
            var row = form.Variables[i].Row;
            for (var j = 0; j < (row?.Count ?? 1); j++)
            {
                var mover = row?.Entries[j].Variable ?? form.Variables[i];
                if (!mover.IsFixed && !Influence(mover, form).IsZero && TryStep(mover, round))
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Tries to make a basic integer whole by moving one variable of its row, and spoiling no other.</summary>
    public bool TryMakeWhole(Variable basic)
    {
        var row = basic.Row!;
        for (var i = 0; i < row.Count && basic.Value.Infinitesimal.IsZero; i++)
        {
            var (mover, rate) = (row.Entries[i].Variable, row.Entries[i].Coefficient / row.Scale);
            budget.Spend(2 * rate.Cost);
            if (mover.IsFixed || !TryFindStep(mover, rate, basic.Value.Real, out var step, out var period))
            {
                continue;
            }

            if (TryMoveWhole(mover, step + step < period ? step : step - period) || TryMoveWhole(mover, step + step < period ? step - period : step))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsNonbasic(Variable variable) => variable.Row is null && !variable.IsDormant;

    /// <summary>The least positive step of a mover that makes <c>value + rate * step</c> whole, and the distance to the next.</summary>
    private static bool TryFindStep(Variable mover, Rational rate, Rational value, out Rational step, out Rational period)
    {
        var missing = value.Ceiling() - value;
        period = mover.IsInteger ? rate.DenominatorValue : rate.Abs().Inverse();
        if (!mover.IsInteger)
        {
            step = (missing / rate).Mod(period);
            return true;
        }

        // Euclid's algorithm, for the inverse of the rate's numerator modulo its denominator.
        Rational a = (rate * period).Mod(period), b = period, inverse = 1, other = 0;
        while (!b.IsZero && (missing * period).IsInteger)
        {
            var quotient = (a / b).Floor();
            (a, b, inverse, other) = (b, a - quotient * b, other, inverse - quotient * other);
        }

        step = (inverse * missing * period).Mod(period);
        return (missing * period).IsInteger;
    }

    private bool TryMoveWhole(Variable mover, Rational step)
    {
        if (Room(mover, step.Sign > 0, step.Abs()) != step.Abs())
        {
            return false;
        }

        for (var entry = mover.Column; entry is not null; entry = entry.Next)
        {
            if (entry.Row.Basic is { IsInteger: true, Definition: null, Value.IsInteger: true } && !(step * entry.Coefficient / entry.Row.Scale).IsInteger)
            {
                return false;
            }
        }

        simplex.Move(mover, step);
        return true;
    }

    private bool TryStep(Variable mover, int round)
    {
        var stride = Stride(mover);
        var wanted = stride * ((_changes + 1) << (2 * round * round));
        Rational up = Room(mover, true, wanted), down = up == wanted ? 0 : Room(mover, false, wanted);
        var room = up >= down ? up : down;
        var step = room == wanted ? room : stride.IsOne && !mover.IsInteger && !MovesIntegers(mover) ? room / (_changes + 2) : (room / stride).Floor() * stride;
        if (step.IsZero)
        {
            return false;
        }

        _changes++;
        simplex.Move(mover, up >= down ? step : -step);
        return true;
    }

    private static bool MovesIntegers(Variable mover)
    {
        var entry = mover.Column;
        while (entry is { Row.Basic.IsInteger: false })
        {
            entry = entry.Next;
        }

        return entry is not null;
    }

    /// <summary>The least whole step of a nonbasic variable that changes every integer by a whole amount.</summary>
    private Rational Stride(Variable mover)
    {
        Rational stride = 1;
        for (var entry = mover.Column; entry is not null; entry = entry.Next)
        {
            budget.Spend(stride.Cost);
            if (entry.Row.Basic.IsInteger && !entry.Row.Scale.IsOne)
            {
                stride *= (stride * entry.Coefficient / entry.Row.Scale).DenominatorValue;
            }
        }

        return stride;
    }

    /// <summary>How far, up to a limit, a nonbasic variable can move one way before some variable meets a bound.</summary>
    private Rational Room(Variable mover, bool up, Rational limit)
    {
        limit = Limit(mover, up, 1, limit);
        for (var entry = mover.Column; entry is not null && !limit.IsZero; entry = entry.Next)
        {
            budget.Spend(3 * entry.Coefficient.Cost);
            limit = Limit(entry.Row.Basic, entry.Coefficient.Sign > 0 == up, entry.Coefficient.Abs() / entry.Row.Scale, limit);
        }

        return limit;
    }

    private static Rational Limit(Variable variable, bool up, Rational rate, Rational limit)
    {
        if (variable.BoundOn(up) is not { } bound)
        {
            return limit;
        }

        var gap = (up ? bound.Value - variable.Value : variable.Value - bound.Value) / rate;
        return gap.CompareTo(limit) >= 0 ? limit : gap.Infinitesimal.Sign < 0 ? gap.Real / 2 : gap.Real;
    }

    /// <summary>By how much a form changes when a nonbasic variable grows by one.</summary>
    [MethodImpl(Hot.Path)]
    private Rational Influence(Variable mover, LinearForm form)
    {
        var rate = form.CoefficientOf(mover);
        budget.Spend(1 + mover.ColumnSize);
        for (var entry = mover.Column; entry is not null; entry = entry.Next)
        {
            if (form.CoefficientOf(entry.Row.Basic) is { IsZero: false } coefficient)
            {
                rate += coefficient * entry.Coefficient / entry.Row.Scale;
            }
        }

        return rate;
    }
}
