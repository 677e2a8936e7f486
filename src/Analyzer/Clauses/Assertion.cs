namespace VerifyAnalyzer.Analyzer.Clauses;

internal enum AssertionKind
{
    /// <summary>The condition must hold.</summary>
    Assert,

    /// <summary>The call must be unreachable.</summary>
    Fail,
}

/// <summary>What a call of an assertion method claims.</summary>
/// <param name="Kind">Whether there is a condition.</param>
/// <param name="ConditionOrdinal">The parameter that takes the condition, or -1.</param>
internal sealed record Assertion(AssertionKind Kind, int ConditionOrdinal);
