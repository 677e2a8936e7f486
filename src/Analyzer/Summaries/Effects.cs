using Microsoft.CodeAnalysis;

namespace VerifyAnalyzer.Analyzer.Summaries;

/// <summary>What a call can write among the things that exist before it, its <c>ref</c> and <c>out</c> arguments apart.</summary>
internal sealed class Effects
{
    public static readonly Effects Unknown = new() { WritesAnything = true, IsErratic = true, Allocates = true, ReadsAnything = true };

    public bool WritesAnything { get; set; }

    /// <summary>Definitions of the fields, statics and captured constructor parameters that it writes in any object.</summary>
    public HashSet<ISymbol> Members { get; } = new(SymbolEqualityComparer.Default);

    /// <summary>Those that it writes in its receiver.</summary>
    public HashSet<ISymbol> OwnMembers { get; } = new(SymbolEqualityComparer.Default);

    /// <summary>The element types of the arrays and spans that it writes.</summary>
    public HashSet<ITypeSymbol> Elements { get; } = new(SymbolEqualityComparer.Default);

    /// <summary>The array and span parameters whose own elements it writes, which are not counted among <see cref="Elements"/>.</summary>
    public List<IParameterSymbol> Arguments { get; } = [];

    /// <summary>Definitions of the members that it reads or writes, unless <see cref="ReadsAnything"/>.</summary>
    public HashSet<ISymbol> MembersUsed { get; } = new(SymbolEqualityComparer.Default);

    /// <summary>It reads elements, library objects or through references.</summary>
    public bool ReadsContents { get; set; }

    public bool ReadsAnything { get; set; }

    /// <summary>Definitions of the library types whose objects it changes.</summary>
    public HashSet<ITypeSymbol> LibraryTypes { get; } = new(SymbolEqualityComparer.Default);

    public bool WritesLibraryState => LibraryTypes.Count > 0;

    /// <summary>Its result may depend on more than its arguments and what they reach.</summary>
    public bool IsErratic { get; set; }

    public bool Allocates { get; set; }

    /// <summary>It builds an exception with code whose effects are not counted here.</summary>
    public bool WritesAnythingToThrow { get; set; }

    public bool Catches { get; set; }

    public bool WritesOthers => WritesAnything || WritesLibraryState || Members.Count + Elements.Count > 0;

    public bool WritesNothing => !WritesOthers && OwnMembers.Count + Arguments.Count == 0;

    /// <summary>The calls of a body, whose effects are not counted here.</summary>
    public List<(IMethodSymbol Method, bool IsVirtual, Receiver Receiver)> Calls { get; } = [];

    /// <summary>Must compare every property.</summary>
    public bool IsSameAs(Effects other) =>
        (WritesAnything, ReadsContents, ReadsAnything, IsErratic, Allocates, WritesAnythingToThrow, Catches)
            == (other.WritesAnything, other.ReadsContents, other.ReadsAnything, other.IsErratic, other.Allocates, other.WritesAnythingToThrow, other.Catches)
        && Members.SetEquals(other.Members) && OwnMembers.SetEquals(other.OwnMembers) && MembersUsed.SetEquals(other.MembersUsed)
        && Elements.SetEquals(other.Elements) && LibraryTypes.SetEquals(other.LibraryTypes) && Arguments.SequenceEqual<ISymbol>(other.Arguments, SymbolEqualityComparer.Default)
        && Calls.Count == other.Calls.Count && Calls.Zip(other.Calls, (a, b) => a.Method.Same(b.Method) && a.IsVirtual == b.IsVirtual && a.Receiver == b.Receiver).All(isSame => isSame);

    public void Add(Effects other, Receiver receiver)
    {
        WritesAnything |= other.WritesAnything;
        WritesAnythingToThrow |= other.WritesAnythingToThrow;
        IsErratic |= other.IsErratic;
        Allocates |= other.Allocates;
        Catches |= other.Catches;
        ReadsContents |= other.ReadsContents;
        ReadsAnything |= other.ReadsAnything;
        MembersUsed.UnionWith(other.MembersUsed);
        Members.UnionWith(other.Members);
        Elements.UnionWith(other.Elements);
        LibraryTypes.UnionWith(other.LibraryTypes);
        if (receiver != Receiver.Fresh)
        {
            (receiver == Receiver.Own ? OwnMembers : Members).UnionWith(other.OwnMembers);
        }
    }
}

/// <summary>The object that a write or a call is on, as the caller sees it.</summary>
internal enum Receiver
{
    Other,
    Own,
    Fresh,
}
