using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Conditions;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Lowering;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Facts;

/// <summary>A lowering, the facts that it assumed, and what the prover made of it.</summary>
internal sealed record Attempt(LoweringRequest Request, LoweredMember Lowered, ProofOutcome Proof);

/// <summary>
/// Proves a member, and while something is left, again with inferred facts about the fields and calls involved.
/// A fact of one level rests only on facts of lower levels, so none depends on the order in which they are asked for.
/// </summary>
internal sealed class FactFinder(Code code)
{
    private const int TopLevel = 2;
    private const int MaxAttempts = 4;

    // Guesses are cheap to lose, so each gets a small, fixed budget.
    private const long Budget = 40_000;

    private readonly ConcurrentDictionary<ISymbol, Entry>[] _found = [.. Enumerable.Range(0, 2 * TopLevel).Select(_ => new ConcurrentDictionary<ISymbol, Entry>(SymbolEqualityComparer.Default))];

    public Code Code => code;

    public Attempt Prove(LoweringRequest request, ProofOptions options) => Prove(request, options, TopLevel);

    /// <summary>The candidates that a member does not keep, given those assumed; null if it cannot be analysed.</summary>
    public Attempt? Test(Member member, IReadOnlyList<Fact> candidates, IEnumerable<Fact> assumed, int level, CancellationToken cancellation)
    {
        var known = new KnownFacts();
        known.Add(assumed);
        try
        {
            var request = new LoweringRequest(member, new ObligationTable(), false, _ => false) { Candidates = candidates, Facts = known };
            return Prove(request, new ProofOptions(Budget, false, cancellation), level);
        }
        catch (LimitException)
        {
            return null;
        }
    }

    private static bool IsAboutNumbers(Claim claim) => claim switch
    {
        Fact fact => fact.Kind != FactKind.NotNull,
        Conjunct { Obligation.Kind: ObligationKind.Frame } => false,
        _ => !((Conjunct)claim).Text.TrimEnd(')').EndsWith("null", StringComparison.Ordinal),
    };

    // A struct's fields have no regions of their own.
    private static bool Matters(IFieldSymbol field, LoweredMember lowered, ProofOutcome proof) =>
        field is { IsStatic: false, ContainingType.IsValueType: true } || proof.Influences.IncludeAll
        || proof.Influences.Regions.Any(region => region.Id < lowered.Procedure.Regions.Count && lowered.Heap[region].Member.Same(field));

    private Attempt Prove(LoweringRequest request, ProofOptions options, int level)
    {
        KnownFacts known = request.Facts ?? new KnownFacts();
        request = request with { Facts = known };
        for (int attempt = 1; ; attempt++)
        {
            LoweredMember lowered = Lowerer.Lower(code, request, options.Cancellation);
            bool hasLearned = false;
            ProofOutcome proof = Verifier.Prove(lowered.Procedure, options, Learns);
            if (!hasLearned && !Learns(proof))
            {
                return new Attempt(request with { OnlyClaims = null }, lowered, proof);
            }

            // What is proved stays proved, unless its query is wanted.
            request = options.KeepsQueries || request.Candidates is not null ? request : request with { OnlyClaims = [.. proof.Open.Keys] };

            bool Learns(ProofOutcome soFar) =>
                hasLearned = soFar.Open.Count > 0 && level > 0 && attempt < MaxAttempts && known.Add([.. Wanted(lowered, soFar, soFar.Open.Keys.Any(IsAboutNumbers))]);
        }

        IEnumerable<Fact> Wanted(LoweredMember lowered, ProofOutcome proof, bool needsNumbers)
        {
            List<IFieldSymbol> relevant = [.. lowered.FieldsRead.Where(field => Matters(field, lowered, proof))];
            IEnumerable<IFieldSymbol> fields = relevant.Where(field => request.Candidates?.Any(fact => fact.Kind != FactKind.Asserted && fact.Subject.Same(field)) != true);
            return fields.SelectMany(field => NotNull(field, level - 1, options.Cancellation)
                    .Concat(!needsNumbers || !FieldFacts.HasSize(field) ? []
                        : field.IsStatic ? Find(field, true, 0, () => StaticFacts.Size(code, field, options.Cancellation), options.Cancellation)
                        : Sizes(field.ContainingType, level - 1, options.Cancellation)))
                .Concat(request.Candidates is null && request.Member.Symbol.ContainingType is { } own && relevant.Exists(field => field.ContainingType.Same(own))
                    ? Find(own, false, level - 1, () => AssertedFacts.Of(this, own, level - 1, options.Cancellation), options.Cancellation) : [])
                .Concat(ArgumentsOf(request.Callers.Count > 0 ? request.Callers[0] : request.Member, proof))
                .Concat(proof.Open.OrderBy(open => (open.Value.Source as SyntaxNode)?.SpanStart).Select(open => open.Value.Callee).OfType<IMethodSymbol>()
                    .SelectMany(callee => Find(callee, false, level - 1, () => ResultFacts.Of(this, callee, level - 1, options.Cancellation), options.Cancellation)));
        }

        List<Fact> ArgumentsOf(Member member, ProofOutcome proof) =>
            member.Symbol is IMethodSymbol method && Dispatch.FirstDeclaration(method) is { Parameters: [var key, ..] } first && CallSites.AreInside(first)
            && method.Parameters.Any(parameter => proof.Influences.IncludeInput(parameter.Name))
            && request.Candidates?.Any(fact => fact.Subject.ContainingSymbol.Same(first)) != true ? Find(key, false, level - 1, () => ArgumentFacts.Of(this, first, level - 1, options.Cancellation), options.Cancellation) : [];
    }

    private List<Fact> NotNull(IFieldSymbol field, int level, CancellationToken cancellation) =>
        field.Type.IsReferenceType ? Find(field, false, field.IsStatic ? 0 : level, () => FieldFacts.NotNull(this, field, level, cancellation), cancellation) : [];

    private List<Fact> Sizes(INamedTypeSymbol type, int level, CancellationToken cancellation) =>
        Find(type, true, level, () => FieldFacts.Sizes(this, type, level > 0 ? Sizes(type, level - 1, cancellation) : [], level, cancellation), cancellation);

    private List<Fact> Find(ISymbol key, bool isSize, int level, Func<List<Fact>> find, CancellationToken cancellation) =>
        _found[(2 * level) + (isSize ? 1 : 0)].GetOrAdd(key, _ => new Entry()).Get(find, cancellation);

    /// <summary>Facts that one thread finds while others wait. Finding them asks only for lower levels, so no two threads wait for each other.</summary>
    private sealed class Entry
    {
        private readonly object _gate = new();
        private List<Fact>? _facts;

        public List<Fact> Get(Func<List<Fact>> find, CancellationToken cancellation)
        {
            while (!Monitor.TryEnter(_gate, millisecondsTimeout: 2))
            {
                cancellation.ThrowIfCancellationRequested();
            }

            try
            {
                return _facts ??= find();
            }
            finally
            {
                Monitor.Exit(_gate);
            }
        }
    }
}
