using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Conditions;
using VerifyAnalyzer.Analyzer.Facts;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Lowering;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Verification;

/// <summary>Takes one member from code to verdicts: prove, then prove from its callers, then look for real failures.</summary>
internal sealed class MemberVerifier(FactFinder facts, LoweringRequest request, ProofOptions options)
{
    public MemberReport Verify()
    {
        (LoweringRequest informed, LoweredMember lowered, ProofOutcome proof) = facts.Prove(request, options);

        // Later lowerings may add claims of their own, which are not this member's obligations.
        List<(Obligation Obligation, List<Conjunct> Conjuncts)> obligations =
            [.. request.Obligations.Obligations.Select(obligation => (obligation, request.Obligations.ConjunctsOf(obligation).ToList()))];
        List<Conjunct> open = [.. obligations.SelectMany(obligation => obligation.Conjuncts).Where(proof.Open.ContainsKey)];
        var callers = new CallerChains(facts, informed, options);
        callers.RemoveProved(open);
        Dictionary<Claim, Counterexample> failures = new Refutation(facts.Code, informed, options, callers).Find(open);
        return new MemberReport(request.Member.Symbol)
        {
            Outcomes = obligations.ConvertAll(obligation => Conclude(obligation.Obligation, obligation.Conjuncts) with { Proved = [.. obligation.Conjuncts.Except(open)] }),
            Errors = lowered.Errors,
            Contradictions = [.. proof.Contradictions.Select(site => ((AssumptionSite)site).Location).Distinct()],
            Assumptions = [.. lowered.Assumptions.Distinct()],
            Queries = proof.Queries,
        };

        Outcome Conclude(Obligation obligation, List<Conjunct> conjuncts)
        {
            List<Conjunct> left = conjuncts.FindAll(open.Contains);
            if (left.Count == 0)
            {
                return new Outcome(obligation, conjuncts, left) { Verdict = Verdict.Proved, RestsOnCallers = conjuncts.Exists(proof.Open.ContainsKey) };
            }

            if (left.Find(conjunct => failures.TryGetValue(conjunct, out Counterexample? failure) && failure.IsConfirmed) is { } refuted)
            {
                return new Outcome(obligation, conjuncts, [refuted]) { Verdict = Verdict.Refuted, Counterexample = failures[refuted] };
            }

            failures.TryGetValue(left[0], out Counterexample? possible);
            return new Outcome(obligation, conjuncts, left)
            {
                Verdict = Verdict.Unproved,
                Cause = possible is null ? Aliasing(left[0], proof.Open[left[0]]) ?? proof.Open[left[0]] : new Cause(CauseKind.PrivateState),
                Counterexample = possible,
            };
        }
    }

    private Cause? Aliasing(Conjunct conjunct, Cause found)
    {
        List<IParameterSymbol> references = [.. (request.Member.Symbol as IMethodSymbol)?.Parameters.Where(parameter => parameter.RefKind != RefKind.None || parameter.Type.ElementType() is not null) ?? []];
        IParameterSymbol? named = references.Find(parameter => conjunct.Text.Names(parameter.Name));
        IParameterSymbol? other = references.Find(parameter => named is not null && !parameter.Same(named) && (named.RefKind != RefKind.None
            ? parameter.RefKind != RefKind.None && parameter.Type.Same(named.Type)
            : (named.Type.IsSpan() || parameter.Type.IsSpan()) && parameter.Type.ElementType().Same(named.Type.ElementType()) && found.Kind == CauseKind.Inputs));
        return found.Kind is CauseKind.Inputs or CauseKind.Quantifier or CauseKind.SharedState && other is not null ? new Cause(CauseKind.Aliasing, other.Name) { Subject = named!.Name } : null;
    }
}
