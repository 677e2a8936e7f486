using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Clauses;
using VerifyAnalyzer.Analyzer.Conditions;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Lowering;

namespace VerifyAnalyzer.Analyzer.Verification;

internal enum Verdict
{
    Proved,
    Refuted,
    Unproved,
}

/// <param name="Obligation">What was to be proved.</param>
/// <param name="Conjuncts">All its parts.</param>
/// <param name="Open">The parts that are not proved; if it is refuted, the one that fails.</param>
internal sealed record Outcome(Obligation Obligation, IReadOnlyList<Conjunct> Conjuncts, IReadOnlyList<Conjunct> Open)
{
    public Verdict Verdict { get; init; }

    /// <summary>The parts that are proved.</summary>
    public IReadOnlyList<Conjunct> Proved { get; init; } = [];

    /// <summary>Why it is unproved.</summary>
    public Cause? Cause { get; init; }

    /// <summary>Inputs on which it fails. If it is only unproved, they rest on private state that may never arise.</summary>
    public Counterexample? Counterexample { get; init; }

    /// <summary>It is proved from what the callers of a private member pass, not by the member alone.</summary>
    public bool RestsOnCallers { get; init; }
}

internal sealed record MemberReport(ISymbol Member)
{
    public IReadOnlyList<Outcome> Outcomes { get; init; } = [];

    public IReadOnlyList<ClauseError> Errors { get; init; } = [];

    /// <summary>The preconditions and assumptions that nothing can satisfy.</summary>
    public IReadOnlyList<Location> Contradictions { get; init; } = [];

    public IReadOnlyList<Location> Assumptions { get; init; } = [];

    public IReadOnlyList<Query> Queries { get; init; } = [];

    /// <summary>The limit or internal error that kept it from being analysed.</summary>
    public string? NotAnalysed { get; init; }

    public bool DoesNotCompile { get; init; }
}
