using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Summaries;
using VerifyAnalyzer.Analyzer.Verification;

namespace VerifyAnalyzer.Analyzer.Rules;

/// <summary>Reports a verdict for each obligation, member by member.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class VerificationAnalyzer : DiagnosticAnalyzer
{
    private readonly Baselines<MemberReport> _baselines = new();

    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = ImmutableArray.Create(
        Descriptors.Assertion,
        Descriptors.Precondition,
        Descriptors.Postcondition,
        Descriptors.LoopInvariant,
        Descriptors.ObjectInvariant,
        Descriptors.Frame,
        Descriptors.Termination,
        Descriptors.Range,
        Descriptors.Division,
        Descriptors.Overflow,
        Descriptors.Proved,
        Descriptors.InvalidContract,
        Descriptors.Contradiction,
        Descriptors.NotAnalysed,
        Descriptors.InvalidSetting);

    /// <summary>Receives every report, proved obligations included, on any thread.</summary>
    public Action<MemberReport>? Observer { get; init; }

    /// <inheritdoc cref="CompilationVerifier.KeepsQueries"/>
    public bool KeepsQueries { get; init; }

    /// <inheritdoc cref="CompilationVerifier.BeforeMember"/>
    public Action<ISymbol>? BeforeMember { get; init; }

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterCompilationAction(ReportSettings);
        context.RegisterCompilationStartAction(start =>
        {
            AnalyzerRun<MemberReport> run = Begin(start.Compilation, new FileSettings(start.Compilation, start.Options.AnalyzerConfigOptionsProvider), start.CancellationToken);
            start.RegisterOperationBlockAction(block =>
            {
                if (CodeOf(block) is { } root)
                {
                    run.Analyse(block.OwningSymbol, root, block.ReportDiagnostic, block.CancellationToken);
                }
            });
            start.RegisterSymbolAction(
                declared => run.Analyse(declared.Symbol, null, declared.ReportDiagnostic, declared.CancellationToken),
                SymbolKind.Method,
                SymbolKind.Property,
                SymbolKind.NamedType);
        });
    }

    /// <summary>The whole of a member's code. A primary constructor is verified with its type.</summary>
    public static IOperation? CodeOf(OperationBlockAnalysisContext block)
    {
        foreach (IOperation part in block.OperationBlocks)
        {
            if (part is IBlockOperation or IMethodBodyOperation or IFieldInitializerOperation or IPropertyInitializerOperation && !(block.OwningSymbol is IMethodSymbol method && method.IsPrimaryConstructor()))
            {
                return part.Parent ?? part;
            }
        }

        return null;
    }

    // An observer gets whole reports, which must speak of this compilation's own symbols and trees.
    private AnalyzerRun<MemberReport> Begin(Compilation compilation, FileSettings settings, CancellationToken cancellation) => new(
        Observer is null ? _baselines : null,
        compilation,
        settings,
        edited => new CompilationVerifier(compilation, settings, edited) { KeepsQueries = KeepsQueries, BeforeMember = BeforeMember },
        cancellation)
    {
        // A fault may come from the way that an edit is bound.
        IsReusable = report => report.NotAnalysed is null,
        Describe = (report, move) =>
        {
            Observer?.Invoke(report);
            return Findings.Of(report, settings.Of(move(report.Member.Locations[0]).SourceTree!), move);
        },
    };

    private static void ReportSettings(CompilationAnalysisContext context)
    {
        foreach (string error in new FileSettings(context.Compilation, context.Options.AnalyzerConfigOptionsProvider).Errors)
        {
            context.ReportDiagnostic(Diagnostic.Create(Descriptors.InvalidSetting, Location.None, error));
        }
    }
}
