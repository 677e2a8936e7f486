using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Clauses.Binding;
using VerifyAnalyzer.Analyzer.Reuse;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Clauses.Reading;

/// <summary>Gathers a type's invariants, those of its base types first.</summary>
internal sealed class TypeReader
{
    private readonly Compilation _compilation;
    private readonly SourceBodies _bodies;
    private readonly Purities _purities;
    private readonly StringClauses _strings;
    private readonly CodeContracts _codeContracts;
    private readonly Memo<INamedTypeSymbol, Result> _read;

    public TypeReader(Compilation compilation, SourceBodies bodies, Purities purities, StringClauses strings, CodeContracts codeContracts)
    {
        (_compilation, _bodies, _purities, _strings, _codeContracts) = (compilation, bodies, purities, strings, codeContracts);
        _read = new(Read, SymbolEqualityComparer.Default);
    }

    public Result Of(INamedTypeSymbol type, CancellationToken cancellation) => _read.Get(type.OriginalDefinition, cancellation);

    private Result Read(INamedTypeSymbol type, CancellationToken cancellation)
    {
        List<Clause> invariants = type.BaseType is { SpecialType: SpecialType.None } parent ? [.. Of(parent, cancellation).Invariants] : [];
        var errors = new List<ClauseError>();
        bool isCompiled = _strings.IsCompiled(type);
        var rule = new InvariantRule(type, isCompiled, _bodies, _purities, cancellation);
        foreach (WrittenAttribute attribute in WrittenAttribute.On(type, Names.Invariant, _compilation, cancellation))
        {
            ClauseScope scope = _strings.ScopeOf(ClauseKind.Invariant, type, cancellation);
            invariants.AddRange(attribute.Texts.SelectMany(text => _strings.Bind(scope, text, attribute.Location, errors, rule.Objection)));
        }

        foreach (IMethodSymbol method in isCompiled ? [] : type.GetMembers().OfType<IMethodSymbol>().Where(method => method is { IsStatic: false, MethodKind: MethodKind.Ordinary } && !method.GetAttributes().IsEmpty && method.Parameters.IsEmpty))
        {
            foreach ((_, IInvocationOperation call) in _codeContracts.InvariantCalls(method, cancellation))
            {
                invariants.AddRange(CodeContracts.ClausesOf(type, call, condition => LocalIn(condition, method) ?? rule.Objection(condition), errors));
            }
        }

        return new(invariants.ToImmutableArray(), errors.Count == 0 ? Array.Empty<ClauseError>() : errors);
    }

    private static string? LocalIn(IOperation condition, IMethodSymbol method) => condition.DescendantsAndSelf().OfType<ILocalReferenceOperation>()
        .Where(use => use.Local.ContainingSymbol.Same(method) && !use.Local.IsConst && !condition.Syntax.Span.Contains(use.Local.Locations[0].SourceSpan))
        .Select(use => $"An invariant cannot name the local '{use.Local.Name}'")
        .FirstOrDefault();

    internal sealed record Result(ImmutableArray<Clause> Invariants, IReadOnlyList<ClauseError> Errors);
}
