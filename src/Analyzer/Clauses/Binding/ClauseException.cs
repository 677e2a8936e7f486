using Microsoft.CodeAnalysis.Text;

namespace VerifyAnalyzer.Analyzer.Clauses.Binding;

/// <summary>Ends the reading of a clause at its first fault.</summary>
internal sealed class ClauseException(TextSpan span, string message) : Exception(message)
{
    /// <summary>Within the clause's text.</summary>
    public TextSpan Span { get; } = span;

    /// <summary>A name was not found. In a compiled assembly, that is how a hidden one looks.</summary>
    public bool IsUnknownName { get; init; }
}
