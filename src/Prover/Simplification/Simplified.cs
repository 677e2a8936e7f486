namespace VerifyAnalyzer.Prover;

/// <summary>The outcome of <see cref="Simplifier.Simplify"/>.</summary>
public sealed class Simplified
{
    internal Simplified(Term formula, IReadOnlyList<Term> factsUsed)
    {
        Formula = formula;
        FactsUsed = factsUsed;
    }

    /// <summary>No larger than the input, and equivalent to it wherever the facts hold.</summary>
    public Term Formula { get; }

    /// <summary>Those of the given facts that the equivalence rests on, beside the solver's assertions.</summary>
    public IReadOnlyList<Term> FactsUsed { get; }
}
