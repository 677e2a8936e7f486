using VerifyAnalyzer.Contracts;

namespace Library;

/// <summary>Every implementation, in any assembly, inherits these clauses.</summary>
public interface IRanking
{
    [Requires("0 <= start && start < limit && limit <= scores.Length")]
    [Ensures("start <= result && result < limit")]
    int Best(int[] scores, int start, int limit);
}
