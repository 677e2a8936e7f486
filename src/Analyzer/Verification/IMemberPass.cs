using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Verification;

/// <summary>An analyzer's work on one compilation, a member at a time.</summary>
internal interface IMemberPass<TReport>
{
    Code Code { get; }

    /// <summary>The reports on a member's code, or with no code on its declaration.</summary>
    List<TReport> Run(ISymbol symbol, IOperation? code, CancellationToken cancellation);
}
