namespace VerifyAnalyzer.Prover;

internal enum RunEventKind
{
    /// <summary>Terms: a shared variable; then, if purification introduced it, the term that it names.</summary>
    Shared,

    /// <summary>Terms: one pure formula given to the theory. With no theory, Boolean structure over pure atoms.</summary>
    Part,

    /// <summary>Terms: two shared variables that the theory found equal, and passed on.</summary>
    Equality,

    /// <summary>Terms: the formulas of a disjunction that the search splits on, at the theory's request.</summary>
    Split,

    /// <summary>Terms: the one formula that the search now tries.</summary>
    Case,

    /// <summary>Terms: formulas that the theory found contradictory.</summary>
    Conflict,
}

/// <summary>One step of a check, in terms of the purified formula.</summary>
/// <param name="Kind">What happened.</param>
/// <param name="Theory">"equality", "arithmetic", "arrays" or "lists"; null for the Boolean search.</param>
/// <param name="Terms">As each kind describes.</param>
/// <param name="Depth">The number of cases assumed at the time.</param>
internal sealed record RunEvent(RunEventKind Kind, string? Theory, IReadOnlyList<Term> Terms, int Depth);
