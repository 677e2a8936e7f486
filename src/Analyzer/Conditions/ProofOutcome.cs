using VerifyAnalyzer.Analyzer.Conditions.Solving;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Conditions;

/// <param name="Budget">Solver steps for one claim.</param>
/// <param name="KeepsQueries">Whether the outcome holds the query that decided each check.</param>
/// <param name="Cancellation">Ends the work with an exception.</param>
internal sealed record ProofOptions(long Budget, bool KeepsQueries, CancellationToken Cancellation);

/// <summary>What the prover was asked for one check: the claim holds there if the assertions are unsatisfiable.</summary>
internal sealed record Query(Claim Claim, IReadOnlyList<Term> Assertions, Answer Answer);

internal sealed class ProofOutcome(Func<Influences> findInfluences)
{
    private Influences? _influences;

    /// <summary>The claims that are not proved, each with its likeliest cause. Every other claim is proved.</summary>
    public Dictionary<Claim, Cause> Open { get; } = [];

    /// <summary>On the open claims.</summary>
    public Influences Influences => _influences ??= findInfluences();

    /// <summary>The <see cref="Assume.Site"/> of each assumption that can be reached but never passed.</summary>
    public List<object> Contradictions { get; } = [];

    public List<Query> Queries { get; } = [];

    /// <summary>All that it took, inside the prover and outside, in steps.</summary>
    public long Work { get; set; }
}
