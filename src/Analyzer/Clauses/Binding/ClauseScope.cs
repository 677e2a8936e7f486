using Microsoft.CodeAnalysis;

namespace VerifyAnalyzer.Analyzer.Clauses.Binding;

internal enum ClauseKind
{
    Requires,
    Ensures,
    Invariant,
    Modifies,
    Proof,
    Library,
}

/// <summary>What a clause may name.</summary>
/// <param name="Compilation">The one being analysed, which need not hold the clause.</param>
/// <param name="Kind">Decides on <c>result</c>, <c>Old</c>, <c>out</c> parameters and a constructor's <c>this</c>.</param>
/// <param name="Owner">The method, or the type of an invariant. For a <c>Proof</c> call, the symbol around it.</param>
/// <param name="CanCall">Whether a member that is no intrinsic is pure enough.</param>
internal sealed record ClauseScope(Compilation Compilation, ClauseKind Kind, ISymbol Owner, Func<IMethodSymbol, bool> CanCall)
{
    public INamedTypeSymbol Type => Owner as INamedTypeSymbol ?? Owner.ContainingType;

    public IMethodSymbol? Method => Owner as IMethodSymbol;

    /// <summary>The place whose locals are in scope.</summary>
    public (SemanticModel Model, int Position)? Site { get; init; }

    /// <summary>Stand for the declared names, by position.</summary>
    public IReadOnlyList<string>? ParameterNames { get; init; }

    /// <summary>Stands for the declared type.</summary>
    public Func<IParameterSymbol, ITypeSymbol>? TypeOf { get; init; }

    /// <summary>Symbols to overlook, so as to read the clause as another assembly will.</summary>
    public Func<ISymbol, bool>? Overlooks { get; init; }

    public bool IsStatic => Owner.SelfAndContainers().TakeWhile(symbol => symbol is not ITypeSymbol).Any(symbol => symbol.IsStatic);

    public bool CanSee(ISymbol symbol) =>
        !Visibility.IsHiddenFrom(Compilation.Assembly, symbol) && Overlooks?.Invoke(symbol) != true && Compilation.IsSymbolAccessibleWithin(symbol, Type);
}
