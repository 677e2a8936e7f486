using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using VerifyAnalyzer.Analyzer.Simplification;
using VerifyAnalyzer.Analyzer.Verification;

namespace VerifyAnalyzer.Analyzer.Rules;

/// <summary>Suggests simpler conditions, member by member. It stands apart so that a command-line build, which shows no suggestions, skips it.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class SimplificationAnalyzer : DiagnosticAnalyzer
{
    public const string ReplacementProperty = "replacement";

    private const int MaxReasonsNamed = 3;

    private readonly Baselines<Suggestion> _baselines = new();

    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = ImmutableArray.Create(Descriptors.ConstantCondition, Descriptors.SimplerCondition);

    /// <inheritdoc cref="CompilationSimplifier.OnFault"/>
    public Action<Exception>? OnFault { get; init; }

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterCompilationStartAction(start =>
        {
            AnalyzerRun<Suggestion> run = Begin(start.Compilation, new FileSettings(start.Compilation, start.Options.AnalyzerConfigOptionsProvider), start.CancellationToken);
            start.RegisterOperationBlockAction(block =>
            {
                if (VerificationAnalyzer.CodeOf(block) is { } root)
                {
                    run.Analyse(block.OwningSymbol, root, block.ReportDiagnostic, block.CancellationToken);
                }
            });
        });
    }

    // A fix rewrites code on a suggestion's word, so a baseline is believed only when it finds none.
    private AnalyzerRun<Suggestion> Begin(Compilation compilation, FileSettings settings, CancellationToken cancellation) =>
        new(_baselines, compilation, settings, edited => new CompilationSimplifier(compilation, settings, edited) { OnFault = OnFault }, cancellation)
        {
            IsReusable = _ => false,
            Describe = (suggestion, _) => [Describe(suggestion)],
        };

    private static Diagnostic Describe(Suggestion suggestion)
    {
        SyntaxNode syntax = suggestion.Condition.Root.Syntax;
        string replacement = suggestion.Replacement;
        string claim = suggestion.IsConstant ? $"is always {replacement} here" : $"is the same here as {Messages.Quote(replacement)}";
        List<Location> places = [.. suggestion.Reasons.Select(reason => reason.Location)];
        ImmutableDictionary<string, string?> properties = Fading.Add(
            ImmutableDictionary<string, string?>.Empty.Add(ReplacementProperty, replacement), places, suggestion.Deleted.Select(syntax.SyntaxTree.GetLocation));
        return Diagnostic.Create(
            suggestion.IsConstant ? Descriptors.ConstantCondition : Descriptors.SimplerCondition,
            syntax.GetLocation(),
            places,
            properties,
            $"{Messages.Quote(Deletion.Rest(syntax, []))} {claim}{Because(suggestion.Reasons)}");
    }

    private static string Because(IReadOnlyList<Reason> reasons)
    {
        List<string> named = [.. reasons.Take(MaxReasonsNamed).Select(reason => $"{reason.Description} on line {reason.Location.GetMappedLineSpan().StartLinePosition.Line + 1}")];
        if (reasons.Count > named.Count)
        {
            named.Add($"{reasons.Count - named.Count} more");
        }

        return named.Count == 0 ? "" : $", because of {string.Join(", ", named.Take(named.Count - 1))}{(named.Count > 1 ? " and " : "")}{named[named.Count - 1]}";
    }
}
