using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Clauses;
using VerifyAnalyzer.Analyzer.Clauses.Reading;
using VerifyAnalyzer.Analyzer.Reuse;

namespace VerifyAnalyzer.Analyzer.Summaries;

/// <summary>Which methods of this compilation can call which, by name, in their bodies or in their clauses.</summary>
internal sealed class Recursion
{
    private readonly Code _code;
    private readonly Memo<IMethodSymbol, List<IMethodSymbol>> _callees;
    private readonly Memo<IMethodSymbol, List<IMethodSymbol>> _reached;
    private readonly Memo<IMethodSymbol, bool> _isRecursive;

    public Recursion(Code code)
    {
        _code = code;
        (_callees, _reached) = (Remember(FindCallees), Remember(FindReached));

        // Only a method that leads back to itself needs all that it reaches kept.
        _isRecursive = new((method, cancellation) => FindReached(method, cancellation).Exists(method.Same), SymbolEqualityComparer.Default);
    }

    public bool IsRecursive(IMethodSymbol method, CancellationToken cancellation) => _isRecursive.Get(Key(method), cancellation);

    /// <summary>Whether one or more calls lead from the first to the second.</summary>
    public bool Reaches(IMethodSymbol from, IMethodSymbol to, CancellationToken cancellation) =>
        ReachedBy(from, cancellation).Contains(Key(to), SymbolEqualityComparer.Default);

    /// <summary>The methods that a call of this one can lead to and that can lead back to it.</summary>
    public IEnumerable<IMethodSymbol> CycleOf(IMethodSymbol method, CancellationToken cancellation) =>
        ReachedBy(method, cancellation).Where(other => Reaches(other, method, cancellation));

    private static IMethodSymbol Key(IMethodSymbol method) => Lineage.Definition(Extensions.MemberBehind(method) ?? method);

    private static IEnumerable<IMethodSymbol?> CallsIn(IOperation? root) => (root?.DescendantsAndSelf() ?? []).SelectMany(operation => operation switch
    {
        IInvocationOperation call => [call.TargetMethod],
        IPropertyReferenceOperation reference => [reference.Property.Getter(), reference.Property.Setter()],
        IMethodReferenceOperation reference => [reference.Method],
        IObjectCreationOperation creation => [creation.Constructor],
        _ => ImplicitCalls.Of(operation),
    });

    private static IEnumerable<IMethodSymbol?> CallsIn(ClauseNode? node) => ClauseNodes.All(node).OfType<CallNode>().Select(call => call.Method);

    private static Memo<IMethodSymbol, List<IMethodSymbol>> Remember(Func<IMethodSymbol, CancellationToken, List<IMethodSymbol>> find) =>
        new(find, SymbolEqualityComparer.Default) { IsSame = static (old, found) => old.SequenceEqual<ISymbol>(found, SymbolEqualityComparer.Default) };

    private List<IMethodSymbol> ReachedBy(IMethodSymbol method, CancellationToken cancellation) => _reached.Get(Key(method), cancellation);

    private List<IMethodSymbol> FindReached(IMethodSymbol root, CancellationToken cancellation)
    {
        var reached = new List<IMethodSymbol>();
        var seen = new HashSet<IMethodSymbol>(SymbolEqualityComparer.Default);
        for (int next = -1; next < reached.Count; next++)
        {
            cancellation.ThrowIfCancellationRequested();
            reached.AddRange(_callees.Get(next < 0 ? root : reached[next], cancellation).Where(seen.Add));
        }

        return reached;
    }

    private List<IMethodSymbol> FindCallees(IMethodSymbol method, CancellationToken cancellation)
    {
        MemberContract contract = _code.Contracts.Of(method, cancellation);
        IEnumerable<IMethodSymbol?> calls = CallsIn(_code.BodyOf(method, cancellation)?.Root)
            .Concat(contract.Requires.Concat(contract.Ensures).SelectMany(clause => CallsIn(clause.Node).Concat(CallsIn(clause.Operation))))
            .Concat(method.MethodKind == MethodKind.Constructor ? PrologueOf(method.ContainingType, cancellation) : [])
            .Concat(method.IsOverridable() ? Implementations(method) : []);
        return [.. calls.OfType<IMethodSymbol>().Where(callee => callee.IsSource()).Select(Key)];
    }

    private IEnumerable<IMethodSymbol?> PrologueOf(INamedTypeSymbol type, CancellationToken cancellation) =>
        _code.InitializersOf(type, cancellation).SelectMany(initializer => CallsIn(initializer.Root)).Concat(_code.ImplicitBases(type));

    private IEnumerable<IMethodSymbol?> Implementations(IMethodSymbol method) => _code.Dispatch.Types
        .Where(type => method.ContainingType.TypeKind == TypeKind.Interface || type.DerivesFrom(method.ContainingType)).SelectMany(type =>
        type.AllInterfaces.Where(face => face.OriginalDefinition.Same(method.ContainingType)).SelectMany(face => face.GetMembers(method.Name))
            .Where(member => member.OriginalDefinition.Same(method)).Select(member => type.FindImplementationForInterfaceMember(member) as IMethodSymbol)
            .Concat(type.GetMembers(method.Name).OfType<IMethodSymbol>().Where(other => !other.Same(method) && Dispatch.Overrides(other, method))));
}
