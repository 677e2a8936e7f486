using VerifyAnalyzer.Prover.Sat;

namespace VerifyAnalyzer.Prover.Theories.Arithmetic;

/// <summary>Turns constraints on linear forms into bounds on single variables, each tied to a literal.</summary>
internal sealed class AtomTable(SatSolver sat, Simplex simplex, IntervalPropagator intervals, Budget budget)
{
    private readonly Dictionary<LinearForm, Variable> _slacks = [];
    private Bound?[] _byLiteral = [];

    /// <summary>The first of the bounds that a literal asserts.</summary>
    public Bound? BoundsOf(int literal) => literal < _byLiteral.Length ? _byLiteral[literal] : null;

    /// <summary>The place of the first atom whose value is at least the given one.</summary>
    public static int Seek(List<Bound> atoms, in Delta value)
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
    public int AtMost(Variable variable, Delta limit)
    {
        limit = variable.IsInteger ? limit.Floor() : limit;
        if (Find(variable, limit, BoundKind.Comparison) is { } known)
        {
            return known.Literal;
        }

        var literal = sat.NewLiteral();
        Add(variable, true, limit, BoundKind.Comparison, literal);
        Add(variable, false, limit + (variable.IsInteger ? new(1, 0) : new Delta(0, 1)), BoundKind.Comparison, Literal.Not(literal));
        return literal;
    }

    /// <summary>The literal of <c>form = 0</c>.</summary>
    public int IsZero(LinearForm form)
    {
        if (form.Count == 0)
        {
            return Literal.Of(form.Constant.IsZero);
        }

        var variable = Normalize(form, false, out var value);
        return variable.IsInteger && !value.IsInteger ? Literal.False
            : Find(variable, value, BoundKind.Equation)?.Literal ?? AddEquation(variable, value, BoundKind.Equation, sat.NewLiteral());
    }

    /// <summary>Makes a new literal or one not yet asserted imply <c>form = 0</c>, which must be possible. Returns the form's variable.</summary>
    public Variable ZeroWhen(int literal, LinearForm form)
    {
        var variable = Normalize(form, false, out var value);
        AddEquation(variable, value, BoundKind.Consequence, literal);
        return variable;
    }

    private static Bound? Find(Variable variable, in Delta value, BoundKind kind)
    {
        var atoms = variable.Atoms ??= [];
        for (var i = Seek(atoms, value); i < atoms.Count && atoms[i].Value.CompareTo(value) == 0; i++)
        {
            if (atoms[i].IsUpper && atoms[i].Kind == kind)
            {
                return atoms[i];
            }
        }

        return null;
    }

    /// <summary>The variable of which the form, less its constant, is a multiple; and its value where the form is zero.</summary>
    private Variable Normalize(LinearForm form, bool isBranch, out Rational root)
    {
        budget.Spend(10 + 3 * form.Cost);
        var factor = form.Count == 1 ? form.Coefficients[0] : form.Content() * form.Coefficients[0].Sign;
        root = -form.Constant / factor;
        if (form.Count == 1)
        {
            return form.Variables[0];
        }

        var definition = form.WithConstant(default).Times(factor.Inverse());
        if (!_slacks.TryGetValue(definition, out var slack))
        {
            _slacks[definition] = slack = simplex.NewVariable(definition.IsInteger, definition);
            slack.IsBranchOnly = true;
        }

        if (slack.IsBranchOnly && !isBranch)
        {
            slack.IsBranchOnly = false;
            intervals.Add(new(slack, definition));
        }

        return slack;
    }

    private int AddEquation(Variable variable, in Rational value, BoundKind kind, int literal)
    {
        Add(variable, false, value, kind, literal);
        Add(variable, true, value, kind, literal);
        return literal;
    }

    private void Add(Variable variable, bool isUpper, in Delta value, BoundKind kind, int literal)
    {
        if (literal >= _byLiteral.Length)
        {
            Array.Resize(ref _byLiteral, 2 * literal + 32);
        }

        var bound = _byLiteral[literal] = new(variable, isUpper, value, kind, literal) { NextOfLiteral = _byLiteral[literal] };
        var atoms = variable.Atoms ??= [];
        budget.Spend(3 + atoms.Count / 64);
        atoms.Insert(Seek(atoms, value), bound);
        sat.Report(literal);
    }
}
