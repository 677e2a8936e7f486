using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Conditions;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Lowering;
using VerifyAnalyzer.Analyzer.Reuse;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Facts;

/// <summary>A lowering, the facts that it assumed, and what the prover made of it.</summary>
internal sealed record Attempt(LoweringRequest Request, LoweredMember Lowered, ProofOutcome Proof);

/// <summary>
/// Proves a member, and while something is left, again with inferred facts about the fields and calls involved.
/// A fact of one level rests only on facts of lower levels, so none depends on the order in which they are asked for.
/// </summary>
internal sealed class FactFinder
{
    private const int TopLevel = 2;
    private const int MaxAttempts = 4;

    // Guesses are cheap to lose, so each gets a small, fixed budget.
    private const long Budget = 40_000;

    private readonly Code _code;
    private readonly FactLevel[] _levels = new FactLevel[TopLevel];
    private readonly Memo<Trial, TrialResult?> _trials;

    public FactFinder(Code code)
    {
        _code = code;
        _trials = new(Run) { IsSame = TrialResult.AreSame };
        for (int level = 0; level < TopLevel; level++)
        {
            _levels[level] = new FactLevel(this, level == 0 ? null : _levels[level - 1]);
        }
    }

    public Code Code => _code;

    public Attempt Prove(LoweringRequest request, ProofOptions options) => Prove(request, options, TopLevel);

    /// <summary>The candidates that a member does not keep, given those assumed; null if it cannot be analysed.</summary>
    public TrialResult? Test(Member member, IEnumerable<Fact> candidates, IEnumerable<Fact> assumed, int level, CancellationToken cancellation) =>
        _trials.Get(new Trial(member, [.. candidates], [.. assumed], level), cancellation);

    private TrialResult? Run(Trial trial, CancellationToken cancellation)
    {
        var known = new KnownFacts();
        known.Add(trial.Assumed);
        try
        {
            var request = new LoweringRequest(trial.Member, new ObligationTable(), false, _ => false) { Candidates = trial.Candidates, Facts = known };
            Attempt attempt = Prove(request, new ProofOptions(Budget, false, cancellation), trial.Level);
            return new TrialResult([.. attempt.Proof.Open.Keys], attempt.Lowered.CheckedSites);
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
            LoweredMember lowered = Lowerer.Lower(_code, request, options.Cancellation);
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
            FactLevel lower = _levels[level - 1];
            return fields.SelectMany(field => lower.OfField(field, needsNumbers, options.Cancellation))
                .Concat(request.Candidates is null && request.Member.Symbol.ContainingType is { } own && relevant.Exists(field => field.ContainingType.Same(own))
                    ? lower.Asserted.Get(own, options.Cancellation) : [])
                .Concat(ArgumentsOf(request.Callers.Count > 0 ? request.Callers[0] : request.Member, proof))
                .Concat(proof.Open.Values.Select(cause => cause.Callee).OfType<IMethodSymbol>().SelectMany(callee => lower.Results.Get(callee, options.Cancellation)));
        }

        // A clause string may call a member with any arguments, and is no call site.
        List<Fact> ArgumentsOf(Member member, ProofOutcome proof) =>
            member.Symbol is IMethodSymbol method && Dispatch.FirstDeclaration(method) is { Parameters.IsEmpty: false } first && CallSites.AreInside(first) && !_code.Mentions.IsCalledInString(method)
            && method.Parameters.Any(parameter => proof.Influences.IncludeInput(parameter.Name))
            && request.Candidates?.Any(fact => fact.Subject.ContainingSymbol.Same(first)) != true ? _levels[level - 1].Arguments.Get(first, options.Cancellation) : [];
    }
}
