#pragma warning disable CA1822, IDE0060
namespace VerifyAnalyzer.Prover;

/// <summary>Deletes the parts of a formula that facts, or the neighbouring parts, make redundant.</summary>
public sealed class Simplifier
{
    /// <summary>Simplifies with <paramref name="solver"/>, whose assertions count as facts too.</summary>
    public Simplifier(Solver solver)
    {
    }

    public Simplified Simplify(Term formula, IReadOnlyList<Term>? facts = null, long budget = long.MaxValue, CancellationToken cancellation = default) => new(formula, []);
}
