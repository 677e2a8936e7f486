using VerifyAnalyzer.Analyzer.Conditions.Encoding;
using VerifyAnalyzer.Analyzer.Conditions.Execution;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Conditions.Solving;

/// <summary>Finds the likeliest reason that a check is not proved.</summary>
internal static class Causes
{
    public static Cause Of(Logic logic, ReachedCheck check)
    {
        List<Term> path = check.Path.Conjuncts();
        var cone = new Cone(logic, followsFacts: false);
        cone.Add(check.Condition);
        if (MostTelling(logic, cone) is { Kind: not CauseKind.Quantifier, IsTypeTest: false } direct)
        {
            return direct;
        }

        // Where the point must be unreachable, the latest branch is what the check is about.
        Term subject = check.Condition == logic.Terms.False
            ? check.Path.Since(null).FindLast(step => step.Guard is not null)?.Conjunct ?? check.Path.Conjunct
            : check.Condition;
        List<Term> connected = new Slice(logic, [subject], path).Connected;
        connected.Reverse();
        connected.ForEach(cone.Add);
        return MostTelling(logic, cone) ?? new Cause(CauseKind.Inputs);
    }

    private static Cause? MostTelling(Logic logic, Cone cone)
    {
        Cause? best = null;
        foreach (Term term in cone.Terms)
        {
            if (logic.Find(term)?.Cause is { } cause && Rank(cause) > (best is null ? 0 : Rank(best)))
            {
                best = cause;
            }
        }

        return best;
    }

    private static int Rank(Cause cause) => cause.Kind switch
    {
        CauseKind.Inputs => 0,
        CauseKind.NotModelled when cause.IsTypeTest => 1,
        CauseKind.Quantifier => 2,
        CauseKind.Arithmetic => 3,
        CauseKind.Loop => 4,
        _ => 5,
    };
}
