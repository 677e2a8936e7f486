using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using VerifyAnalyzer.Analyzer.Clauses;
using VerifyAnalyzer.Analyzer.Reuse;
using VerifyAnalyzer.Analyzer.Tests.Support;

namespace VerifyAnalyzer.Analyzer.Tests.Reuse;

/// <summary>Edits the bodies of the case files at random. Set <c>VERIFY_EDIT_ROUNDS</c> for a longer run over all of them.</summary>
public sealed class RandomEditTests
{
    private const int UsualStride = 8;

    private static readonly int? Rounds = int.TryParse(Environment.GetEnvironmentVariable("VERIFY_EDIT_ROUNDS"), out int rounds) ? rounds : null;

    public static TheoryData<string> Files(string area) => [.. Directory.EnumerateFiles(Path.Combine(AppContext.BaseDirectory, area, "Data"), "*.cs", SearchOption.AllDirectories)
        .Select(path => Path.GetRelativePath(AppContext.BaseDirectory, path)).Order(StringComparer.Ordinal).Where((_, i) => Rounds is not null || i % UsualStride == 0)];

    [Theory]
    [MemberData(nameof(Files), "Cases")]
    public void ReuseChangesNoVerdict(string file) => Exercise(file, suggests: false);

    [Theory]
    [MemberData(nameof(Files), "Simplification")]
    public void ReuseChangesNoSuggestion(string file) => Exercise(file, suggests: true);

    private static void Exercise(string file, bool suggests)
    {
        string text = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, file));
        var editor = new Editor(Analysis.Compile(text), suggests);
        var random = new Random(text.Length);

        // First every body is bound as an edit, and every line moves.
        SyntaxTree tree = editor.Compilation.SyntaxTrees.First();
        editor.Change(tree, EditableBodies(tree).Select(body => new TextChange(new TextSpan(body.GetFirstToken().Span.End, 0), "\n")));
        editor.Analyse();
        for (int round = 0; round < (Rounds ?? 2); round++)
        {
            MutateOneBody(editor, random);
            editor.Analyse();
        }
    }

    private static void MutateOneBody(Editor editor, Random random)
    {
        List<SyntaxNode> bodies = [.. editor.Compilation.SyntaxTrees.SelectMany(EditableBodies)];
        List<SyntaxNode> parts = bodies.Count == 0 ? [] : [.. bodies[random.Next(bodies.Count)].DescendantNodes().Where(part => Mutate(part, random) is not null)];
        if (parts.Count > 0 && parts[random.Next(parts.Count)] is var part)
        {
            editor.Change(part.SyntaxTree, new TextChange(part.Span, Mutate(part, random)));
        }
    }

    private static IEnumerable<SyntaxNode> EditableBodies(SyntaxTree tree) => tree.GetRoot().DescendantNodes()
        .Where(node => Outline.MemberAround(node) == node && SourceBodies.CodeOf(node) is not null && Edit.Of(node, node) is not null).Select(SourceBodies.CodeOf);

    private static string Mutate(SyntaxNode part, Random random) => part switch
    {
        LiteralExpressionSyntax { Token.Value: int } => new[] { "0", "1", "(-1)", "7" }[random.Next(4)],
        BinaryExpressionSyntax test when test.Kind() is >= SyntaxKind.EqualsExpression and <= SyntaxKind.GreaterThanOrEqualExpression => $"!({test})",
        AssignmentExpressionSyntax assignment => $"{assignment.Left} = {(random.Next(2) == 0 ? "default" : "-5")}",
        StatementSyntax { Parent: BlockSyntax } and not LocalFunctionStatementSyntax => random.Next(3) == 0 ? $"{part}\n{part}" : ";",
        _ => null,
    };
}
