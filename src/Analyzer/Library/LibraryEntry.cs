using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Clauses;

namespace VerifyAnalyzer.Analyzer.Library;

/// <summary>What a getter is, where it stands for a library object's state.</summary>
internal enum LibraryState
{
    None,

    /// <summary>A value for each receiver (and for each argument of an indexer), changed only by entries that say so and by unknown code.</summary>
    Mutable,

    /// <summary>The same, but it never changes.</summary>
    Immutable,
}

/// <summary>The safety obligation that a guard is under <c>[Verified]</c>.</summary>
internal enum GuardKind
{
    None,
    Range,
    Division,
    Overflow,
}

/// <summary>The member throws unless the condition holds on entry. A null exception is one of several types.</summary>
/// <param name="Condition">Over the parameters and the receiver, which is not null.</param>
/// <param name="Exception">The exact type thrown.</param>
/// <param name="Kind">Picks among VA0101 to VA0103.</param>
internal sealed record LibraryGuard(Clause Condition, INamedTypeSymbol? Exception, GuardKind Kind);

/// <summary>Writes library state or an <c>out</c> parameter. Every target and value of an entry is evaluated before any is written.</summary>
internal sealed record LibraryAssignment(ClauseNode Target, ClauseNode Value);

/// <summary>
/// What a member of the base class library does. In a constructor's entry the receiver is the new object.
/// Unless <see cref="CallsBack"/>, it writes only its <c>ref</c> and <c>out</c> parameters and what is listed here.
/// </summary>
internal sealed record LibraryEntry
{
    public ImmutableArray<LibraryGuard> Guards { get; init; } = ImmutableArray<LibraryGuard>.Empty;

    /// <summary>Where this fails on entry the result wraps around, which is a VA0103 under <c>[Verified]</c>.</summary>
    public ClauseNode? Fits { get; init; }

    /// <summary>The result, in terms of the state on entry.</summary>
    public ClauseNode? Returns { get; init; }

    public ImmutableArray<LibraryAssignment> Sets { get; init; } = ImmutableArray<LibraryAssignment>.Empty;

    /// <summary>State of the new object that is false for every key.</summary>
    public IMethodSymbol? Clears { get; init; }

    /// <summary>Becomes unknown, before <see cref="Sets"/> are written.</summary>
    public ImmutableArray<FrameEntry> Modifies { get; init; } = ImmutableArray<FrameEntry>.Empty;

    public ImmutableArray<Clause> Ensures { get; init; } = ImmutableArray<Clause>.Empty;

    public LibraryState State { get; init; }

    /// <summary>Its result depends only on its arguments and what they reach, so it may stand in a clause.</summary>
    public bool IsFunction { get; init; }

    /// <summary>It returns a newly allocated object.</summary>
    public bool ReturnsFresh { get; init; }

    /// <summary>It may run the user's code (a comparer, a delegate, <c>ToString</c>, <c>Equals</c>), which may write anything.</summary>
    public bool CallsBack { get; init; }

    /// <summary>
    /// Where this holds on entry, it runs none of the user's code after all, as with a dictionary's default comparer.
    /// The rest of the entry holds either way. State that is read inside a clause never calls back.
    /// </summary>
    public ClauseNode? CallsBackUnless { get; init; }

    /// <summary>It throws exactly when a guard fails, and <see cref="Returns"/> and <see cref="Sets"/> say all that it does, so a replay can run it.</summary>
    public bool IsExact { get; init; }

    /// <summary>
    /// A replay can run it, though a proof may not take it to be exact: it can return whenever its guards hold and it calls nothing back,
    /// and <see cref="Returns"/> or <see cref="Ensures"/> allow just one result. State that it modifies can no longer be read in that replay.
    /// </summary>
    public bool Replays { get; init; }

    /// <summary>A getter of an interface that arrays implement. A replay takes it for the state of an input, which the counterexample spells as an array.</summary>
    public bool IsView { get; init; }

    /// <summary>It is no function, but what it does follows from its arguments and what they reach.</summary>
    public bool IsSteady { get; init; }
}
