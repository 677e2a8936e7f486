namespace VerifyAnalyzer.Prover.Combination;

/// <summary><see cref="CombinationMethod.Arrangements"/>: the search guesses, for every two shared numbers, whether they are equal.</summary>
internal static class Arrangements
{
    /// <summary>Whether the assignment already holds a whole arrangement. If not, the search has more to decide.</summary>
    public static bool TryAgree(Engine engine)
    {
        var shared = engine.Graph.Nodes.FindAll(static node => node.Term.Sort.IsNumeric);
        var isWhole = true;
        for (var i = 0; i < shared.Count; i++)
        {
            for (var j = 0; j < i; j++)
            {
                engine.Budget.Spend(5);
                var (left, right) = (shared[j].Term, shared[i].Term);
                if (left.Sort == right.Sort && !engine.Sat.IsAssigned(engine.Encoder.Equality(left, right)))
                {
                    engine.SplitOnEquality(left, right);
                    isWhole = false;
                }
            }
        }

        return isWhole && !engine.Graph.HasPendingWork;
    }
}
