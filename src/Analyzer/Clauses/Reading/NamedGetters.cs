using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Clauses.Binding;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Clauses.Reading;

/// <summary>
/// A clause may name a plain getter only if its author's compilation saw that it just reads. A client cannot see the body, so it
/// learns that from the clauses of the getter's type.
/// </summary>
internal sealed class NamedGetters(Compilation compilation, StringClauses strings)
{
    private readonly ConcurrentDictionary<INamedTypeSymbol, HashSet<ISymbol>> _named = new(SymbolEqualityComparer.Default);

    public bool Includes(IMethodSymbol method, CancellationToken cancellation) =>
        method.MethodKind == MethodKind.PropertyGet && strings.IsCompiled(method) && !NameLookup.IsFramework(method.ContainingAssembly) && !method.IsOverridable()
        && _named.GetOrAdd(method.ContainingType, type => Find(type, cancellation)).Contains(method);

    private HashSet<ISymbol> Find(INamedTypeSymbol type, CancellationToken cancellation) => new(
        from member in type.GetMembers()
        let method = member as IMethodSymbol ?? (member as IPropertySymbol)?.GetMethod
        where method is not null
        from kind in new[] { ClauseKind.Requires, ClauseKind.Ensures }
        from attribute in WrittenAttribute.On(member, kind == ClauseKind.Requires ? Names.Requires : Names.Ensures, compilation, cancellation)
        from text in attribute.Texts
        from clause in strings.Bind(strings.ScopeOf(kind, method, cancellation), text, attribute.Location, [])
        from call in ClauseNodes.All(clause.Node).OfType<CallNode>()
        select call.Method.OriginalDefinition,
        SymbolEqualityComparer.Default);
}
