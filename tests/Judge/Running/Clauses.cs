using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace VerifyAnalyzer.Judge.Running;

/// <summary>Contracts as code that runs.</summary>
internal static class Clauses
{
    public static bool Has(this MemberDeclarationSyntax member, string attribute) => Attributes(member, attribute).Any();

    /// <summary>The class's invariant is then its pre- and postcondition. Such a class has no other.</summary>
    public static bool KeepsInvariant(this MethodDeclarationSyntax method) => method.Modifiers.Any(SyntaxKind.PublicKeyword) && ((MemberDeclarationSyntax)method.Parent).Has("Invariant");

    /// <summary>The conjunction of a member's clauses of one kind, or null. The operand of each <c>Old</c> goes to <paramref name="olds"/>.</summary>
    public static string? Of(MemberDeclarationSyntax member, string attribute, List<string> olds) => !member.Has(attribute) ? null
        : string.Join(" && ", Attributes(member, attribute).Select(clause => $"({Unbounded(SyntaxFactory.ParseExpression(clause.ArgumentList.Arguments[0].GetFirstToken().ValueText), olds)})"));

    /// <summary>Contracts do not overflow.</summary>
    public static string Unbounded(ExpressionSyntax clause, List<string>? olds = null) => clause.ReplaceNodes(clause.DescendantNodesAndSelf().OfType<ExpressionSyntax>(), (_, node) => node switch
    {
        BinaryExpressionSyntax { OperatorToken.Text: "+" or "-" or "*" or "/" or "%" } binary => SyntaxFactory.ParseExpression($"((BigInteger)({binary.Left}) {binary.OperatorToken} {binary.Right})"),
        ElementAccessExpressionSyntax { ArgumentList.Arguments: [var index] } access => SyntaxFactory.ParseExpression($"{access.Expression}[(int)({index})]"),
        InvocationExpressionSyntax { Expression: IdentifierNameSyntax { Identifier.Text: "ForAll" or "Exists" } } quantifier => SyntaxFactory.ParseExpression($"Proof.{quantifier}"),
        InvocationExpressionSyntax { Expression: IdentifierNameSyntax { Identifier.Text: "Old" } } old => Remember($"{old.ArgumentList.Arguments[0]}", olds),
        _ => node,
    }).ToString();

    private static IEnumerable<AttributeSyntax> Attributes(MemberDeclarationSyntax member, string name) =>
        member.AttributeLists.SelectMany(list => list.Attributes).Where(attribute => attribute.Name.ToString() == name);

    private static IdentifierNameSyntax Remember(string operand, List<string> olds)
    {
        olds.Add(operand);
        return SyntaxFactory.IdentifierName($"old{olds.Count - 1}");
    }
}
