namespace VerifyAnalyzer.Prover.Theories.Arithmetic;

/// <summary>
/// Chooses steps that lessen the sum of all violations of bounds. Mending one violation at a time is quicker on sparse
/// problems, but on dense ones it makes as many as it mends. Floating point only ranks the steps.
/// </summary>
internal sealed class Descent(List<Variable> violated, Budget budget)
{
    private const double Negligible = 1e-9;

    private readonly Dictionary<Variable, double> _slopes = [];

    /// <summary>The nonbasic variable that lessens the sum most steeply, and whether by rising; null if none seems to.</summary>
    public Variable? ChooseMover(out bool rises)
    {
        var movers = new List<Variable>();
        foreach (var basic in violated)
        {
            var row = basic.Row!;
            var scale = row.Scale.ToDouble() * (basic.IsTooLow ? 1 : -1);
            budget.Spend(3L * row.Count);
            for (var i = 0; i < row.Count; i++)
            {
                var mover = row.Entries[i].Variable;
                if (!_slopes.TryGetValue(mover, out var slope))
                {
                    movers.Add(mover);
                }

                _slopes[mover] = slope + row.Entries[i].Coefficient.ToDouble() / scale;
            }
        }

        Variable? best = null;
        var steepest = Negligible;
        foreach (var mover in movers)
        {
            if (mover.CanMove(_slopes[mover] > 0) && Math.Abs(_slopes[mover]) / Length(mover) is var steepness && steepness > steepest)
            {
                (best, steepest) = (mover, steepness);
            }
        }

        rises = best is not null && _slopes[best] > 0;
        return best;
    }

    /// <summary>The bound at which the sum stops falling as a variable moves, with its entry unless it is the mover's own.</summary>
    public Bound? ChooseStop(Variable mover, bool rises, out Entry? entry)
    {
        var stops = new List<Stop>();
        if (mover.BoundOn(rises) is { } own)
        {
            stops.Add(new(own, null, double.PositiveInfinity));
        }

        for (entry = mover.Column; entry is not null; entry = entry.Next)
        {
            var basic = entry.Row.Basic;
            var up = entry.Coefficient.Sign > 0 == rises;
            var rate = Math.Abs(entry.Coefficient.ToDouble() / entry.Row.Scale.ToDouble());
            budget.Spend(10 * basic.Value.Real.Cost);
            if (basic.BoundOn(!up) is { } behind && behind.Excludes(basic.Value))
            {
                stops.Add(new(behind, entry, rate));
            }

            if (basic.BoundOn(up) is { } ahead && !ahead.Excludes(basic.Value))
            {
                stops.Add(new(ahead, entry, rate));
            }
        }

        // Each bound that is passed takes its rate off the slope.
        stops.Sort();
        var slope = Math.Abs(_slopes[mover]) * (1 - Negligible);
        var stop = stops.Find(next => !((slope -= next.Rate) > 0));
        entry = stop?.Entry;
        return stop?.Bound;
    }

    /// <summary>If no variable can lessen the sum, by exact arithmetic: the bounds that then contradict each other.</summary>
    public Bound[]? Refute()
    {
        var movers = new List<Variable>();
        var slopes = new Dictionary<Variable, Rational>();
        foreach (var basic in violated)
        {
            var row = basic.Row!;
            for (var i = 0; i < row.Count; i++)
            {
                var mover = row.Entries[i].Variable;
                if (!slopes.TryGetValue(mover, out var slope))
                {
                    movers.Add(mover);
                }

                slopes[mover] = slope += row.Entries[i].Coefficient / (basic.IsTooLow ? row.Scale : -row.Scale);
                budget.Spend(6 * slope.Cost);
            }
        }

        movers.RemoveAll(mover => slopes[mover].IsZero);
        return movers.Exists(mover => mover.CanMove(slopes[mover].Sign > 0))
            ? null
            : [.. movers.ConvertAll(mover => mover.BoundOn(slopes[mover].Sign > 0)!), .. violated.ConvertAll(static basic => basic.BoundOn(!basic.IsTooLow)!)];
    }

    /// <summary>How far all bounded variables move when this one moves by one.</summary>
    private double Length(Variable mover)
    {
        budget.Spend(mover.ColumnSize);
        double squares = mover.IsFree ? Negligible : 1;
        for (var entry = mover.Column; entry is not null; entry = entry.Next)
        {
            var rate = entry.Row.Basic.IsFree ? 0 : entry.Coefficient.ToDouble() / entry.Row.Scale.ToDouble();
            squares += rate * rate;
        }

        return Math.Sqrt(squares);
    }

    private sealed class Stop(Bound bound, Entry? entry, double rate) : IComparable<Stop>
    {
        private readonly double _distance = Gap(bound.Value.Real, bound.Variable.Value.Real) / (entry is null ? 1 : rate);
        private readonly double _tieBreak = Gap(bound.Value.Infinitesimal, bound.Variable.Value.Infinitesimal) / (entry is null ? 1 : rate);

        public Bound Bound { get; } = bound;

        public Entry? Entry { get; } = entry;

        public double Rate { get; } = rate;

        public int CompareTo(Stop other) =>
            _distance.CompareTo(other._distance) is var order and not 0 ? order
            : _tieBreak.CompareTo(other._tieBreak) is var next and not 0 ? next
            : Bound.Variable != other.Bound.Variable ? Bound.Variable.Id - other.Bound.Variable.Id
            : Bound.IsUpper.CompareTo(other.Bound.IsUpper);

        private static double Gap(Rational a, Rational b) => Math.Abs((a - b).ToDouble());
    }
}
