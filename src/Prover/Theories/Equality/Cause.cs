namespace VerifyAnalyzer.Prover.Theories.Equality;

/// <summary>Why two nodes are equal: a literal, equalities between other nodes, or congruence.</summary>
internal sealed class Cause(Node left, Node right)
{
    public readonly Node Left = left;

    public readonly Node Right = right;

    public int Literal = Sat.Literal.None;

    /// <summary>Nodes that are equal two by two.</summary>
    public Node[]? Premises;

    /// <summary>For congruent equalities: whether their sides match crosswise.</summary>
    public bool IsCrossed;

    /// <summary>With premises: the theory that drew the conclusion.</summary>
    public TheoryKind Source;

    /// <summary>Another merge that the same literal brings about.</summary>
    public Cause? NextOfLiteral;
}
