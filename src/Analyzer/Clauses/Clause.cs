using Microsoft.CodeAnalysis;

namespace VerifyAnalyzer.Analyzer.Clauses;

/// <summary>
/// One top-level conjunct of a condition in a contract: either a bound string or C# source. The conjuncts of one attribute or call
/// are adjacent and share their <see cref="Whole"/>.
/// </summary>
/// <param name="Owner">The definition of the method whose parameters and type parameters it names, or the type of an invariant.</param>
/// <param name="Text">The conjunct as written.</param>
/// <param name="Location">Of the conjunct, or <see cref="Location.None"/> in a compiled assembly.</param>
/// <param name="Whole">The attribute or call that it is part of.</param>
internal sealed record Clause(ISymbol Owner, string Text, Location Location, WrittenClause Whole)
{
    public ClauseNode? Node { get; init; }

    /// <summary>The argument of a Code Contracts call or of an opening assertion, or the condition of an if-then-throw.</summary>
    public IOperation? Operation { get; init; }

    /// <summary>The operation is the condition under which the member throws.</summary>
    public bool IsNegated { get; init; }

    /// <summary>The operation runs as C# (an opening assertion, an if-then-throw), so its arithmetic wraps.</summary>
    public bool Wraps { get; init; }
}

internal sealed record WrittenClause(string Text, Location Location, ClauseOrigin Origin);

internal enum ClauseOrigin
{
    Attribute,
    CodeContract,
    OpeningAssertion,
    Library,
}

/// <summary>A VA0301.</summary>
internal sealed record ClauseError(Location Location, string Message);
