namespace VerifyAnalyzer.Analyzer.Ir;

internal enum CauseKind
{
    /// <summary>Nothing is known of what a call returns.</summary>
    CallResult,

    /// <summary>A call may write anything, or throw.</summary>
    CallEffect,
    Loop,
    NotModelled,

    /// <summary>Other code may run here: an await, a yield, a lock, a volatile access, a lambda's caller.</summary>
    SharedState,

    /// <summary>A product, quotient or bit operation of variables, or floating-point arithmetic.</summary>
    Arithmetic,
    Quantifier,

    /// <summary>Nothing constrains the inputs enough, and no failing input could be confirmed.</summary>
    Inputs,

    /// <summary>It fails for some value of a private field or of a private member's parameter, which the type may never produce.</summary>
    PrivateState,

    /// <summary>Two <c>ref</c> or <c>out</c> parameters may be one variable, or two spans may overlap.</summary>
    Aliasing,
    Budget,
}

/// <summary>Why something is unknown. The source's <c>ToString</c> is the C# text at fault, made only if a message needs it.</summary>
internal sealed class Cause(CauseKind kind, object? source = null)
{
    public CauseKind Kind { get; } = kind;

    public object? Source { get; } = source;

    /// <summary>The method whose result this is.</summary>
    public object? Callee { get; init; }

    /// <summary>The callee says something of its result, though not enough.</summary>
    public bool HasPostcondition { get; init; }

    /// <summary>The call is in a clause, where nothing checks its precondition.</summary>
    public bool MayBeUndefined { get; init; }

    /// <summary>A test of an object's class, which proofs follow but counterexamples cannot pass.</summary>
    public bool IsTypeTest { get; init; }

    /// <summary>The variable that first received the unknown value.</summary>
    public string? Subject { get; set; }
}
