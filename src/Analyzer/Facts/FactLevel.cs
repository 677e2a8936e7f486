using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Lowering;
using VerifyAnalyzer.Analyzer.Reuse;

namespace VerifyAnalyzer.Analyzer.Facts;

/// <summary>The facts whose proofs use only those of lower levels. So no two threads wait for each other's facts.</summary>
internal sealed class FactLevel
{
    private readonly AssertedFacts _assertions;

    public FactLevel(FactFinder finder, FactLevel? lower)
    {
        Number = lower is null ? 0 : lower.Number + 1;
        NotNull = Remember<IFieldSymbol>((field, cancellation) => FieldFacts.NotNull(finder, field, Number, cancellation));
        Sizes = Remember<INamedTypeSymbol>((type, cancellation) => FieldFacts.Sizes(finder, type, lower?.Sizes.Get(type, cancellation) ?? [], Number, cancellation));
        _assertions = lower?._assertions ?? new AssertedFacts(finder.Code);
        Asserted = Remember<INamedTypeSymbol>((type, cancellation) => _assertions.Of(finder, type, Number, cancellation));
        Arguments = Remember<IMethodSymbol>((method, cancellation) => ArgumentFacts.Of(finder, method, Number, cancellation));
        Results = Remember<IMethodSymbol>((method, cancellation) => ResultFacts.Of(finder, method, Number, cancellation));
        Statics = lower?.Statics ?? Remember<IFieldSymbol>((field, cancellation) => StaticFacts.NotNull(finder.Code, field, cancellation));
        StaticSizes = lower?.StaticSizes ?? Remember<IFieldSymbol>((field, cancellation) => StaticFacts.Size(finder.Code, field, cancellation));
    }

    public int Number { get; }

    private Memo<IFieldSymbol, List<Fact>> NotNull { get; }

    private Memo<INamedTypeSymbol, List<Fact>> Sizes { get; }

    private Memo<IFieldSymbol, List<Fact>> Statics { get; }

    private Memo<IFieldSymbol, List<Fact>> StaticSizes { get; }

    public Memo<INamedTypeSymbol, List<Fact>> Asserted { get; }

    /// <summary>By the first declaration of the method.</summary>
    public Memo<IMethodSymbol, List<Fact>> Arguments { get; }

    public Memo<IMethodSymbol, List<Fact>> Results { get; }

    public IEnumerable<Fact> OfField(IFieldSymbol field, bool needsNumbers, CancellationToken cancellation) =>
        (field.Type.IsReferenceType ? (field.IsStatic ? Statics : NotNull).Get(field, cancellation) : [])
        .Concat(!needsNumbers || !FieldFacts.HasSize(field) ? [] : field.IsStatic ? StaticSizes.Get(field, cancellation) : Sizes.Get(field.ContainingType, cancellation));

    private static Memo<TSymbol, List<Fact>> Remember<TSymbol>(Func<TSymbol, CancellationToken, List<Fact>> find)
        where TSymbol : class, ISymbol =>
        new(find, SymbolEqualityComparer.Default) { IsExclusive = true, IsSame = Enumerable.SequenceEqual };
}
