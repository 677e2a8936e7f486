using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;
using VerifyAnalyzer.Analyzer.Rules;

namespace VerifyAnalyzer.CodeFixes.Tests;

public sealed class WorkspaceTests
{
    [Fact]
    public async Task TheCompilationsOfAWorkspaceShareABaseline()
    {
        const string Text = "using System.Diagnostics; public class C { public void A(int x) { Debug.Assert(x > L.K); } public void B(int x) { Debug.Assert(x > 1); } }";
        using var workspace = new AdhocWorkspace();
        Project library = Add(workspace.CurrentSolution, "L").AddDocument("L.cs", "public class L { public const int K = 0; }").Project;
        Document document = Add(library.Solution, "App").AddProjectReference(new ProjectReference(library.Id))
            .AddAnalyzerConfigDocument(".globalconfig", SourceText.From("is_global = true\nverify_analyzer.budget = 50000"), filePath: Path.GetFullPath(".globalconfig")).Project
            .AddDocument("C.cs", Text);
        var verified = new List<string>();
        var analyzer = new VerificationAnalyzer { BeforeMember = member => verified.Add(member.Name) };

        foreach (string bound in new[] { "1", "2", "3" })
        {
            verified.Clear();
            document = document.WithText(SourceText.From(Text.Replace("> 1", $"> {bound}", StringComparison.Ordinal)));
            var options = new CompilationWithAnalyzersOptions(document.Project.AnalyzerOptions, null, concurrentAnalysis: false, logAnalyzerExecutionTime: false, reportSuppressedDiagnostics: true);
            Assert.Equal(2, (await (await document.Project.GetCompilationAsync()).WithAnalyzers([analyzer], options).GetAnalyzerDiagnosticsAsync()).Length);
        }

        Assert.Equal(["B"], verified);
    }

    private static Project Add(Solution solution, string name) => solution.AddProject(name, name, LanguageNames.CSharp)
        .WithCompilationOptions(new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary)).AddMetadataReferences(Basic.Reference.Assemblies.Net100.References.All);
}
