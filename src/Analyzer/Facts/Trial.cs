using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Lowering;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Facts;

/// <summary>Asks which candidates a member keeps, given those assumed and inferred facts up to a level.</summary>
internal sealed record Trial(Member Member, List<Fact> Candidates, List<Fact> Assumed, int Level)
{
    public bool Equals(Trial? other) => other is not null && Level == other.Level && Member.Symbol.Same(other.Member.Symbol) && Member.Body?.Root == other.Member.Body?.Root
        && Candidates.SequenceEqual(other.Candidates) && Assumed.SequenceEqual(other.Assumed);

    public override int GetHashCode() => SymbolEqualityComparer.Default.GetHashCode(Member.Symbol) + Candidates[0].GetHashCode() + Candidates.Count;
}

/// <param name="Broken">The candidates that are not proved.</param>
/// <param name="CheckedSites">The assigned expressions and the calls at which they were checked.</param>
internal sealed record TrialResult(HashSet<Claim> Broken, HashSet<SyntaxNode> CheckedSites)
{
    public static bool AreSame(TrialResult? first, TrialResult? second) =>
        first is null || second is null ? first == second : first.Broken.SetEquals(second.Broken) && first.CheckedSites.SetEquals(second.CheckedSites);
}
