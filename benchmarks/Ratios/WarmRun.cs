using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using VerifyAnalyzer.Analyzer.Rules;
using VerifyAnalyzer.Analyzer.Verification;

namespace VerifyAnalyzer.Ratios;

/// <summary>Runs the analyzer in this process.</summary>
internal static class WarmRun
{
    /// <summary>The reports that hold obligations. Nothing is reused from an earlier run but the syntax trees and references.</summary>
    public static List<MemberReport> Verify(Compilation compilation, AnalyzerOptions options)
    {
        var reports = new ConcurrentQueue<MemberReport>();
        var driver = new CompilationWithAnalyzersOptions(options, null, concurrentAnalysis: false, logAnalyzerExecutionTime: false);
        compilation.Clone().WithAnalyzers([new VerificationAnalyzer { Observer = reports.Enqueue }], driver).GetAnalyzerDiagnosticsAsync().GetAwaiter().GetResult();
        return [.. reports.Where(report => report.Outcomes.Count > 0)];
    }

    /// <summary>Repeats some work until the runtime has optimized what it calls.</summary>
    public static void WarmUp(Action work)
    {
        const int Milliseconds = 8_000;
        for (double spent = 0; spent < Milliseconds;)
        {
            spent += Cost.Milliseconds(work);
        }
    }
}
