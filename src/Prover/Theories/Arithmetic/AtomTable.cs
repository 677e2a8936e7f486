using VerifyAnalyzer.Prover.Sat;

namespace VerifyAnalyzer.Prover.Theories.Arithmetic;

/// <summary>Turns constraints on linear forms into bounds on single variables, each tied to a literal.</summary>
internal sealed class AtomTable(SatSolver sat, Simplex simplex, IntervalPropagator intervals, Budget budget, bool decidesHalves)
{
    private readonly Dictionary<LinearForm, Variable> _slacks = [];
    private Bound?[] _byLiteral = [];
    private Equation?[] _equations = [];

    /// <summary>The first of the bounds that a literal asserts.</summary>
    public Bound? BoundsOf(int literal) => literal < _byLiteral.Length ? _byLiteral[literal] : null;

    /// <summary>The bound that holds exactly when a literal does, if there is one.</summary>
    [MethodImpl(Hot.Path)]
    public Bound? AtomOf(int literal)
    {
        var bound = BoundsOf(literal);
        while (bound is { IsAtom: false })
        {
            bound = bound.NextOfLiteral;
        }

        return bound;
    }

    /// <summary>The equation that a literal affirms or denies, if there is one.</summary>
    public Equation? EquationOf(int literal) => literal < _byLiteral.Length ? _equations[literal >> 1] : null;

    /// <summary>The place of the first atom whose value is at least the given one.</summary>
    [MethodImpl(Hot.Path)]
    public static int Seek(in ShortList<Bound> atoms, in Delta value)
    {
        int low = 0, high = atoms.Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = atoms[middle].Value.CompareTo(value) < 0 ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>The literal of <c>form &lt;= 0</c>, or of <c>form &lt; 0</c>.</summary>
    [MethodImpl(Hot.Path)]
    public int AtMostZero(LinearForm form, bool strict)
    {
        if (form.Count == 0)
        {
            return Literal.Of(form.Constant.Sign < (strict ? 0 : 1));
        }

        var variable = Normalize(form, false, out var limit);
        return form.Coefficients[0].Sign > 0
            ? AtMost(variable, new(limit, strict ? -1 : 0))
            : Literal.Not(AtMost(variable, new(limit, strict ? 0 : -1)));
    }

    /// <summary>The variable that stands for a sum of integers, or for its negation.</summary>
    public Variable BranchVariable(LinearForm form) => Normalize(form, true, out _);

    /// <summary>The literal of <c>variable &lt;= limit</c>, where the limit is a number or an infinitesimal below one.</summary>
    [MethodImpl(Hot.Path)]
    public int AtMost(Variable variable, in Delta limit) => UpperAtom(variable, variable.IsInteger ? limit.Floor() : limit).Literal;

    /// <summary>The literal of <c>form = 0</c>.</summary>
    [MethodImpl(Hot.Path)]
    public int IsZero(LinearForm form)
    {
        if (form.Count == 0)
        {
            return Literal.Of(form.Constant.IsZero);
        }

        var variable = Normalize(form, false, out var value);
        if (variable.IsInteger && !value.IsInteger)
        {
            return Literal.False;
        }

        var upper = UpperAtom(variable, value);
        if (upper.Equation is null)
        {
            int atLeast = Literal.Not(AtMost(variable, new(value, -1))), literal = NewLiteral();
            _equations[literal >> 1] = upper.Equation = new(variable, value, literal, upper.Literal, atLeast);
            sat.Define(Literal.Not(literal), upper.Literal);
            sat.Define(Literal.Not(literal), atLeast);
            sat.Define(literal, Literal.Not(upper.Literal), Literal.Not(atLeast));
            if (decidesHalves)
            {
                sat.Require(upper.Literal);
                sat.Require(atLeast);
            }
        }

        return upper.Equation.Literal;
    }

    /// <summary>Makes an unassigned literal imply <c>form = 0</c>, which must be possible. Returns the form's variable.</summary>
    [MethodImpl(Hot.Path)]
    public Variable ZeroWhen(int literal, LinearForm form)
    {
        var variable = Normalize(form, false, out var value);
        Reserve(literal);
        Add(new(variable, false, value, literal));
        Add(new(variable, true, value, literal));
        return variable;
    }

    [MethodImpl(Hot.Path)]
    private Bound UpperAtom(Variable variable, in Delta limit)
    {
        ref var atoms = ref variable.Atoms;
        for (var i = Seek(atoms, limit); i < atoms.Count && atoms[i].Value.CompareTo(limit) == 0; i++)
        {
            if (atoms[i] is { IsUpper: true, IsAtom: true })
            {
                return atoms[i];
            }
        }

        var upper = new Bound(variable, true, limit, NewLiteral()) { IsAtom = true };
        Add(upper);
        Add(new(variable, false, variable.IsInteger ? new(limit.Real + 1, limit.Infinitesimal) : new(limit.Real, limit.Infinitesimal + 1), Literal.Not(upper.Literal)) { IsAtom = true });
        return upper;
    }

    /// <summary>The variable of which the form, less its constant, is a multiple; and its value where the form is zero.</summary>
    [MethodImpl(Hot.Path)]
    private Variable Normalize(LinearForm form, bool isBranch, out Rational root)
    {
        budget.Spend(10 + 3 * form.Cost);
        var factor = form.Count == 1 ? form.Coefficients[0] : form.Content() * form.Coefficients[0].Sign;
        root = -form.Constant / factor;
        if (form.Count == 1)
        {
            return form.Variables[0];
        }

        var definition = form.Scaled(factor.Inverse(), default);
        if (!_slacks.TryGetValue(definition, out var slack))
        {
            _slacks[definition] = slack = simplex.NewVariable(definition.IsInteger, definition);
            slack.IsBranchOnly = true;
        }

        if (slack.IsBranchOnly && !isBranch)
        {
            slack.IsBranchOnly = false;

            // Reals seldom have bounds of their own, so intervals of their sums cost more than they tell.
            if (slack.IsInteger)
            {
                intervals.Add(new(slack, definition));
            }
        }

        return slack;
    }

    private int NewLiteral()
    {
        var literal = sat.NewLiteral();
        Reserve(literal);
        return literal;
    }

    [MethodImpl(Hot.Path)]
    private void Reserve(int literal)
    {
        sat.Report(literal);
        if (literal >= _byLiteral.Length)
        {
            Array.Resize(ref _byLiteral, 2 * Growth.After(literal / 2 + 8));
            Array.Resize(ref _equations, _byLiteral.Length / 2);
        }
    }

    [MethodImpl(Hot.Path)]
    private void Add(Bound bound)
    {
        bound.NextOfLiteral = _byLiteral[bound.Literal];
        _byLiteral[bound.Literal] = bound;
        ref var atoms = ref bound.Variable.Atoms;
        budget.Spend(3 + atoms.Count / 64);
        atoms.Insert(Seek(atoms, bound.Value), bound);
    }
}
