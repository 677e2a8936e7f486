using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using VerifyAnalyzer.Analyzer.Simplification;

namespace VerifyAnalyzer.CodeFixes.Preconditions;

/// <summary>Rewrites the text of clauses. Nothing here need be right, since the prover judges the result.</summary>
internal static class Formulas
{
    public static ExpressionSyntax Parse(string text) => SyntaxFactory.ParseExpression(text);

    /// <summary>The names that stand alone, not after a dot.</summary>
    public static IEnumerable<IdentifierNameSyntax> NamesIn(SyntaxNode formula) => formula.DescendantNodesAndSelf().OfType<IdentifierNameSyntax>()
        .Where(name => (name.Parent as MemberAccessExpressionSyntax)?.Name != name && name.Parent is not (MemberBindingExpressionSyntax or NameColonSyntax));

    public static bool Mentions(string formula, string name) => NamesIn(Parse(formula)).Any(found => found.Identifier.ValueText == name);

    public static string Substitute(string formula, Func<string, string?> valueOf)
    {
        ExpressionSyntax parsed = Parse(formula);
        return parsed.ReplaceNodes(
            NamesIn(parsed).Concat<ExpressionSyntax>(parsed.DescendantNodesAndSelf().OfType<ThisExpressionSyntax>()),
            (name, _) => valueOf(name is IdentifierNameSyntax plain ? plain.Identifier.ValueText : "this") is { } value ? Parse($"({value})").WithTriviaFrom(name) : name).ToString();
    }

    public static string Substitute(string formula, string name, string value) => Substitute(formula, found => found == name ? value : null);

    public static IEnumerable<string> Alternatives(string formula) => Condition.Bare(Parse(formula)) is BinaryExpressionSyntax { OperatorToken.Text: "||" } either
        ? Alternatives(either.Left.ToString()).Concat(Alternatives(either.Right.ToString())) : [formula];

    public static string Negate(string formula) => Condition.Bare(Parse(formula)) switch
    {
        PrefixUnaryExpressionSyntax not when not.IsKind(SyntaxKind.LogicalNotExpression) => not.Operand.ToString(),
        BinaryExpressionSyntax { OperatorToken.Text: "&&" or "||" } logic => $"({Negate(logic.Left.ToString())}) {(logic.OperatorToken.Text == "&&" ? "||" : "&&")} ({Negate(logic.Right.ToString())})",
        BinaryExpressionSyntax comparison when Opposite(comparison.OperatorToken.Text) is { } opposite => $"{comparison.Left} {opposite} {comparison.Right}",
        var other => $"!({other})",
    };

    /// <summary>On one line, with numbers folded and no needless parentheses.</summary>
    public static string Tidy(string formula) => Deletion.Rest(Parse(new Tidier().Visit(Parse(formula))!.ToString()), []);

    private static string? Opposite(string comparison) => comparison switch { "<" => ">=", "<=" => ">", ">" => "<=", ">=" => "<", "==" => "!=", "!=" => "==", _ => null };

    private sealed class Tidier : CSharpSyntaxRewriter
    {
        // Parentheses can go where the text parses to the same tree without them.
        public override SyntaxNode? Visit(SyntaxNode? node)
        {
            SyntaxNode? visited = base.Visit(node);
            if (visited is not ExpressionSyntax expression)
            {
                return visited;
            }

            expression = node!.Parent is null or ArgumentSyntax or ParenthesizedExpressionSyntax or LambdaExpressionSyntax ? Condition.Bare(expression).WithTriviaFrom(expression) : expression;
            for (int i = 0; i < expression.ChildNodes().Count(); i++)
            {
                if (expression.ChildNodes().ElementAt(i) is ParenthesizedExpressionSyntax wrapped && !(expression.IsKind(SyntaxKind.LogicalOrExpression) && wrapped.Expression.IsKind(SyntaxKind.LogicalAndExpression)))
                {
                    ExpressionSyntax bare = expression.ReplaceNode(wrapped, wrapped.Expression.WithTriviaFrom(wrapped));
                    bool isAssociative = expression.Kind() is SyntaxKind.LogicalOrExpression or SyntaxKind.LogicalAndExpression && wrapped.Expression.IsKind(expression.Kind());
                    expression = isAssociative || SyntaxFactory.AreEquivalent(Parse(bare.ToString()), bare) ? bare : expression;
                }
            }

            return expression is BinaryExpressionSyntax comparison && Opposite(comparison.OperatorToken.Text) is not null && LinearComparison.Fold(comparison) is { } folded
                ? Parse(folded).WithTriviaFrom(expression) : expression;
        }

        public override SyntaxNode? VisitMemberAccessExpression(MemberAccessExpressionSyntax node) =>
            node.Expression is IdentifierNameSyntax { Identifier.ValueText: "Proof" or "Contract" } ? node.Name.WithTriviaFrom(node) : base.VisitMemberAccessExpression(node);
    }
}
