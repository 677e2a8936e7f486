using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Conditions;
using VerifyAnalyzer.Analyzer.Facts;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Lowering;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Verification;

/// <summary>A private member runs only as its callers call it, so what it cannot prove alone may hold inside each of them.</summary>
internal sealed class CallerChains(FactFinder facts, LoweringRequest request, ProofOptions options)
{
    private const int MaxChainLength = 3;
    private const int MaxCallers = 8;
    private const int MaxAttempts = 16;

    /// <summary>No further caller is tried once the proofs inside callers have used this many budgets.</summary>
    private const int MaxBudgets = 4;

    private readonly Code _code = facts.Code;
    private int _attempts;
    private long _work;

    public void RemoveProved(List<Conjunct> open)
    {
        // These obligations speak of the member as a whole, and mean something else inside a caller.
        List<Conjunct> candidates = open.FindAll(claim => claim.Obligation.Kind is not (ObligationKind.ObjectInvariant or ObligationKind.Frame or ObligationKind.Termination or ObligationKind.Postcondition));
        List<Conjunct> proved = candidates.Count == 0 ? [] : ProvedInCallersOf(request.Member, [], candidates);
        open.RemoveAll(proved.Contains);
    }

    /// <summary>Chains of calls from a member that other types can call to the one under verification, shortest first.</summary>
    public IEnumerable<IReadOnlyList<Member>> FromOutside()
    {
        var pending = new Queue<Member[]>();
        pending.Enqueue([]);
        while (pending.Count > 0)
        {
            Member[] chain = pending.Dequeue();
            foreach ((Member caller, _) in CallersOf(chain.FirstOrDefault() ?? request.Member, chain) ?? [])
            {
                if (!CallSites.AreInside(caller.Symbol))
                {
                    yield return [caller, .. chain];
                }
                else if (chain.Length + 1 < MaxChainLength)
                {
                    pending.Enqueue([caller, .. chain]);
                }
            }
        }
    }

    private List<Conjunct> ProvedInCallersOf(Member callee, Member[] chain, List<Conjunct> claims)
    {
        if (chain.Length == MaxChainLength || CallersOf(callee, chain) is not { Count: > 0 and <= MaxCallers } callers)
        {
            return [];
        }

        foreach ((Member caller, List<SyntaxNode> calls) in callers)
        {
            if (claims.Count == 0 || ++_attempts > MaxAttempts || _work / MaxBudgets > options.Budget)
            {
                return [];
            }

            Member[] longer = [caller, .. chain];
            LoweredMember lowered;
            Dictionary<Claim, Cause> open;
            try
            {
                Attempt attempt = facts.Prove(request with { Callers = longer, OnlyClaims = [.. claims] }, options with { KeepsQueries = false });
                _work += attempt.Proof.Work;
                (lowered, open) = (attempt.Lowered, attempt.Proof.Open);
                if (!calls.TrueForAll(lowered.EnteredCalls.Contains))
                {
                    return [];
                }
            }
            catch (LimitException)
            {
                return [];
            }

            List<Conjunct> present = claims.FindAll(lowered.Claims.Contains), left = present.FindAll(open.ContainsKey);
            List<Conjunct> provedFurtherOut = left.Count == 0 ? [] : ProvedInCallersOf(caller, longer, left);
            claims = present.FindAll(claim => !open.ContainsKey(claim) || provedFurtherOut.Contains(claim));
        }

        return claims;
    }

    /// <summary>Every caller with its calls, or null if there may be others, or if entering the callee would not end.</summary>
    private List<(Member Caller, List<SyntaxNode> Calls)>? CallersOf(Member callee, Member[] chain) =>
        callee is { Symbol: IMethodSymbol { IsVirtual: false, IsOverride: false } method, Body: not null } && CallSites.Of(_code, method, options.Cancellation) is { } callers
        && !callers.Exists(found => found.Caller.Same(request.Member.Symbol) || Array.Exists(chain, link => link.Symbol.Same(found.Caller)))
            ? callers.ConvertAll(found => (new Member(found.Caller, found.Body), found.Calls)) : null;
}
