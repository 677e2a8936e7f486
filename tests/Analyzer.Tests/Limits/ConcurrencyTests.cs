using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using VerifyAnalyzer.Analyzer.Tests.Support;
using VerifyAnalyzer.Analyzer.Verification;

namespace VerifyAnalyzer.Analyzer.Tests.Limits;

public sealed class ConcurrencyTests
{
    // Its members share inferred facts and summaries, which is where order could matter.
    private static readonly string Program = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Cases", "Data", "facts", "Fields.cs"));

    [Fact]
    public async Task TwentyRunsAtOnceAgree()
    {
        string[] runs = await Task.WhenAll(Enumerable.Range(0, 20).Select(_ => Task.Factory.StartNew(
            () => string.Join('\n', Analysis.Run(Analysis.Compile(Program))), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)));
        Assert.Contains("warning VA0001", Assert.Single(runs.Distinct()), StringComparison.Ordinal);
    }

    [Fact]
    public void TheOrderOfMembersChangesNothing()
    {
        var forward = new Members();
        var backward = new Members();
        Assert.Equal(forward.Methods.Select(forward.Verify), Enumerable.Reverse(backward.Methods).Select(backward.Verify).Reverse());
    }

    [Fact]
    public void CancellationEndsTheWorkAndSpoilsNothing()
    {
        var untouched = new Members();
        var cancelled = new Members();
        foreach (MethodDeclarationSyntax method in cancelled.Methods.Where((_, i) => untouched.Verify(untouched.Methods[i]).Length > 0))
        {
            using CancellationTokenSource source = cancelled.Source = new CancellationTokenSource();
            Assert.ThrowsAny<OperationCanceledException>(() => cancelled.Verify(method));
        }

        cancelled.Source = null;
        Assert.Equal(untouched.Methods.Select(untouched.Verify), cancelled.Methods.Select(cancelled.Verify));
    }

    private sealed class Members
    {
        private readonly SemanticModel _model;
        private readonly CompilationVerifier _verifier;

        public Members()
        {
            Compilation compilation = Analysis.Compile(Program);
            _model = compilation.GetSemanticModel(compilation.SyntaxTrees.First());
            _verifier = new CompilationVerifier(compilation, new AnalyzerOptions([]).AnalyzerConfigOptionsProvider) { BeforeMember = _ => Source?.Cancel() };
            Methods = [.. _model.SyntaxTree.GetRoot().DescendantNodes().OfType<MethodDeclarationSyntax>().Where(method => method.Body is not null || method.ExpressionBody is not null)];
        }

        public List<MethodDeclarationSyntax> Methods { get; }

        /// <summary>Is cancelled once the work on a member has begun.</summary>
        public CancellationTokenSource? Source { get; set; }

        public string Verify(MethodDeclarationSyntax method) => string.Join('\n', _verifier
            .VerifyCode(_model.GetDeclaredSymbol(method), _model.GetOperation(method), Source?.Token ?? CancellationToken.None)
            .SelectMany(report => report.Outcomes).Select(outcome => Analyzer.Rules.Messages.Of(outcome)));
    }
}
