namespace VerifyAnalyzer.Prover.Theories.Arithmetic;

/// <summary>
/// The general simplex of Dutertre and de Moura. The values always satisfy the rows, and nonbasic variables always
/// lie within their bounds, so backtracking need only restore bounds.
/// </summary>
internal sealed class Simplex(Budget budget)
{
    /// <summary>After so many pivots in one check, Bland's rule takes over, which is slow but cannot cycle.</summary>
    private const int FreePivots = 1000;

    /// <summary>After so many, a <see cref="Descent"/> chooses the pivot wherever both its row and column are dense.</summary>
    private const int SparsePivots = 4;
    private const int DenseRow = 8;

    // The bounds in force, oldest first.
    private ShortList<Bound> _trail;

    // The id of every basic variable that is out of bounds, and perhaps others.
    private readonly MinHeap _suspects = new();

    public readonly List<Variable> Variables = [];

    public bool HasReals { get; private set; }

    [MethodImpl(Hot.Path)]
    public Variable NewVariable(bool isInteger, LinearForm? definition = null)
    {
        budget.Spend(5);
        var variable = new Variable(Variables.Count, isInteger, definition);
        Variables.Add(variable);
        HasReals |= !isInteger;
        return variable;
    }

    /// <summary>Puts in force a bound that is tighter than the present one, and agrees with the opposite one.</summary>
    [MethodImpl(Hot.Path)]
    public void Tighten(Bound bound, int level)
    {
        var variable = bound.Variable;
        bound.Replaced = variable.BoundOn(bound.IsUpper);
        bound.Level = level;
        _trail.Add(bound);
        SetBound(variable, bound.IsUpper, bound);
        if (variable.IsDormant || variable.Row is not null)
        {
            Suspect(variable);
        }
        else if (bound.Excludes(variable.Value))
        {
            Move(variable, bound.Value - variable.Value);
        }
    }

    [MethodImpl(Hot.Path)]
    public void Backtrack(int level)
    {
        while (_trail.Count > 0 && _trail[_trail.Count - 1].Level > level)
        {
            var bound = _trail.Pop();
            SetBound(bound.Variable, bound.IsUpper, bound.Replaced);
        }
    }

    /// <summary>Finds values within all bounds and returns null; or returns bounds that contradict each other.</summary>
    [MethodImpl(Hot.Path)]
    public Bound[]? Check()
    {
        for (var pivots = 0; NextViolated() is { } basic; pivots++)
        {
            var row = basic.Row!;
            var violated = basic.BoundOn(!basic.IsTooLow)!;
            Suspect(basic);
            if (ChooseEntering(row, !violated.IsUpper, byBland: pivots > FreePivots) is not { } entry)
            {
                return Blockers(row, violated);
            }

            if (pivots is > SparsePivots and <= FreePivots && row.Count >= DenseRow && entry.Variable.ColumnSize >= DenseRow && TryDescend(out var conflict))
            {
                if (conflict is not null)
                {
                    return conflict;
                }
            }
            else
            {
                PivotTo(violated, entry);
            }
        }

        return null;
    }

    /// <summary>Adds to the value of a nonbasic variable, and updates those that depend on it.</summary>
    [MethodImpl(Hot.Path)]
    public void Move(Variable variable, in Delta step)
    {
        variable.Value += step;
        for (var entry = variable.Column; entry is not null; entry = entry.Next)
        {
            var basic = entry.Row.Basic;
            basic.Value += step * (entry.Coefficient / entry.Row.Scale);
            budget.Spend(2 * basic.Value.Real.Cost + entry.Coefficient.Cost);
            if (!basic.IsFree)
            {
                Suspect(basic);
            }
        }
    }

    /// <summary>Gives original variables new values, if every bound then holds.</summary>
    public bool TryAdopt(IReadOnlyList<Variable> originals, Delta[] values)
    {
        Exchange(originals, values);
        var fits = true;
        foreach (var variable in Variables)
        {
            budget.Spend(variable.IsFree ? 1 : 2 + (variable.Definition?.Cost ?? 0));
            fits = fits && (variable.IsFree || variable.Allows(variable.Definition?.Evaluate() ?? variable.Value));
        }

        if (!fits)
        {
            Exchange(originals, values);
            return false;
        }

        foreach (var variable in Variables)
        {
            if (variable is { IsDormant: false, Definition: { } definition })
            {
                variable.Value = definition.Evaluate();
            }
        }

        return true;
    }

