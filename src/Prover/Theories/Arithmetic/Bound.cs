namespace VerifyAnalyzer.Prover.Theories.Arithmetic;

/// <summary>A lower or upper bound on a variable, with what it rests on. Bounds on integers are whole.</summary>
internal sealed class Bound(Variable variable, bool isUpper, in Delta value, int literal)
{
    public readonly Delta Value = value;

    public readonly Variable Variable = variable;

    public readonly bool IsUpper = isUpper;

    /// <summary>Whether it holds exactly when its literal does. Otherwise it follows from the literal, if any, and the premises.</summary>
    public bool IsAtom;

    /// <summary>For an upper atom: the equation of which it is a half.</summary>
    public Equation? Equation;

    public readonly int Literal = literal;

    public Bound[]? Premises;

    /// <summary>Another bound of the same literal.</summary>
    public Bound? NextOfLiteral;

    /// <summary>While in force: the bound that it replaced, and the decision level.</summary>
    public Bound? Replaced;

    public int Level;

    public long ExplainedStamp;

    public static Bound Derive(Variable variable, bool isUpper, in Delta value, Bound[] premises, int literal = Sat.Literal.None) =>
        new(variable, isUpper, value, literal) { Premises = premises };

    [MethodImpl(Hot.Path)]
    public bool Excludes(in Delta value) => IsUpper ? value.CompareTo(Value) > 0 : value.CompareTo(Value) < 0;
}
