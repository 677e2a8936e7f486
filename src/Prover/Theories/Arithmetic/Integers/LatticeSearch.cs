namespace VerifyAnalyzer.Prover.Theories.Arithmetic.Integers;

/// <summary>
/// One attack on the constraints connected to a fractional variable. It solves their equations over the integers,
/// reduces the basis of the solutions so that the feasible region is round in it, and then rounds to a whole point or
/// branches where the region is thinnest. That is what keeps a search from crawling through 2^32 values.
/// </summary>
internal sealed class LatticeSearch
{
    private const int MaxReducedDimension = 64;

    private readonly Simplex _simplex;
    private readonly Budget _budget;
    private readonly Variable _seed;

    // The connected original variables by increasing id, and then the bounded slacks over them.
    private readonly List<Variable> _tracked = [];
    private readonly List<Variable> _originals = [];
    private readonly Lattice _lattice;

    public LatticeSearch(Simplex simplex, Variable seed, Budget budget)
    {
        (_simplex, _seed, _budget) = (simplex, seed, budget);
        CollectConnected();
        _lattice = new(_tracked, budget);
    }

    /// <summary>A sum of integers whose value is not whole; or null after giving all the connected integers whole values.</summary>
    public LinearForm? FindBranch(int round, int level)
    {
        if ((HoldWhere(static variable => variable.IsFixed) ?? (round % 2 == 0 ? FindLooseBound() : null)) is { } proof)
        {
            return proof;
        }

        var coordinates = _originals.Where((variable, _) => Array.Exists(_lattice.Rows, row => !row.CoefficientOf(variable).IsZero)).ToArray();
        _budget.Spend((long)_originals.Count * _tracked.Count / 2);
        var isPure = _originals.TrueForAll(static variable => variable.IsInteger);
        if (isPure && coordinates.Length <= MaxReducedDimension)
        {
            _lattice.Reduce(coordinates, Weights());
        }

        if (isPure && (_simplex.TryAdopt(_originals, Round(coordinates)) || ((round & (round - 1)) == 0 && TryCube(coordinates, level))))
        {
            return null;
        }

        var thinnest = coordinates.Where(static variable => variable.IsInteger).Select(_lattice.MeaningOf).LastOrDefault(IsFractional);
        var cut = !isPure || round % 3 == 2 ? HoldWhere(IsTight) : null;
        return cut is not null && IsFractional(cut) && IsModest(cut) ? cut : thinnest ?? (_originals.Find(IntegerSearch.IsFractional) is { } any ? LinearForm.Of(any) : null);
    }

    private static bool IsFractional(LinearForm form) => !form.Evaluate().IsInteger;

    /// <summary>Holding these too gives the "cuts from proofs" of Dillig, Dillig and Aiken.</summary>
    private static bool IsTight(Variable variable) => !variable.IsBranchOnly && !(variable.CanMove(up: true) && variable.CanMove(up: false));

    /// <summary>A proof with coefficients far beyond the problem's own cuts off little, and slows every later pivot.</summary>
    private bool IsModest(LinearForm cut) =>
        Largest(cut) <= _tracked.Where(static variable => !variable.IsBranchOnly).Max(static variable => Largest(variable.Form)) * (4 * _originals.Count);

    private static Rational Largest(LinearForm form) => form.Coefficients.Max(static coefficient => coefficient.Abs());

    private void CollectConnected()
    {
        var all = _simplex.Variables;
        var leaders = new int[all.Count];
        for (var i = 0; i < leaders.Length; i++)
        {
            leaders[i] = i;
        }

        foreach (var slack in all)
        {
            _budget.Spend(1);
            foreach (var variable in slack.IsFree ? [] : slack.Definition?.Variables ?? [])
            {
                _budget.Spend(2);
                leaders[Leader(variable.Id)] = Leader(slack.Id);
            }
        }

        _originals.AddRange(all.FindAll(variable => variable.Definition is null && Leader(variable.Id) == Leader(_seed.Id)));
        _tracked.AddRange(_originals);
        _tracked.AddRange(all.FindAll(variable => variable.Definition is not null && Leader(variable.Id) == Leader(_seed.Id)));

        int Leader(int id)
        {
            while (leaders[id] != id)
            {
                id = leaders[id] = leaders[leaders[id]];
            }

            return id;
        }
    }

