using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;
using VerifyAnalyzer.Analyzer.Rules;

namespace VerifyAnalyzer.Ratios;

/// <summary>
/// Does as an editor does: analyses a file, types into one member's body, and asks for the diagnostics of that member and then of the file.
/// Any change to a body's text has it bound and verified anew, so a space will do. The times are the driver's, of the analyzer's callbacks.
/// </summary>
internal static class EditCost
{
    private const int MaxMembers = 300;

    public static void Print(Subject subject)
    {
        List<SyntaxNode> members = [.. WarmRun.Verify(subject.Compilation, subject.Unit.Options)
            .SelectMany(report => report.Member.DeclaringSyntaxReferences).Select(reference => reference.GetSyntax())
            .Where(syntax => syntax is BaseMethodDeclarationSyntax or ArrowExpressionClauseSyntax or AccessorDeclarationSyntax { Body: not null })
            .OrderBy(syntax => syntax.SyntaxTree.FilePath, StringComparer.Ordinal).ThenBy(syntax => syntax.SpanStart)];
        if (members.Count == 0)
        {
            Console.WriteLine("One member after an edit: no member has obligations");
            return;
        }

        var stride = ((members.Count - 1) / MaxMembers) + 1;
        members = [.. members.Where((_, i) => i % stride == 0)];
        Print<VerificationAnalyzer>("One member after an edit", subject, members);
        Print<SimplificationAnalyzer>("Its suggestions", subject, members);
    }

    private static void Print<TAnalyzer>(string what, Subject subject, List<SyntaxNode> members)
        where TAnalyzer : DiagnosticAnalyzer, new()
    {
        var analyzer = new TAnalyzer();
        WarmRun.WarmUp(() => members.ForEach(member => Edit(subject, analyzer, member)));
        var times = members.ConvertAll(member => Enumerable.Range(0, subject.Runs).Select(_ => Edit(subject, analyzer, member)).ToList());
        Console.WriteLine($"{what}, of {members.Count}: {Spread(time => time.Member)}");
        Console.WriteLine($"  the compiler binding it: {Spread(time => time.Binding)}");
        Console.WriteLine($"  then the rest of its file: {Spread(time => time.File)}");
        Console.WriteLine($"  the member with nothing reused, as after an edit to a declaration: {Spread(time => time.Alone)}");

        string Spread(Func<Times, double> part)
        {
            var medians = times.ConvertAll(runs => Cost.Percentile(runs.Select(part), 50));
            return $"median {Cost.Percentile(medians, 50):F2} ms, 99th percentile {Cost.Percentile(medians, 99):F1} ms";
        }
    }

    private static Times Edit<TAnalyzer>(Subject subject, TAnalyzer analyzer, SyntaxNode member)
        where TAnalyzer : DiagnosticAnalyzer, new()
    {
        var tree = member.SyntaxTree;
        Analyse(subject, analyzer, subject.Compilation, tree, null);

        var body = Analyzer.Clauses.SourceBodies.CodeOf(member) ?? member;
        var edited = tree.WithChangedText(tree.GetText().WithChanges(new TextChange(new TextSpan(body.GetFirstToken().Span.End, 0), " ")));
        var compilation = subject.Compilation.ReplaceSyntaxTree(tree, edited);
        var declaration = edited.GetRoot().FindToken(member.SpanStart).Parent!.AncestorsAndSelf().First(node => node.RawKind == member.RawKind);
        var span = declaration.FirstAncestorOrSelf<MemberDeclarationSyntax>()!.FullSpan;
        return new Times(
            Member: Analyse(subject, analyzer, compilation, edited, span),
            File: Analyse(subject, analyzer, compilation, edited, null),
            Alone: Analyse(subject, new TAnalyzer(), compilation, edited, span),
            Binding: Cost.Milliseconds(() => compilation.Clone().GetSemanticModel(edited).GetOperation(declaration)));
    }

    private static double Analyse(Subject subject, DiagnosticAnalyzer analyzer, Compilation compilation, SyntaxTree tree, TextSpan? span)
    {
        var options = new CompilationWithAnalyzersOptions(subject.Unit.Options, null, concurrentAnalysis: false, logAnalyzerExecutionTime: true);
        var driver = compilation.WithAnalyzers([analyzer], options);
        var result = driver.GetAnalysisResultAsync(driver.Compilation.GetSemanticModel(tree), span, [analyzer], CancellationToken.None).GetAwaiter().GetResult();
        return result.AnalyzerTelemetryInfo[analyzer].ExecutionTime.TotalMilliseconds;
    }

    private sealed record Times(double Member, double File, double Alone, double Binding);
}
