using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace VerifyAnalyzer.Ratios;

#pragma warning disable RS1036, RS1038, RS1041, RS2008 // Only the compiler of the SDK that built this loads it.

/// <summary>The least that an analyzer of code can cost: it visits each operation and reports nothing.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class WalkingAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [new("WALK01", "Never reported", "Never reported", "Usage", DiagnosticSeverity.Warning, true)];

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterOperationBlockAction(block => _ = block.OperationBlocks.Sum(root => root.Descendants().Count()));
    }
}
