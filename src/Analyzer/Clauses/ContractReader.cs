using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Library;

namespace VerifyAnalyzer.Analyzer.Clauses;

#pragma warning disable CA1822, CS9113 // Signatures only: the bodies follow.
internal sealed class ContractReader(Compilation compilation, SourceBodies bodies, LibraryTable library, IReadOnlyCollection<string> assertMethods)
{
    public MemberContract Of(IMethodSymbol method, CancellationToken cancellation) => MemberContract.None;

    public ImmutableArray<Clause> InvariantsOf(INamedTypeSymbol type, CancellationToken cancellation) => ImmutableArray<Clause>.Empty;

    public ImmutableArray<ClauseError> ErrorsOf(ISymbol symbol, CancellationToken cancellation) => ImmutableArray<ClauseError>.Empty;

    public (ImmutableArray<Clause> Clauses, ImmutableArray<ClauseError> Errors) BindProofClause(IOperation argument, CancellationToken cancellation) =>
        (ImmutableArray<Clause>.Empty, ImmutableArray<ClauseError>.Empty);

    public Assertion? AssertionOf(IMethodSymbol method) =>
        method is { Name: "Assert", ContainingType.Name: "Debug" } ? new(AssertionKind.Assert, 0) : null;

    public bool IsVerified(ISymbol symbol) => false;
}
