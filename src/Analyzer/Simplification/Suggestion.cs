using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace VerifyAnalyzer.Analyzer.Simplification;

/// <summary>A place that a suggestion rests on, and how a message names it.</summary>
internal sealed record Reason(Location Location, string Description);

/// <summary>A condition, what is to become of it, and why.</summary>
internal sealed record Suggestion(Condition Condition, Candidate Candidate, IReadOnlyList<Reason> Reasons)
{
    public bool IsConstant => Candidate.Kept == 0;

    public List<TextSpan> Deleted => IsConstant ? [Condition.Root.Syntax.Span] : Deletion.Of(Condition, Candidate.Kept);

    public string Replacement => !IsConstant ? Deletion.Rest(Condition.Root.Syntax, Deleted) : Candidate.Constant ? "true" : "false";
}
