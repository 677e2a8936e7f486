using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using VerifyAnalyzer.Analyzer.Rules;
using VerifyAnalyzer.Analyzer.Verification;

namespace VerifyAnalyzer.Ratios;

/// <summary>
/// Types a space into each member that has obligations, and verifies that member in the new compilation. As in an editor, no symbol
/// or bound body survives the edit, so the analyzer's time includes the compiler's work on the callees and callers that it asks about.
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
        WarmRun.WarmUp(() => members.ForEach(member => Edit(subject, member)));
        var times = members.ConvertAll(member => Enumerable.Range(0, subject.Runs).Select(_ => Edit(subject, member)).ToList());
        Console.WriteLine($"One member after an edit, of {members.Count}: {Spread(time => time.Verifying)}; the compiler binding it, {Spread(time => time.Binding)}");

        string Spread(Func<(double Binding, double Verifying), double> part)
        {
            var medians = times.ConvertAll(runs => Cost.Percentile(runs.Select(part), 50));
            return $"median {Cost.Percentile(medians, 50):F2} ms, 99th percentile {Cost.Percentile(medians, 99):F1} ms";
        }
    }

    private static (double Binding, double Verifying) Edit(Subject subject, SyntaxNode member)
    {
        var tree = member.SyntaxTree;
        var edited = tree.WithChangedText(tree.GetText().WithChanges(new TextChange(new TextSpan(member.GetLastToken().SpanStart, 0), " ")));
        var compilation = subject.Compilation.ReplaceSyntaxTree(tree, edited);
        var declaration = edited.GetRoot().FindToken(member.SpanStart).Parent!.AncestorsAndSelf().First(node => node.RawKind == member.RawKind);
        var model = compilation.GetSemanticModel(edited);
        (ISymbol Owner, IOperation Code) bound = default;
        var binding = Cost.Milliseconds(() => bound = (model.GetDeclaredSymbol(declaration) ?? model.GetEnclosingSymbol(declaration.Span.End - 1)!, model.GetOperation(declaration)!));
        return (binding, Cost.Milliseconds(() =>
        {
            var verifier = new CompilationVerifier(compilation, subject.Unit.Options.AnalyzerConfigOptionsProvider);
            _ = verifier.VerifyCode(bound.Owner!, bound.Code!, CancellationToken.None).Sum(report => Findings.Of(report, verifier.SettingsOf(edited)).Count());
        }));
    }
}
