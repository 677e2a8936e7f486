using Microsoft.CodeAnalysis;

namespace VerifyAnalyzer.Analyzer.Clauses.Reading;

/// <summary>What has been read of one member's contract so far.</summary>
internal sealed class Draft
{
    public List<Clause> Requires { get; } = [];

    public List<Clause> Ensures { get; } = [];

    public List<SyntaxNode> Statements { get; } = [];

    public List<ClauseError> Errors { get; } = [];
}
