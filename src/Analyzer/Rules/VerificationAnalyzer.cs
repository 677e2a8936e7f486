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
    private readonly Baselines _baselines = new();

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
            var run = new AnalyzerRun(this, _baselines, start.Compilation, start.Options, start.CancellationToken);
            start.RegisterOperationBlockAction(block =>
            {
                if (CodeOf(block) is { } root)
                {
                    run.Verify(block.OwningSymbol, root, block.ReportDiagnostic, block.CancellationToken);
                }
            });
            start.RegisterSymbolAction(
                declared => run.Verify(declared.Symbol, null, declared.ReportDiagnostic, declared.CancellationToken),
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

    private static void ReportSettings(CompilationAnalysisContext context)
    {
        foreach (string error in new FileSettings(context.Compilation, context.Options.AnalyzerConfigOptionsProvider).Errors)
        {
            context.ReportDiagnostic(Diagnostic.Create(Descriptors.InvalidSetting, Location.None, error));
        }
    }
}
