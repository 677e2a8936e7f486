using VerifyAnalyzer.Prover.Simplification;

namespace VerifyAnalyzer.Prover;

/// <summary>Deletes the parts of a formula that facts, or the neighbouring parts, make redundant.</summary>
public sealed class Simplifier
{
    private readonly Solver _solver;

    /// <summary>Simplifies with <paramref name="solver"/>, whose assertions count as facts too.</summary>
    public Simplifier(Solver solver) => _solver = solver ?? throw new ArgumentNullException(nameof(solver));

    /// <summary>Gives True or False where the facts decide a formula, and otherwise the formula without its redundant parts.</summary>
    /// <param name="formula">A term of any sort. Of two operands that make each other redundant, the first stays.</param>
    /// <param name="facts">Formulas that are known to hold.</param>
    /// <param name="budget">Solver steps for the whole job. What is left when they run out stays as it is.</param>
    /// <param name="cancellation">Ends the job with <see cref="OperationCanceledException"/>.</param>
    public Simplified Simplify(Term formula, IReadOnlyList<Term>? facts = null, long budget = long.MaxValue, CancellationToken cancellation = default)
    {
        var terms = _solver.Terms;
        List<Term> known = [.. (facts ?? []).Select(fact => terms.Require(fact, terms.BoolSort, "simplify"))];
        var size = new TermSize(terms.RequireOwn(formula));
        var pruner = new Pruner(_solver, known, size.Distinct, budget, cancellation);
        var result = pruner.Prune(formula, 0);

        // Pruning a shared part in two ways, or the factory's own rewriting, can make a formula grow.
        return new TermSize(result).IsAtMost(size) ? new(result, [.. known.Distinct().Where(pruner.Used.Contains)]) : new(formula, []);
    }
}