    private LinearForm? HoldWhere(Predicate<Variable> isHeld)
    {
        for (var i = 0; i < _tracked.Count; i++)
        {
            if (isHeld(_tracked[i]) && _lattice.Hold(i, _tracked[i].Value.Real) is { } proof)
            {
                return proof;
            }
        }

        return null;
    }

    /// <summary>
    /// Given the equations, a row may take only every g-th value. If it stands between a bound and the first such value,
    /// branching on the row over g tightens the bound.
    /// </summary>
    private LinearForm? FindLooseBound()
    {
        for (var i = 0; i < _tracked.Count; i++)
        {
            var (variable, row) = (_tracked[i], _lattice.Rows[i]);
            _budget.Spend(2 * row.Cost);
            if (row.Count == 0 || !row.IsInteger || variable.IsFree)
            {
                continue;
            }

            var period = row.Content();
            var position = (variable.Value - row.Constant) / period;
            if (!variable.Allows(position.Floor() * period + row.Constant) || !variable.Allows(position.Ceiling() * period + row.Constant))
            {
                return _lattice.MeaningOf(row.Times(period.Inverse()));
            }
        }

        return null;
    }

    /// <summary>A row counts for more the narrower its range. One that is open on a side counts as wider than all others.</summary>
    private double[] Weights()
    {
        var widths = _tracked.ConvertAll(static variable =>
            variable is { Lower: { } lower, Upper: { } upper } ? Math.Min(1e30, (upper.Value.Real - lower.Value.Real).ToDouble() + 1) : 0);
        var open = 64 * Math.Max(1, widths.Max());
        return [.. widths.Select((width, i) => 1 / (width > 0 ? width : _tracked[i].IsFree ? 64 * open : open))];
    }

    /// <summary>The original variables at the whole point whose coordinates are nearest to the present ones.</summary>
    private Delta[] Round(Variable[] coordinates)
    {
        var rounded = new Dictionary<Variable, Rational>();
        foreach (var coordinate in coordinates)
        {
            rounded[coordinate] = _lattice.MeaningOf(coordinate).Evaluate().Real.Round();
        }

        var values = new Delta[_originals.Count];
        for (var i = 0; i < values.Length; i++)
        {
            var row = _lattice.Rows[i];
            _budget.Spend(4 * row.Cost);
            values[i] = row.Constant;
            for (var j = 0; j < row.Count; j++)
            {
                values[i] += row.Coefficients[j] * rounded[row.Variables[j]];
            }
        }

        return values;
    }

    /// <summary>The unit cube test of Bromberger and Weidenbach: a point so far inside every bound that rounding keeps it there.</summary>
    private bool TryCube(Variable[] coordinates, int level)
    {
        var all = _simplex.Variables.FindAll(static variable => variable.Definition is null);
        var start = all.ConvertAll(static variable => variable.Value).ToArray();
        var hasRoom = true;
        for (var i = 0; i < _tracked.Count && hasRoom; i++)
        {
            Rational norm = 0;
            foreach (var coefficient in _lattice.Rows[i].Coefficients)
            {
                norm += coefficient.Abs();
            }

            // Rounding moves the row by half its norm at most, and to a whole value, so the last half is harmless.
            var margin = (norm - 1) / 2;
            hasRoom = margin.Sign <= 0 || (TryTighten(_tracked[i].Lower, margin, level + 1) && TryTighten(_tracked[i].Upper, -margin, level + 1));
        }

        var point = hasRoom && _simplex.Check() is null ? Round(coordinates) : null;
        _simplex.Backtrack(level);
        _simplex.TryAdopt(all, start);
        return point is not null && _simplex.TryAdopt(_originals, point);
    }

    private bool TryTighten(Bound? bound, Rational shift, int level)
    {
        if (bound is null)
        {
            return true;
        }

        var tighter = Bound.Derive(bound.Variable, bound.IsUpper, bound.Value + shift, []);
        var isPossible = bound.Variable.Allows(tighter.Value);
        if (isPossible)
        {
            _simplex.Tighten(tighter, level);
        }

        return isPossible;
    }
}
