namespace VerifyAnalyzer.Prover.Theories.Arithmetic;

/// <summary>
/// The atom <c>Variable = Value</c>, tied by clauses to its two halves. A conflict then names only the half that it
/// needs, and what is learned covers every other way in which that half can come about.
/// </summary>
internal sealed class Equation(Variable variable, in Rational value, int literal, int atMost, int atLeast)
{
    public readonly Variable Variable = variable;

    public readonly Rational Value = value;

    public readonly int Literal = literal;

    public readonly int AtMost = atMost;

    public readonly int AtLeast = atLeast;
}
