using VerifyAnalyzer.Prover.Sat;

namespace VerifyAnalyzer.Prover.Theories.Arithmetic;

/// <summary>Puts bounds in force, tells the search which atoms they decide, and explains them.</summary>
internal sealed class BoundKeeper(SatSolver sat, Simplex simplex, Budget budget) : IExplainer
{
    private readonly List<Bound> _unexplained = [];
    private long _stamp;

    /// <summary>Variables whose bounds have tightened, for interval propagation to take up.</summary>
    public ShortList<Variable> Tightened;

    [MethodImpl(Hot.Path)]
    public static bool IsTighter(Variable variable, bool isUpper, in Delta value) =>
        variable.BoundOn(isUpper) is not { } present || (isUpper ? value.CompareTo(present.Value) < 0 : value.CompareTo(present.Value) > 0);

    [MethodImpl(Hot.Path)]
    public void Assert(Bound bound)
    {
        budget.Spend(2);
        var variable = bound.Variable;
        if (sat.InConflict || !IsTighter(variable, bound.IsUpper, bound.Value))
        {
            return;
        }

        if (variable.BoundOn(!bound.IsUpper) is { } opposite && opposite.Excludes(bound.Value))
        {
            Contradict([bound, opposite]);
            return;
        }

        RefuteAtoms(bound);
        simplex.Tighten(bound, sat.Level);
        if (variable.Readers.Count > 0)
        {
            Tightened.Add(variable);
        }
    }

    public void Contradict(Bound[] bounds) => sat.Imply(Literal.False, this, bounds);

    /// <summary>Implies the negation of each atom that a bound contradicts and the one in force does not.</summary>
    [MethodImpl(Hot.Path)]
    public void RefuteAtoms(Bound bound)
    {
        for (var i = NextRefuted(bound.Variable, bound.IsUpper, bound.Value, -1); i >= 0; i = NextRefuted(bound.Variable, bound.IsUpper, bound.Value, i))
        {
            sat.Imply(Literal.Not(bound.Variable.Atoms[i].Literal), this, bound);
        }
    }

    /// <summary>The place of the next atom after <paramref name="previous"/> that a bound would newly make false; or -1.</summary>
    [MethodImpl(Hot.Path)]
    public int NextRefuted(Variable variable, bool isUpper, in Delta value, int previous)
    {
        ref readonly var atoms = ref variable.Atoms;
        var present = variable.BoundOn(isUpper);
        var step = isUpper ? 1 : -1;
        var i = previous >= 0 ? previous + step : AtomTable.Seek(atoms, value) - (isUpper ? 0 : 1);
        for (; i >= 0 && i < atoms.Count && present?.Excludes(atoms[i].Value) != true; i += step)
        {
            budget.Spend(1);
            if (atoms[i].IsUpper != isUpper && !sat.IsFalse(atoms[i].Literal) && atoms[i].Value.CompareTo(value) != 0)
            {
                return i;
            }
        }

        return -1;
    }

    /// <summary>The cause is a bound, or an array of them.</summary>
    [MethodImpl(Hot.Path)]
    public void Explain(object cause, IntList literals)
    {
        _stamp++;
        if (cause is Bound single)
        {
            _unexplained.Add(single);
        }
        else
        {
            _unexplained.AddRange((Bound[])cause);
        }

        while (_unexplained.Count > 0)
        {
            budget.Spend(1);
            var bound = _unexplained.Pop();
            if (bound.ExplainedStamp != _stamp)
            {
                bound.ExplainedStamp = _stamp;
                if (bound.Literal != Literal.None)
                {
                    literals.Add(bound.Literal);
                }

                if (bound.Premises is { } premises)
                {
                    _unexplained.AddRange(premises);
                }
            }
        }
    }
}
