using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using VerifyAnalyzer.Analyzer.Tests.Support;
using VerifyAnalyzer.Analyzer.Verification;

namespace VerifyAnalyzer.Analyzer.Tests.Limits;

public sealed class LimitTests
{
    public static TheoryData<string> AllShapes => [.. Shapes.Long.Keys, .. Shapes.Deep.Keys];

    [Theory]
    [MemberData(nameof(AllShapes))]
    public void ASmallProgramOfEachShapeIsProved(string shape) => Assert.Empty(Warnings(Shapes.Of(shape, 8)));

    [Theory]
    [InlineData("branches", 2_000)]
    [InlineData("initializer", 10_000)]
    [InlineData("computed initializer", 10_000)]
    [InlineData("concatenation", 5_000)]
    [InlineData("nested loops", 50)]
    [InlineData("deep callee", 5_000)]
    [InlineData("deep initializer", 5_000)]
    [InlineData("call chain", 1_000)]
    public void ALargeProgramWithinTheLimitsIsProved(string shape, int size) => Assert.Empty(Warnings(Shapes.Of(shape, size)));

    [Theory]
    [InlineData("sum", 5_000, "it is nested more than 600 deep")]
    [InlineData("disjunction", 5_000, "it is nested more than 600 deep")]
    [InlineData("usings", 1_000, "it is nested more than 600 deep")]
    [InlineData("labels", 2_000, "its loops are nested more than 200 deep")]
    [InlineData("array types", 50, "it uses a type nested more than 40 deep")]
    public void PastALimitTheMemberIsNamedWithTheLimit(string shape, int size, string reason) =>
        Assert.Equal([$"VA0303 'M' is not analysed: {reason}"], Warnings(Shapes.Of(shape, size)));

    [Fact]
    public void AMegabyteClauseIsRefused()
    {
        string clause = string.Join(" && ", Enumerable.Repeat("x > 0", 120_000));
        Assert.StartsWith("VA0301 The clause is longer than 8000 characters", Assert.Single(Warnings(Shapes.Member("", attributes: $"[Requires(\"{clause}\")]"))), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("sum", 550)]
    [InlineData("fluent calls", 550)]
    [InlineData("casts", 250)]
    [InlineData("ifs", 250)]
    public void ASmallStackChangesNoVerdict(string shape, int size)
    {
        Compilation compilation = Analysis.Compile(Shapes.Of(shape, size));
        SemanticModel model = compilation.GetSemanticModel(compilation.SyntaxTrees.First());
        MethodDeclarationSyntax member = model.SyntaxTree.GetRoot().DescendantNodes().OfType<MethodDeclarationSyntax>().Last();
        (ISymbol symbol, IOperation code) = OnThread(16 << 20, () => (model.GetDeclaredSymbol(member), model.GetOperation(member)));
        var verifier = new CompilationVerifier(compilation, new AnalyzerOptions([]).AnalyzerConfigOptionsProvider);

        MemberReport report = Assert.Single(OnThread(256 << 10, () => verifier.VerifyCode(symbol, code, CancellationToken.None)));

        Assert.Null(report.NotAnalysed);
        Assert.Equal(Verdict.Proved, Assert.Single(report.Outcomes).Verdict);
    }

    private static T OnThread<T>(int stack, Func<T> work)
    {
        var task = new Task<T>(work);
        new Thread(task.RunSynchronously, stack).Start();
        return task.GetAwaiter().GetResult();
    }

    private static List<string> Warnings(string source)
    {
        Compilation compilation = Analysis.Compile(source);
        Assert.DoesNotContain(compilation.GetDiagnostics(), diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
        int obligations = 0;
        List<Diagnostic> found = Analysis.Run(compilation, new Analyzer.Rules.VerificationAnalyzer { Observer = report => Interlocked.Add(ref obligations, report.Outcomes.Count) });
        Assert.True(obligations + found.Count > 0, "It was skipped in silence.");
        return [.. found.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Warning).Select(diagnostic => $"{diagnostic.Id} {diagnostic.Text()}")];
    }
}
