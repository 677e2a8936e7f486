using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Clauses.Binding;

namespace VerifyAnalyzer.Analyzer.Summaries;

/// <summary>Which uses of a static a pure member may make: those whose outcome can never change.</summary>
internal static class ConstantStatics
{
    private const int MaxDepth = 4;

    public static bool IsConstant(Code code, ISymbol member, SyntaxNode use) => member is IFieldSymbol { IsReadOnly: true } field
        && (IsImmutable(field.Type, 0) || IsOnlyCompared(code, use) || IsTable(code, field));

    private static bool IsOnlyCompared(Code code, SyntaxNode use) => use.Parent?.Kind() is SyntaxKind.EqualsExpression or SyntaxKind.NotEqualsExpression
        && code.Source.OperationOf(use.Parent, CancellationToken.None) is IBinaryOperation { Type.TypeKind: not TypeKind.Dynamic } comparison && !MayReadMutableState(code, comparison);

    private static bool MayReadMutableState(Code code, IBinaryOperation comparison) => comparison.OperatorMethod is { } method && method.IsSource()
        && (method.IsImplicitlyDeclared
            ? !comparison.ChildOperations.Any(operand => operand.ConstantValue.HasValue) && method.ContainingType.SelfAndBases().SelectMany(type => type.GetMembers()).Any(IsMutable)
            : code.Effects.Of(method, false, CancellationToken.None) is var effects && (effects.ReadsAnything || effects.ReadsContents || effects.MembersUsed.Any(IsMutable)));

    private static bool IsMutable(ISymbol member) => member is IFieldSymbol { IsStatic: false, IsReadOnly: false };

    private static bool IsImmutable(ITypeSymbol type, int depth) =>
        type.FormatsItself() || type.IsBigInteger() || type.SpecialType == SpecialType.System_DateTime || type.Is("System", "TimeSpan") || type.Is("System", "Guid")
        || (depth < MaxDepth && type is INamedTypeSymbol named && (named.ContainingNamespace.ToDisplayString() is "System.Collections.Immutable" or "System.Collections.Frozen"
            ? named.TypeArguments.All(argument => IsImmutable(argument, depth + 1))
            : (named.IsSource() || named.IsTupleType) && named is { IsSealed: true, BaseType.SpecialType: SpecialType.System_Object or SpecialType.System_ValueType }
                && named.GetMembers().OfType<IFieldSymbol>().All(field => field.IsStatic || ((field.IsReadOnly || named.IsValueType) && IsImmutable(field.Type, depth + 1)))));

    /// <summary>A private array of plain values, made by its initializer, that nothing writes or hands out.</summary>
    private static bool IsTable(Code code, IFieldSymbol field) =>
        field is { DeclaredAccessibility: Accessibility.Private, Type: IArrayTypeSymbol { ElementType: var element } } && element.FormatsItself()
        && code.Source.DeclarationsOf(field.OriginalDefinition).FirstOrDefault() is VariableDeclaratorSyntax
        {
            Initializer.Value: InitializerExpressionSyntax or CollectionExpressionSyntax or ArrayCreationExpressionSyntax or ImplicitArrayCreationExpressionSyntax,
        }

        && code.Mentions.Of(field).Select(Mentions.UseOf).All(use => use.Parent is MemberAccessExpressionSyntax { Name.Identifier.ValueText: "Length" } or ForEachStatementSyntax
            || (use.Parent is ElementAccessExpressionSyntax access && !Mentions.IsAssigned(access) && !code.Mentions.IsReferenced(access)));
}
