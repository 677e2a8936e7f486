namespace VerifyAnalyzer.Prover.Theories.Equality;

/// <summary>Why two nodes are equal: a literal, equalities between other nodes, or congruence.</summary>
internal sealed class Cause(Node left, Node right)
{
    public Node Left { get; } = left;

    public Node Right { get; } = right;

    public int Literal { get; init; } = Sat.Literal.None;

    /// <summary>Nodes that are equal two by two.</summary>
    public Node[]? Premises { get; init; }

    /// <summary>For congruent equalities: whether their sides match crosswise.</summary>
    public bool IsCrossed { get; init; }

    /// <summary>With premises: the theory that drew the conclusion.</summary>
    public TheoryKind Source { get; init; }

    /// <summary>Another merge that the same literal brings about.</summary>
    public Cause? NextOfLiteral { get; init; }
}