    private static void Exchange(IReadOnlyList<Variable> variables, Delta[] values)
    {
        for (var i = 0; i < values.Length; i++)
        {
            (variables[i].Value, values[i]) = (values[i], variables[i].Value);
        }
    }

    private static void SetBound(Variable variable, bool isUpper, Bound? bound)
    {
        if (isUpper)
        {
            variable.Upper = bound;
        }
        else
        {
            variable.Lower = bound;
        }
    }

    private static Bound[] Blockers(Row row, Bound violated)
    {
        var bounds = new Bound[row.Count + 1];
        for (var i = 0; i < row.Count; i++)
        {
            bounds[i] = row.Entries[i].Variable.BoundOn(row.Entries[i].Coefficient.Sign > 0 != violated.IsUpper)!;
        }

        bounds[row.Count] = violated;
        return bounds;
    }

    /// <summary>Of the variables that can move the basic one the right way, the one that disturbs the fewest rows.</summary>
    [MethodImpl(Hot.Path)]
    private Entry? ChooseEntering(Row row, bool rises, bool byBland)
    {
        budget.Spend(2 + row.Count);
        Entry? best = null;
        var least = long.MaxValue;
        for (var i = 0; i < row.Count; i++)
        {
            var entry = row.Entries[i];
            var variable = entry.Variable;
            var rank = byBland ? variable.Id : (long)variable.ColumnSize << 32 | (uint)variable.Id;
            if (rank < least && variable.CanMove(entry.Coefficient.Sign > 0 == rises))
            {
                (best, least) = (entry, rank);
            }
        }

        return best;
    }

    [MethodImpl(Hot.Path)]
    private Variable? NextViolated()
    {
        while (!_suspects.IsEmpty)
        {
            budget.Spend(2);
            var variable = Variables[_suspects.RemoveLeast()];
            variable.IsQueued = false;
            if (variable.IsDormant && !variable.IsFree)
            {
                Wake(variable);
            }

            if (variable.Row is not null && !variable.Allows(variable.Value))
            {
                return variable;
            }
        }

        return null;
    }

    /// <summary>Takes a step that lessens the sum of violations, or finds a conflict; fails if rounding leaves it in doubt.</summary>
    private bool TryDescend(out Bound[]? conflict)
    {
        var violated = new List<Variable>();
        while (NextViolated() is { } basic)
        {
            violated.Add(basic);
        }

        violated.ForEach(Suspect);
        var descent = new Descent(violated, budget);
        var mover = descent.ChooseMover(out var rises);
        conflict = mover is null ? descent.Refute() : null;
        if (mover is null || descent.ChooseStop(mover, rises, out var entry) is not { } stop)
        {
            return conflict is not null;
        }

        if (entry is null)
        {
            Move(mover, stop.Value - mover.Value);
        }
        else
        {
            PivotTo(stop, entry);
        }

        return true;
    }

    /// <summary>Puts a basic variable at one of its bounds, and makes the variable of an entry in its row basic instead.</summary>
    [MethodImpl(Hot.Path)]
    private void PivotTo(Bound bound, Entry pivot)
    {
        budget.Spend(5 + pivot.Row.Count);
        Move(pivot.Variable, (bound.Value - bound.Variable.Value) * (pivot.Row.Scale / pivot.Coefficient));
        Suspect(pivot.Variable);
        pivot.Row.SolveFor(pivot);
        while (pivot.Variable.Column is { } entry)
        {
            if (entry.Row.Basic is { Definition: not null, IsFree: true } idle)
            {
                entry.Row.Delete();
                idle.IsDormant = true;
            }
            else
            {
                budget.Spend(entry.Row.Eliminate(entry));
            }
        }
    }

    [MethodImpl(Hot.Path)]
    private void Wake(Variable slack)
    {
        var definition = slack.Definition!;
        budget.Spend(5 + 2 * definition.Cost);
        var row = slack.Row = new(slack, definition.Count);
        for (var i = 0; i < definition.Count; i++)
        {
            row.Add(definition.Variables[i], definition.Coefficients[i]);
        }

        foreach (var variable in definition.Variables)
        {
            // A basic variable has no entry but the one just made.
            if (variable.Row is not null)
            {
                budget.Spend(row.Eliminate(variable.Column!));
            }
        }

        slack.Value = definition.Evaluate();
        slack.IsDormant = false;
    }

    [MethodImpl(Hot.Path)]
    private void Suspect(Variable variable)
    {
        if (!variable.IsQueued)
        {
            variable.IsQueued = true;
            _suspects.Add(variable.Id);
        }
    }
}
