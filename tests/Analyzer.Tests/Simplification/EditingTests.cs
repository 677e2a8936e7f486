using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using VerifyAnalyzer.Analyzer.Rules;
using VerifyAnalyzer.Analyzer.Simplification;
using VerifyAnalyzer.Analyzer.Tests.Support;
using VerifyAnalyzer.Analyzer.Verification;

namespace VerifyAnalyzer.Analyzer.Tests.Simplification;

/// <summary>What an editor needs of both analyzers while the user types.</summary>
public sealed class EditingTests
{
    private const string Source = """
        using System.Diagnostics;
        using VerifyAnalyzer.Contracts;
        public class C
        {
            public bool First(int x) { Debug.Assert(x > 0); return x > 0 && x > 5; }

            [Ensures("result > 0")]
            public int Second(byte x) { for (int i = 0; i < x; i++) x--; return x > 255 ? 1 : x; }

            [Requires("nothing")]
            public void Third() { }
        }
        """;

    [Theory]
    [InlineData(0, "VA0001 VA0202")]
    [InlineData(1, "VA0003 VA0201")]
    [InlineData(2, "VA0301")]
    public async Task AMembersDiagnosticsComeWithoutTheRest(int index, string ids)
    {
        Compilation compilation = Analysis.Compile(Source);
        SyntaxTree tree = compilation.SyntaxTrees.First();
        MethodDeclarationSyntax method = (await tree.GetRootAsync()).DescendantNodes().OfType<MethodDeclarationSyntax>().ElementAt(index);
        var verified = new List<string>();
        ImmutableArray<Diagnostic> found = await compilation.WithAnalyzers([new VerificationAnalyzer { BeforeMember = member => verified.Add(member.Name) }, new SimplificationAnalyzer()])
            .GetAnalyzerSemanticDiagnosticsAsync(compilation.GetSemanticModel(tree), method.Span, CancellationToken.None);
        Assert.Equal(ids, string.Join(' ', found.Select(diagnostic => diagnostic.Id).Order()));
        Assert.All(verified, name => Assert.Equal(method.Identifier.Text, name));
    }

    [Fact]
    public void ACancelledMemberEndsAtOnceAndSpoilsNothing()
    {
        Compilation compilation = Analysis.Compile(Source);
        SyntaxTree tree = compilation.SyntaxTrees.First();
        MethodDeclarationSyntax method = tree.GetRoot().DescendantNodes().OfType<MethodDeclarationSyntax>().ElementAt(1);
        SemanticModel model = compilation.GetSemanticModel(tree);
        (ISymbol owner, IOperation code) = (model.GetDeclaredSymbol(method)!, model.GetOperation(method)!);
        AnalyzerConfigOptionsProvider options = new AnalyzerOptions([]).AnalyzerConfigOptionsProvider;
        using var edit = new CancellationTokenSource();
        var verifier = new CompilationVerifier(compilation, options) { BeforeMember = _ => edit.Cancel() };
        var simplifier = new CompilationSimplifier(compilation, options);

        Assert.ThrowsAny<OperationCanceledException>(() => verifier.VerifyCode(owner, code, edit.Token));
        Assert.ThrowsAny<OperationCanceledException>(() => simplifier.Simplify(owner, code, edit.Token));
        Assert.Equal(Verdict.Refuted, verifier.VerifyCode(owner, code, CancellationToken.None).Single().Outcomes.Single().Verdict);
        Assert.Equal("false", simplifier.Simplify(owner, code, CancellationToken.None).Single().Replacement);
    }

    [Fact]
    public async Task NoAnalyzerKeepsACompilationAlive()
    {
        DiagnosticAnalyzer[] analyzers = [new VerificationAnalyzer(), new SimplificationAnalyzer()];
        WeakReference tree = Analyse(analyzers);

        // The driver's worker tasks let go a moment after they have answered.
        for (int round = 0; tree.IsAlive && round < 50; round++)
        {
            await Task.Delay(100);
            GC.Collect();
        }

        Assert.False(tree.IsAlive);
        GC.KeepAlive(analyzers);
    }

    // Each copy of the compilation that the driver makes holds this tree, as do its symbols and operations.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference Analyse(DiagnosticAnalyzer[] analyzers)
    {
        Compilation compilation = Analysis.Compile(Source);
        Assert.All(analyzers, analyzer => Assert.NotEmpty(Analysis.Run(compilation, analyzer)));
        return new WeakReference(compilation.SyntaxTrees.First());
    }
}
