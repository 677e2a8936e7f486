namespace VerifyAnalyzer.Prover;

/// <summary>The ways in which theories can come to agree on which shared variables are equal.</summary>
public enum CombinationMethod
{
    /// <summary>Pass on cheap equalities, then split on those that the theories' candidate models disagree about.</summary>
    Model,

    /// <summary>Pass on every implied equality, and split where a non-convex theory implies only a disjunction of them.</summary>
    Propagate,

    /// <summary>Guess a partition of the shared variables, and check it in each theory. Slow and simple.</summary>
    Arrangements,
}
