using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Reuse;
using VerifyAnalyzer.Analyzer.Verification;

namespace VerifyAnalyzer.Analyzer.Rules;

/// <summary>An analyzer's work on one compilation: from a baseline where one can answer, and otherwise from the compilation itself.</summary>
internal sealed class AnalyzerRun<TReport>
{
    private readonly Lazy<IMemberPass<TReport>> _fromScratch;
    private readonly Baseline<TReport>? _baseline;
    private readonly Revision? _revision;

    public AnalyzerRun(Baselines<TReport>? baselines, Compilation compilation, FileSettings settings, Func<EditedSource?, IMemberPass<TReport>> start, CancellationToken cancellation)
    {
        _fromScratch = new(() => start(null));
        if (baselines?.For(compilation, settings, start, cancellation) is var (baseline, revision))
        {
            (_baseline, _revision) = (baseline, revision);
        }
    }

    /// <summary>Whether a baseline's report will do. If one will not, the member is analysed from scratch.</summary>
    public required Predicate<TReport> IsReusable { get; init; }

    /// <summary>Turns a report into diagnostics, given where its locations are now.</summary>
    public required Func<TReport, Func<Location, Location>, IEnumerable<Diagnostic>> Describe { get; init; }

    /// <summary>Reports on a member's code, or with none on its declaration.</summary>
    public void Analyse(ISymbol symbol, IOperation? code, Action<Diagnostic> report, CancellationToken cancellation) =>
        (FromBaseline(symbol, code, cancellation) ?? DescribeAll(_fromScratch.Value.Run(symbol, code, cancellation), location => location)).ForEach(report);

    private List<Diagnostic>? FromBaseline(ISymbol symbol, IOperation? code, CancellationToken cancellation)
    {
        try
        {
            return _baseline?.ReportsOn(_revision!, symbol, code?.Syntax, cancellation) is { } reports && reports.TrueForAll(IsReusable) ? DescribeAll(reports, _revision!.Move) : null;
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            // The baseline is stale, or has failed where the compilation itself may not.
            return null;
        }
    }

    private List<Diagnostic> DescribeAll(List<TReport> reports, Func<Location, Location> move) => reports.Count == 0 ? [] : [.. reports.SelectMany(report => Describe(report, move))];
}
