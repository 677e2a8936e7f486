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
            var verifier = new CompilationVerifier(start.Compilation, start.Options.AnalyzerConfigOptionsProvider) { KeepsQueries = KeepsQueries, BeforeMember = BeforeMember };
            start.RegisterOperationBlockAction(block =>
            {
                if (CodeOf(block) is { } root)
                {
                    Report(verifier, verifier.VerifyCode(block.OwningSymbol, root, block.CancellationToken), block.ReportDiagnostic);
                }
            });
            start.RegisterSymbolAction(
                declared => Report(verifier, verifier.VerifyDeclaration(declared.Symbol, declared.CancellationToken), declared.ReportDiagnostic),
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
        List<Settings> all = [.. context.Compilation.SyntaxTrees.Select(context.Options.AnalyzerConfigOptionsProvider.GetOptions).Distinct().Select(Settings.Read)];
        foreach (string error in all.SelectMany(settings => settings.Errors).Distinct())
        {
            context.ReportDiagnostic(Diagnostic.Create(Descriptors.InvalidSetting, Location.None, error));
        }
    }

    private void Report(CompilationVerifier verifier, List<MemberReport> reports, Action<Diagnostic> report)
    {
        foreach (MemberReport member in reports)
        {
            Observer?.Invoke(member);
            foreach (Diagnostic diagnostic in Findings.Of(member, verifier.SettingsOf(member.Member.Locations[0].SourceTree!)))
            {
                report(diagnostic);
            }
        }
    }
}
