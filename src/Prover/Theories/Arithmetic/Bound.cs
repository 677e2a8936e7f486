namespace VerifyAnalyzer.Prover.Theories.Arithmetic;

/// <summary>A lower or upper bound on a variable, with what it rests on. Bounds on integers are whole.</summary>
internal sealed class Bound(Variable variable, bool isUpper, in Delta value, int literal)
{
    public readonly Delta Value = value;

    public Variable Variable { get; } = variable;

    public bool IsUpper { get; } = isUpper;

    /// <summary>Whether it holds exactly when its literal does. Otherwise it follows from the literal, if any, and the premises.</summary>
    public bool IsAtom { get; init; }

    /// <summary>For an upper atom: the equation of which it is a half.</summary>
    public Equation? Equation { get; set; }

    public int Literal { get; } = literal;

    public Bound[]? Premises { get; init; }

    /// <summary>Another bound of the same literal.</summary>
    public Bound? NextOfLiteral { get; set; }

    /// <summary>While in force: the bound that it replaced, and the decision level.</summary>
    public Bound? Replaced { get; set; }

    public int Level { get; set; }

    public long ExplainedStamp { get; set; }

    public static Bound Derive(Variable variable, bool isUpper, in Delta value, Bound[] premises, int literal = Sat.Literal.None) =>
        new(variable, isUpper, value, literal) { Premises = premises };

    public bool Excludes(in Delta value) => IsUpper ? value.CompareTo(Value) > 0 : value.CompareTo(Value) < 0;
}
