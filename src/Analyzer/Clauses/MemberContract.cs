using System.Collections.Immutable;
using Microsoft.CodeAnalysis;

namespace VerifyAnalyzer.Analyzer.Clauses;

internal enum Purity
{
    None,

    /// <summary>The <c>Pure</c> of Code Contracts and JetBrains.</summary>
    WritesNothing,

    /// <summary>Writes nothing, and its result depends only on its arguments and what they reach.</summary>
    Function,
}

internal enum FrameKind
{
    /// <summary>The target is a <see cref="FieldNode"/>, or a <see cref="CallNode"/> of the getter of an auto-property or of library state.</summary>
    Place,

    /// <summary>The target is an array, a span or a collection: its elements, and a collection's count.</summary>
    Elements,

    /// <summary>The target is an object: all of it that is hidden from this compilation.</summary>
    HiddenState,

    /// <summary>No target: the statics that are hidden from this compilation.</summary>
    HiddenStatics,

    /// <summary>The elements of a hidden member of the target, or of a hidden static if there is none. They may be any array's or collection's.</summary>
    HiddenElements,
}

/// <summary>One entry of a <c>Modifies</c>, evaluated on entry.</summary>
internal sealed record FrameEntry(ISymbol Owner, FrameKind Kind, ClauseNode? Target, string Text)
{
    public Location? Location { get; init; }
}

/// <summary>The valid clauses that apply to a method, inherited ones included.</summary>
internal sealed record MemberContract
{
    public static readonly MemberContract None = new();

    public ImmutableArray<Clause> Requires { get; init; } = ImmutableArray<Clause>.Empty;

    public ImmutableArray<Clause> Ensures { get; init; } = ImmutableArray<Clause>.Empty;

    /// <summary>Null where the member does not say what it writes.</summary>
    public ImmutableArray<FrameEntry>? Modifies { get; init; }

    public Purity Purity { get; init; }

    /// <summary>The statements of the body that state the contract: Code Contracts calls and opening assertions that are preconditions.</summary>
    public ImmutableArray<SyntaxNode> Statements { get; init; } = ImmutableArray<SyntaxNode>.Empty;

    /// <summary>A compiled getter that a clause names: it gives the same value until something is written, a static included.</summary>
    public bool OnlyReads { get; init; }

    public bool DoesNotReturn { get; init; }
}
