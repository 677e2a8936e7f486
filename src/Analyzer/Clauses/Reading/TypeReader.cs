using System.Collections.Concurrent;
using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Clauses.Binding;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Clauses.Reading;

/// <summary>Gathers a type's invariants, those of its base types first.</summary>
internal sealed class TypeReader(Compilation compilation, SourceBodies bodies, Purities purities, StringClauses strings, CodeContracts codeContracts)
{
    private readonly ConcurrentDictionary<INamedTypeSymbol, (ImmutableArray<Clause>, IReadOnlyList<ClauseError>)> _read = new(SymbolEqualityComparer.Default);

    public (ImmutableArray<Clause> Invariants, IReadOnlyList<ClauseError> Errors) Of(INamedTypeSymbol type, CancellationToken cancellation)
    {
        type = type.OriginalDefinition;
        return _read.TryGetValue(type, out (ImmutableArray<Clause>, IReadOnlyList<ClauseError>) known) ? known : _read.GetOrAdd(type, Read(type, cancellation));
    }

    private (ImmutableArray<Clause>, IReadOnlyList<ClauseError>) Read(INamedTypeSymbol type, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        List<Clause> invariants = type.BaseType is { SpecialType: SpecialType.None } parent ? [.. Of(parent, cancellation).Invariants] : [];
        var errors = new List<ClauseError>();
        bool isCompiled = strings.IsCompiled(type);
        var rule = new InvariantRule(type, isCompiled, bodies, purities, cancellation);
        foreach (WrittenAttribute attribute in WrittenAttribute.On(type, Names.Invariant, compilation, cancellation))
        {
            ClauseScope scope = strings.ScopeOf(ClauseKind.Invariant, type, cancellation);
            invariants.AddRange(attribute.Texts.SelectMany(text => strings.Bind(scope, text, attribute.Location, errors, rule.Objection)));
        }

        foreach (IMethodSymbol method in isCompiled ? [] : type.GetMembers().OfType<IMethodSymbol>().Where(method => method is { IsStatic: false, Parameters.IsEmpty: true }))
        {
            foreach ((_, IInvocationOperation call) in codeContracts.InvariantCalls(method, cancellation))
            {
                invariants.AddRange(CodeContracts.ClausesOf(type, call, condition => LocalIn(condition, method) ?? rule.Objection(condition), errors));
            }
        }

        return (invariants.ToImmutableArray(), errors);
    }

    private static string? LocalIn(IOperation condition, IMethodSymbol method) => condition.DescendantsAndSelf().OfType<ILocalReferenceOperation>()
        .Where(use => use.Local.ContainingSymbol.Same(method) && !use.Local.IsConst && !condition.Syntax.Span.Contains(use.Local.Locations[0].SourceSpan))
        .Select(use => $"An invariant cannot name the local '{use.Local.Name}'")
        .FirstOrDefault();
}
