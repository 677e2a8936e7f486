using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Lowering;

/// <summary>A unit of verification: a method, accessor, constructor or local function, a field's initializer, or a struct's default value.</summary>
internal sealed record Member(ISymbol Symbol, Body? Body);

/// <param name="Member">Whose obligations are checked.</param>
/// <param name="Obligations">Receives them.</param>
/// <param name="ChecksSafety">Whether indexes, divisions and overflow are obligations.</param>
/// <param name="Terminates">Whether a recursive method is proved to end.</param>
internal sealed record LoweringRequest(Member Member, ObligationTable Obligations, bool ChecksSafety, Func<IMethodSymbol, bool> Terminates)
{
    /// <summary>For running, not proving: callees are entered whatever their contracts say, and what cannot be run exactly is marked.</summary>
    public bool ForReplay { get; init; }

    /// <summary>For a replay: whether a counterexample can spell an object of the type. Any other input must be null.</summary>
    public Func<ITypeSymbol, bool>? CanSpell { get; init; }

    /// <summary>Set where the other claims are settled, so that they need only be assumed.</summary>
    public HashSet<Claim>? OnlyClaims { get; init; }

    public KnownFacts? Facts { get; init; }

    /// <summary>Set to check these facts, and none of the member's own obligations.</summary>
    public IReadOnlyList<Fact>? Candidates { get; init; }

    /// <summary>Set to rely only on what holds in every build.</summary>
    public Doubt? Doubt { get; init; }

    /// <summary>A chain of calls that leads to the member, outermost first. Lowering starts at the first, if there is one.</summary>
    public IReadOnlyList<Member> Callers { get; init; } = [];

    /// <summary>A failure is described by the state before the outermost caller or the history, not on entry to the member.</summary>
    public bool ShowsCaller { get; init; }

    /// <summary>A constructor and then methods that are called on its object, with any arguments, before the member is.</summary>
    public IReadOnlyList<IMethodSymbol> History { get; init; } = [];
}

/// <summary>
/// Assertions, assumptions and object invariants say nothing, a conditional call may or may not run, and callees' preconditions are not
/// taken to hold. The only claims left are postconditions, loop invariants, frames and termination.
/// </summary>
/// <param name="Trusts">Whether a callee's postconditions, frame and purity may be used.</param>
internal sealed record Doubt(Func<IMethodSymbol, bool> Trusts)
{
    /// <summary>Conditions are probed, and nothing is claimed.</summary>
    public bool ProbesConditions { get; init; }

    /// <summary>With probes: the member's own loop invariants are proved, and so are assumed.</summary>
    public bool TrustsLoopInvariants { get; init; }

    /// <summary>Not even the member's written preconditions are assumed.</summary>
    public bool DoubtsPreconditions { get; init; }

    /// <summary>With probes: each number that is assigned gets a name and an assumption of its own, so that a core can point at it.</summary>
    public bool NamesAssignments { get; init; }

    /// <summary>With probes: an assertion's condition that is to be probed too.</summary>
    public IOperation? Assertion { get; init; }
}

/// <summary>An argument of the member's <see cref="Enter"/>: the receiver if it has no parameter.</summary>
internal sealed record EntryValue(IParameterSymbol? Parameter, ITypeSymbol Type);

internal sealed record LoweredMember(Procedure Procedure, HeapLayout Heap, TypeModel Types, IReadOnlyList<EntryValue> Entry)
{
    /// <summary>Its receiver was made by a constructor, not chosen freely.</summary>
    public bool HasHistory { get; init; }

    /// <summary>The definitions of the fields of this compilation that it reads.</summary>
    public IReadOnlyList<IFieldSymbol> FieldsRead { get; init; } = [];

    /// <summary>The assigned expressions and the calls at which candidates were checked.</summary>
    public HashSet<SyntaxNode> CheckedSites { get; init; } = [];

    /// <summary>The claims that it checks.</summary>
    public HashSet<Claim> Claims { get; init; } = [];

    /// <summary>The calls along the chain of callers that were followed. A proof here says nothing of any other.</summary>
    public HashSet<SyntaxNode> EnteredCalls { get; init; } = [];

    public IReadOnlyList<Clauses.ClauseError> Errors { get; init; } = [];

    /// <summary>Each <c>Proof.Assume</c> and <c>Contract.Assume</c>.</summary>
    public IReadOnlyList<Location> Assumptions { get; init; } = [];
}
