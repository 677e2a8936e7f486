using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace VerifyAnalyzer.Judge.Shrinking;

/// <summary>Changes that make a source shorter. Many do not compile.</summary>
internal static class Edits
{
    public static IEnumerable<TextChange> OfStatements(SyntaxNode root) => root.DescendantNodes().SelectMany(node => node switch
    {
        ReturnStatementSyntax { Parent.Parent: MethodDeclarationSyntax } => [Replace(node, "return 0;")],
        StatementSyntax { Parent: BlockSyntax or SwitchSectionSyntax } => node.DescendantNodes(inner => inner == node || inner is not StatementSyntax).OfType<StatementSyntax>()
            .Select(inner => Replace(node, inner is BlockSyntax block ? block.Statements.ToString() : inner.ToString())).Append(Replace(node, "")),
        MethodDeclarationSyntax or FieldDeclarationSyntax or AttributeListSyntax or CatchClauseSyntax or CatchFilterClauseSyntax or FinallyClauseSyntax or ElseClauseSyntax or SwitchSectionSyntax => [Replace(node, "")],
        _ => [],
    });

    public static IEnumerable<TextChange> OfExpressions(SyntaxNode root) => root.DescendantNodes().SelectMany(node => node switch
    {
        ParameterSyntax => [new TextChange(TextSpan.FromBounds(node.SpanStart, node.GetLastToken().GetNextToken() is { Text: "," } comma ? comma.Span.End : node.Span.End), ""),
            new TextChange(TextSpan.FromBounds(node.GetFirstToken().GetPreviousToken() is { Text: "," } before ? before.SpanStart : node.SpanStart, node.Span.End), "")],
        ExpressionSyntax and not (TypeSyntax or LiteralExpressionSyntax) when node.Parent is not (ExpressionStatementSyntax or InvocationExpressionSyntax) =>
            node.DescendantNodes(inner => inner == node || inner is not ExpressionSyntax || inner.Parent is ParenthesizedExpressionSyntax).OfType<ExpressionSyntax>()
                .Select(inner => inner.ToString()).Append("1").Append("true").Select(text => Replace(node, text)),
        _ => [],
    });

    private static TextChange Replace(SyntaxNode node, string text) => new(node.Span, text);
}
