using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace VerifyAnalyzer.Analyzer.Tests.Samples;

/// <summary>Edits that keep a program's meaning keep its verdicts.</summary>
public sealed class StabilityTests
{
    public static TheoryData<string> Samples => ["quick start", "algorithms", "algorithms with bugs"];

    [Theory]
    [MemberData(nameof(Samples))]
    public void RenamingAndReorderingChangeNoVerdict(string name)
    {
        Sample original = Named(name), edited = original;
        foreach (Func<Sample, Sample> edit in new[] { Renamed, WithMembersReversed, WithStatementsSwapped })
        {
            edited = edit(edited);
        }

        Assert.Equal(Verdicts(original), Verdicts(edited));
    }

    [Fact]
    public void EachEditChangesTheAlgorithms() => Assert.All(
        new[] { Renamed, WithMembersReversed, WithStatementsSwapped },
        edit => Assert.InRange(edit(Sample.Algorithms).Files.Except(Sample.Algorithms.Files).Count(), 3, int.MaxValue));

    [Fact]
    public void ARepeatedRunSaysTheSameWords() => Assert.Equal(AlgorithmsTests.Broken.Messages, new Sample(AlgorithmsTests.Broken.Files).Messages);

    private static Sample Named(string name) => name switch { "quick start" => Sample.QuickStart, "algorithms" => Sample.Algorithms, _ => AlgorithmsTests.Broken };

    private static List<string> Verdicts(Sample sample) =>
    [
        .. sample.Reports
            .SelectMany(report => report.Outcomes.Select(outcome => $"{report.Member.ContainingType?.Name}.{(report.Member as IMethodSymbol)?.Name} {outcome.Obligation.Kind} {outcome.Verdict}"))
            .Concat(sample.Warnings.Select(warning => warning.Id))
            .Order(StringComparer.Ordinal),
    ];

    // By word, so that clauses follow. The new names sort the other way round.
    private static Sample Renamed(Sample sample)
    {
        Dictionary<string, string> names = sample.Compilation.SyntaxTrees.SelectMany(tree => tree.GetRoot().DescendantNodes())
            .Select(node => (node as VariableDeclaratorSyntax)?.Identifier.Text ?? (node as ParameterSyntax)?.Identifier.Text).OfType<string>()
            .Where(name => !char.IsUpper(name[0])).Distinct().OrderDescending(StringComparer.Ordinal)
            .Select((name, rank) => (name, $"v{rank:000}")).ToDictionary();
        return new Sample(sample.Files.Select(file => (file.Path, Regex.Replace(file.Text, @"\w+", word => names.GetValueOrDefault(word.Value, word.Value)))));
    }

    private static Sample WithMembersReversed(Sample sample) =>
        new(Rewritten<TypeDeclarationSyntax>(sample, (_, _, type) => type.WithMembers([.. type.Members.Reverse()])).Reverse());

    private static Sample WithStatementsSwapped(Sample sample) => new(Rewritten<BlockSyntax>(sample, (model, written, block) =>
    {
        List<StatementSyntax> statements = [.. block.Statements];
        for (int i = 0; i + 1 < statements.Count; i++)
        {
            if (AreIndependent(model, written.Statements[i], written.Statements[i + 1]))
            {
                statements.Reverse(i++, 2);
            }
        }

        return block.WithStatements([.. statements]);
    }));

    // Two declarations, of which neither reads the other's variables, and one neither calls anything nor can throw.
    private static bool AreIndependent(SemanticModel model, StatementSyntax first, StatementSyntax second) =>
        first is LocalDeclarationStatementSyntax && second is LocalDeclarationStatementSyntax
        && !model.AnalyzeDataFlow(first)!.WrittenInside.Intersect(model.AnalyzeDataFlow(second)!.ReadInside, SymbolEqualityComparer.Default).Any()
        && new[] { first, second }.Any(statement => statement.DescendantNodes().OfType<EqualsValueClauseSyntax>().All(initializer => initializer.Value is LiteralExpressionSyntax or IdentifierNameSyntax));

    private static IEnumerable<(string Path, string Text)> Rewritten<T>(Sample sample, Func<SemanticModel, T, T, SyntaxNode> rewrite)
        where T : SyntaxNode =>
        from tree in sample.Compilation.SyntaxTrees.Take(sample.Files.Count)
        let root = tree.GetRoot()
        let model = sample.Compilation.GetSemanticModel(tree)
        select (tree.FilePath, root.ReplaceNodes(root.DescendantNodes().OfType<T>(), (written, current) => rewrite(model, written, current)).ToFullString());
}
