using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Clauses;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Verification;

/// <summary>The fields that a type's invariant speaks of, directly or through the members that it calls. It allows no state of any other.</summary>
internal static class InvariantFields
{
    public static HashSet<ISymbol> Of(Code code, ITypeSymbol type, CancellationToken cancellation)
    {
        var named = new HashSet<ISymbol>(SymbolEqualityComparer.Default);
        IEnumerable<Clause> invariants = type is INamedTypeSymbol declared ? code.Contracts.InvariantsOf(declared.OriginalDefinition, cancellation).AsEnumerable() : [];
        var pending = new Queue<ISymbol?>(invariants.SelectMany(clause => clause.Operation is { } condition ? UsedBy(condition) : ClauseNodes.All(clause.Node).Select(UsedBy)));
        while (pending.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            if (pending.Dequeue()?.OriginalDefinition is { } member && named.Add(member) && member is IMethodSymbol method)
            {
                pending.Enqueue(method.AssociatedSymbol);
                pending.Enqueue(method.AutoField());
                UsedBy(code.BodyOf(method, cancellation)?.Root).ToList().ForEach(pending.Enqueue);
            }
        }

        return named;
    }

    private static ISymbol? UsedBy(ClauseNode node) => (node as FieldNode)?.Field ?? (node as LocalNode)?.Symbol ?? (node as CallNode)?.Method;

    private static IEnumerable<ISymbol?> UsedBy(IOperation? root) => root.DescendantsAndSelf().Select(ISymbol? (part) => part switch
    {
        IFieldReferenceOperation field => field.Field,
        IPropertyReferenceOperation property => property.Property.GetMethod,
        IParameterReferenceOperation captured => captured.Parameter,
        _ => (part as IInvocationOperation)?.TargetMethod,
    });
}
