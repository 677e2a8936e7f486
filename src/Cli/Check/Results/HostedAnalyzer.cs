using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace VerifyAnalyzer.Cli.Check.Results;

#pragma warning disable RS1001, RS1025, RS1026, RS2008 // No compiler loads this, and the inner analyzer makes the settings.

/// <summary>Runs an analyzer even where all its rules are off, since silence must not pass for proof, and tells when a file is done.</summary>
internal sealed class HostedAnalyzer(DiagnosticAnalyzer inner, Action<SyntaxTree> finished) : DiagnosticAnalyzer
{
    private static readonly DiagnosticDescriptor AlwaysOn = new(
        "VA0000", "Never reported", "Never reported", "Usage", DiagnosticSeverity.Warning, true, customTags: WellKnownDiagnosticTags.NotConfigurable);

    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => inner.SupportedDiagnostics.Add(AlwaysOn);

    public override void Initialize(AnalysisContext context)
    {
        inner.Initialize(context);
        context.RegisterSemanticModelAction(file => finished(file.SemanticModel.SyntaxTree));
    }
}
