using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace VerifyAnalyzer.Analyzer.Clauses.Reading;

/// <summary>What runs between a call and the first statement of the body: a constructor's initializers and base constructor.</summary>
internal static class Prologue
{
    /// <summary>Whether a condition at the top of the body has the value that it had at the call.</summary>
    public static bool LeavesAlone(IMethodSymbol method, ReadScan condition, SourceBodies bodies)
    {
        if (method.MethodKind != MethodKind.Constructor)
        {
            return true;
        }

        ConstructorInitializerSyntax? chained = (bodies.DeclarationOf(method) as ConstructorDeclarationSyntax)?.Initializer;
        if (condition.UsesThis || (chained is not null && MayAssign(chained)))
        {
            return false;
        }

        return !condition.ReadsMemory
            || (chained is null && (method.ContainingType.IsValueType || method.ContainingType.BaseType?.SpecialType == SpecialType.System_Object)
                && bodies.DeclarationsOf(method.ContainingType).OfType<TypeDeclarationSyntax>().SelectMany(type => type.Members).All(HasInertInitializers));
    }

    /// <summary>Whether the code may assign a local or a parameter.</summary>
    public static bool MayAssign(SyntaxNode code) => code.DescendantTokens().Any(token => SyntaxFacts.IsAssignmentExpressionOperatorToken(token.Kind())
        || token.Kind() is SyntaxKind.PlusPlusToken or SyntaxKind.MinusMinusToken or SyntaxKind.RefKeyword or SyntaxKind.OutKeyword);

    private static bool HasInertInitializers(MemberDeclarationSyntax member) => member.Modifiers.Any(SyntaxKind.StaticKeyword) || member.Modifiers.Any(SyntaxKind.ConstKeyword) || member switch
    {
        BaseFieldDeclarationSyntax field => field.Declaration.Variables.All(variable => IsInert(variable.Initializer)),
        PropertyDeclarationSyntax property => IsInert(property.Initializer),
        _ => true,
    };

    private static bool IsInert(EqualsValueClauseSyntax? initializer) =>
        initializer?.Value is null or LiteralExpressionSyntax or PrefixUnaryExpressionSyntax { Operand: LiteralExpressionSyntax };
}
