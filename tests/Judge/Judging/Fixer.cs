using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using VerifyAnalyzer.CodeFixes.Conditions;

namespace VerifyAnalyzer.Judge.Judging;

/// <summary>The source after a fix.</summary>
/// <param name="Diagnostic">What was fixed; for Fix All, the first of them.</param>
/// <param name="IsFixAll">Whether every diagnostic with that id was.</param>
/// <param name="Text">In the namespace of the original.</param>
internal sealed record Fix(Diagnostic Diagnostic, bool IsFixAll, string Text);

/// <summary>Applies the fixes of VA0201 and VA0202 as an editor does.</summary>
internal sealed class Fixer
{
    private readonly CodeFixProvider[] _providers = [new FoldConditionFix(), new DeleteOperandsFix()];
    private readonly Project _project = new AdhocWorkspace().AddProject("Subjects", LanguageNames.CSharp)
        .WithCompilationOptions(Compiler.Empty.Options).WithParseOptions(Compiler.Empty.SyntaxTrees[0].Options).WithMetadataReferences(Compiler.Empty.References)
        .AddDocument("Usings.cs", Compiler.Usings).Project.AddDocument("World.cs", Compiler.World).Project;

    /// <summary>Each diagnostic's fix alone, and Fix All for each rule that has several.</summary>
    public async Task<List<Fix>> FixesAsync(Subject subject, IEnumerable<Diagnostic> diagnostics)
    {
        Document document = _project.AddDocument("Subject.cs", await subject.Tree.GetTextAsync());
        List<Fix> fixes = [];
        foreach (IGrouping<string, Diagnostic> rule in diagnostics.GroupBy(diagnostic => diagnostic.Id))
        {
            CodeFixProvider provider = _providers.Single(provider => provider.FixableDiagnosticIds.Contains(rule.Key));
            List<(CodeAction Action, Diagnostic Diagnostic, bool IsFixAll)> offers = [];
            foreach (Diagnostic diagnostic in rule)
            {
                await provider.RegisterCodeFixesAsync(new CodeFixContext(document, diagnostic, (action, _) => offers.Add((action, diagnostic, false)), CancellationToken.None));
            }

            if (rule.Count() > 1 && offers is [var first, ..] && await provider.GetFixAllProvider().GetFixAsync(
                new FixAllContext(document, provider, FixAllScope.Document, first.Action.EquivalenceKey, [rule.Key], new Given(rule), CancellationToken.None)) is { } all)
            {
                offers.Add((all, first.Diagnostic, true));
            }

            foreach ((CodeAction action, Diagnostic diagnostic, bool isFixAll) in offers)
            {
                Solution changed = (await action.GetOperationsAsync(CancellationToken.None)).OfType<ApplyChangesOperation>().Single().ChangedSolution;
                fixes.Add(new Fix(diagnostic, isFixAll, $"{await changed.GetDocument(document.Id).GetTextAsync()}"));
            }
        }

        return fixes;
    }

    private sealed class Given(IEnumerable<Diagnostic> diagnostics) : FixAllContext.DiagnosticProvider
    {
        public override Task<IEnumerable<Diagnostic>> GetDocumentDiagnosticsAsync(Document document, CancellationToken cancellationToken) => Task.FromResult(diagnostics);

        public override Task<IEnumerable<Diagnostic>> GetAllDiagnosticsAsync(Project project, CancellationToken cancellationToken) => Task.FromResult(diagnostics);

        public override Task<IEnumerable<Diagnostic>> GetProjectDiagnosticsAsync(Project project, CancellationToken cancellationToken) => Task.FromResult<IEnumerable<Diagnostic>>([]);
    }
}
