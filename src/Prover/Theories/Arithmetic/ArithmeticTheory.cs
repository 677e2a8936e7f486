using VerifyAnalyzer.Prover.Combination;
using VerifyAnalyzer.Prover.Sat;
using VerifyAnalyzer.Prover.Theories.Arithmetic.Integers;
using VerifyAnalyzer.Prover.Theories.Equality;

namespace VerifyAnalyzer.Prover.Theories.Arithmetic;

/// <summary>Linear arithmetic over the reals and the integers. A disequation costs nothing until the values violate it.</summary>
internal sealed class ArithmeticTheory : Theory
{
    private readonly SatSolver _sat;
    private readonly BoundKeeper _bounds;
    private readonly IntervalPropagator _intervals;
    private readonly ValueNudger _nudger;
    private readonly IntList _disequationLevels = new();
    private IntegerSearch? _integers;

    // The size given to the infinitesimal at the last final check.
    private Rational _infinitesimal;

    public readonly Simplex Simplex;

    public readonly AtomTable Atoms;

    public readonly Linearizer Forms;

    /// <summary>The equations that are false.</summary>
    public readonly List<Equation> Disequations = [];

    public ArithmeticTheory(Engine engine)
        : base(engine)
    {
        _sat = engine.Sat;
        Simplex = new(engine.Budget);
        _bounds = new(_sat, Simplex, engine.Budget);
        _intervals = new(_sat, _bounds, engine.Budget);
        Atoms = new(_sat, Simplex, _intervals, engine.Budget, decidesHalves: engine.ExpectsHardProblem);
        _nudger = new(Simplex, engine.Budget);
        Forms = new(engine, Simplex, Atoms, _intervals);
    }

    public IExplainer Explainer => _bounds;

    /// <summary>The literal of a comparison or equation between registered terms. Equivalent atoms may share one.</summary>
    [MethodImpl(Hot.Path)]
    public int LiteralOf(Term atom)
    {
        var difference = Forms[atom.Args[0]].Minus(Forms[atom.Args[1]]);
        return atom.Kind == TermKind.Equal ? Atoms.IsZero(difference) : Atoms.AtMostZero(difference, atom.Kind == TermKind.Less);
    }

    public override void Register(Term term) => Forms.Register(term);

    public override void StartCheck()
    {
        _nudger.Reset();
        _integers?.StartCheck();
    }

    [MethodImpl(Hot.Path)]
    public override void Assert(int literal)
    {
        for (var bound = Atoms.BoundsOf(literal); bound is not null; bound = bound.NextOfLiteral)
        {
            _bounds.Assert(bound);
        }

        if ((literal & 1) == 1 && Atoms.EquationOf(literal) is { } equation)
        {
            Disequations.Add(equation);
            _disequationLevels.Add(_sat.Level);
        }
    }

    [MethodImpl(Hot.Path)]
    public override void Propagate()
    {
        _intervals.Propagate();
        if (!_sat.HasNews && Simplex.Check() is { } conflict)
        {
            _bounds.Contradict(conflict);
        }
    }

    /// <summary>A comparison is tried the way that the present values have it, which costs no pivot.</summary>
    [MethodImpl(Hot.Path)]
    public override int Advise(int literal)
    {
        if (Atoms.AtomOf(literal) is not { } bound)
        {
            return literal;
        }

        Engine.Budget.Spend(bound.Variable.IsDormant ? bound.Variable.Definition!.Count : 1);
        return bound.Excludes(bound.Variable.CurrentValue) ? Literal.Not(literal) : literal;
    }

    [MethodImpl(Hot.Path)]
    public override void Backtrack(int level)
    {
        Simplex.Backtrack(level);
        _bounds.Tightened.Count = 0;
        while (Disequations.Count > 0 && _disequationLevels[Disequations.Count - 1] > level)
        {
            Disequations.Pop();
            _disequationLevels.Pop();
        }
    }

    public override bool FinalCheck()
    {
        Engine.Budget.Spend(Simplex.Variables.Count);
        if (Simplex.Variables.Exists(IntegerSearch.IsFractional)
            && !(_integers ??= new(Engine, Simplex, Atoms, _bounds, _nudger)).TryMakeWhole())
        {
            return false;
        }

        _nudger.Shrink();

        // Propagation splits on nothing but equalities, and sees to the disequations as it looks for those.
        if (Engine.Method != CombinationMethod.Propagate && !SatisfyDisequations())
        {
            return false;
        }

        _infinitesimal = 1;
        if (Simplex.HasReals)
        {
            ChooseInfinitesimal();
        }

        return true;
    }

    public override Term Value(Node root, Term[] parts) => ValueOf(root.Term);

    [MethodImpl(Hot.Path)]
    public override void DefineVariables(Model model)
    {
        foreach (var unknown in Forms.Unknowns)
        {
            if (unknown.Kind == TermKind.Variable)
            {
                model.Define(unknown, ValueOf(unknown));
            }
        }
    }

    public override void Separate(Node left, Node right)
    {
        var difference = Forms[left.Term].Minus(Forms[right.Term]);
        if (Engine.MayAdjustValues && (!difference.Evaluate().IsZero || _nudger.TryChange(difference, Engine.Round)))
        {
            Engine.Candidate.IsOutdated = true;
        }
        else
        {
            base.Separate(left, right);
        }
    }

    [MethodImpl(Hot.Path)]
    public Term ValueOf(Term term)
    {
        var form = Forms[term];
        Engine.Budget.Spend(5 + form.Cost);
        return Engine.Terms.Number(term.Sort, form.Evaluate().At(_infinitesimal));
    }

    [MethodImpl(Hot.Path)]
    public bool IsViolated(Equation disequation)
    {
        Engine.Budget.Spend(1 + (disequation.Variable.Definition?.Count ?? 0));
        return disequation.Variable.CurrentValue.CompareTo(disequation.Value) == 0;
    }

    [MethodImpl(Hot.Path)]
    private bool SatisfyDisequations()
    {
        var moved = Engine.MayAdjustValues;
        for (var pass = 0; pass < 2 && moved; pass++)
        {
            moved = false;
            foreach (var disequation in Disequations)
            {
                moved |= IsViolated(disequation) && _nudger.TryChange(disequation.Variable.Form, Engine.Round);
            }
        }

        var satisfied = true;
        foreach (var disequation in Disequations)
        {
            if (IsViolated(disequation))
            {
                satisfied = false;
                _sat.Require(disequation.AtMost);
                _sat.Require(disequation.AtLeast);
            }
        }

        return satisfied;
    }

    /// <summary>Shrinks the infinitesimal until all bounds and disequations hold.</summary>
    private void ChooseInfinitesimal()
    {
        foreach (var variable in Simplex.Variables)
        {
            if (!variable.IsInteger)
            {
                KeepSign(variable.Value - (variable.Lower?.Value ?? variable.Value), 1);
                KeepSign(variable.Value - (variable.Upper?.Value ?? variable.Value), 1);
            }
        }

        foreach (var disequation in Disequations)
        {
            if (!disequation.Variable.IsInteger)
            {
                KeepSign(disequation.Variable.CurrentValue - disequation.Value, 2);
            }
        }
    }

    private void KeepSign(in Delta gap, int margin)
    {
        if (gap.Real.Sign * gap.Infinitesimal.Sign < 0 && (gap.Real / (gap.Infinitesimal * margin)).Abs() is var limit && limit < _infinitesimal)
        {
            _infinitesimal = limit;
        }
    }
}
