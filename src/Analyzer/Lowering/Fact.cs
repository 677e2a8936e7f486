using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Lowering;

internal enum FactKind
{
    NotNull,

    /// <summary>A number or the length of an array that is not null, against the bound plus the other's value or length, if there is another.</summary>
    AtLeast,
    AtMost,

    /// <summary>A condition that the type asserts somewhere.</summary>
    Asserted,
}

/// <summary>
/// Something that nobody wrote down about a field, which every constructor and writer keeps, about a method's result, or about a private method's arguments.
/// It is a claim while it is being proved, and is assumed only afterwards.
/// </summary>
/// <param name="subject">The definition of the field or the method, or a parameter of a method that overrides none.</param>
/// <param name="kind">What holds of it.</param>
/// <param name="bound">The constant in the comparison.</param>
/// <param name="other">Another field of the same object, or a parameter of the method.</param>
internal sealed class Fact(ISymbol subject, FactKind kind, long bound = 0, ISymbol? other = null) : Claim
{
    public ISymbol Subject { get; } = subject;

    public FactKind Kind { get; } = kind;

    public long Bound { get; } = bound;

    public ISymbol? Other { get; } = other;

    public IOperation? Condition { get; init; }

    /// <summary>Those that it speaks of.</summary>
    public IReadOnlyList<IFieldSymbol> Fields { get; init; } = [.. new[] { subject, other }.OfType<IFieldSymbol>()];

    public override bool Equals(object? obj) =>
        obj is Fact fact && (Kind, Bound) == (fact.Kind, fact.Bound) && Subject.Same(fact.Subject) && Other.Same(fact.Other) && Condition == fact.Condition;

    public override int GetHashCode() => SymbolEqualityComparer.Default.GetHashCode(Subject) + (4 * (int)Bound) + (int)Kind;

    public bool SpeaksOf(ISymbol field) => Fields.Contains(field.OriginalDefinition, SymbolEqualityComparer.Default);
}

/// <summary>The facts that one lowering may assume, by the field or method that they speak of.</summary>
internal sealed class KnownFacts
{
    private readonly Dictionary<ISymbol, List<Fact>> _bySymbol = new(SymbolEqualityComparer.Default);

    public IReadOnlyList<Fact> About(ISymbol symbol) => _bySymbol.TryGetValue(symbol.OriginalDefinition, out List<Fact>? facts) ? facts : [];

    /// <summary>Returns whether any was new.</summary>
    public bool Add(IEnumerable<Fact> facts)
    {
        bool isNew = false;
        foreach (Fact fact in facts.Where(fact => !About(fact.Subject).Contains(fact)))
        {
            isNew = true;
            foreach (ISymbol symbol in fact.Fields.Append(fact.Subject).Distinct(SymbolEqualityComparer.Default))
            {
                _bySymbol[symbol] = [.. About(symbol), fact];
            }
        }

        return isNew;
    }
}
