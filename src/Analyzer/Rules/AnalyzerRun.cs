using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using VerifyAnalyzer.Analyzer.Reuse;
using VerifyAnalyzer.Analyzer.Verification;

namespace VerifyAnalyzer.Analyzer.Rules;

/// <summary>The analyzer's work on one compilation: from a baseline where one can answer, and otherwise from the compilation itself.</summary>
internal sealed class AnalyzerRun
{
    private readonly VerificationAnalyzer _analyzer;
    private readonly FileSettings _settings;
    private readonly Lazy<CompilationVerifier> _verifier;
    private readonly Baseline? _baseline;
    private readonly Revision? _revision;

    public AnalyzerRun(VerificationAnalyzer analyzer, Baselines baselines, Compilation compilation, AnalyzerOptions options, CancellationToken cancellation)
    {
        (_analyzer, _settings) = (analyzer, new FileSettings(compilation, options.AnalyzerConfigOptionsProvider));
        _verifier = new(() => new CompilationVerifier(compilation, _settings) { KeepsQueries = analyzer.KeepsQueries, BeforeMember = analyzer.BeforeMember });

        // An observer gets whole reports, which must speak of this compilation's own symbols and trees.
        if (analyzer.Observer is null && baselines.For(compilation, _settings, analyzer.BeforeMember, cancellation) is var (baseline, revision))
        {
            (_baseline, _revision) = (baseline, revision);
        }
    }

    /// <summary>Verifies a member's code, or with none its declaration.</summary>
    public void Verify(ISymbol symbol, IOperation? code, Action<Diagnostic> report, CancellationToken cancellation)
    {
        foreach (Diagnostic diagnostic in FromBaseline(symbol, code, cancellation) ?? FromScratch(symbol, code, cancellation))
        {
            report(diagnostic);
        }
    }

    private List<Diagnostic>? FromBaseline(ISymbol symbol, IOperation? code, CancellationToken cancellation)
    {
        try
        {
            return _baseline?.ReportsOn(_revision!, symbol, code?.Syntax, cancellation) is { } reports ? Describe(reports, _revision!.Move) : null;
        }
        catch (StaleException)
        {
            return null;
        }
    }

    private List<Diagnostic> FromScratch(ISymbol symbol, IOperation? code, CancellationToken cancellation)
    {
        List<MemberReport> reports = code is null ? _verifier.Value.VerifyDeclaration(symbol, cancellation) : _verifier.Value.VerifyCode(symbol, code, cancellation);
        foreach (MemberReport member in reports)
        {
            _analyzer.Observer?.Invoke(member);
        }

        return Describe(reports, location => location);
    }

    private List<Diagnostic> Describe(List<MemberReport> reports, Func<Location, Location> move) =>
        reports.Count == 0 ? [] : [.. reports.SelectMany(member => Findings.Of(member, _settings.Of(move(member.Member.Locations[0]).SourceTree!), move))];
}
