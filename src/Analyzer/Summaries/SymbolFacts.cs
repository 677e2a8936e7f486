using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace VerifyAnalyzer.Analyzer.Summaries;

/// <summary>Questions about a symbol that need nothing but the symbol.</summary>
internal static class SymbolFacts
{
    // The kind of a C# 14 extension block, which the referenced Roslyn has no name for.
    public const TypeKind ExtensionBlock = (TypeKind)14;

    public static bool Same(this ISymbol? a, ISymbol? b) => ReferenceEquals(a, b) || SymbolEqualityComparer.Default.Equals(a, b);

    public static bool Is(this ITypeSymbol? type, string space, string name) =>
        type is INamedTypeSymbol { ContainingType: null } && type.Name == name && IsNamespace(type.ContainingNamespace, space, space.Length);

    public static bool IsNamed(this INamespaceSymbol space, string name) => IsNamespace(space, name, name.Length);

    /// <summary>Whether it is that namespace, or inside it.</summary>
    public static bool IsWithin(this INamespaceSymbol? space, string name) => space is not null && (space.IsNamed(name) || space.ContainingNamespace.IsWithin(name));

    public static bool IsSpan(this ITypeSymbol? type) =>
        type is INamedTypeSymbol { Arity: 1 } && (type.Is("System", "Span") || type.Is("System", "ReadOnlySpan"));

    public static bool IsString(this ITypeSymbol? type) => type?.SpecialType == SpecialType.System_String;

    public static bool IsBigInteger(this ITypeSymbol? type) => type.Is("System.Numerics", "BigInteger");

    public static bool IsList(this ITypeSymbol? type) => type.Is("System.Collections.Generic", "List");

    public static bool IsExtensionBlock(this ITypeSymbol? type) => type?.TypeKind == ExtensionBlock;

    public static bool IsExtensionMember(this ISymbol member) => member.ContainingType.IsExtensionBlock();

    /// <summary>A number, Boolean, character or enum: formatting or comparing one runs none of the user's code.</summary>
    public static bool IsPrimitive(this ITypeSymbol? type) =>
        type is { TypeKind: TypeKind.Enum }
        || type?.SpecialType is (>= SpecialType.System_Boolean and <= SpecialType.System_Double) or SpecialType.System_IntPtr or SpecialType.System_UIntPtr;

    public static bool FormatsItself(this ITypeSymbol? type) => type is null || type.IsString() || (type.NullableValue() ?? type).IsPrimitive();

    /// <summary>The <c>T</c> of <c>T?</c>.</summary>
    public static ITypeSymbol? NullableValue(this ITypeSymbol? type) =>
        type is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } named ? named.TypeArguments[0] : null;

    /// <summary>Of an array or a span.</summary>
    public static ITypeSymbol? ElementType(this ITypeSymbol? type) =>
        type is IArrayTypeSymbol array ? array.ElementType : type.IsSpan() ? ((INamedTypeSymbol)type!).TypeArguments[0] : null;

    public static bool Mentions(this ITypeSymbol type, Func<ITypeSymbol, bool> part) => part(type) || type switch
    {
        IArrayTypeSymbol array => array.ElementType.Mentions(part),
        INamedTypeSymbol named => named.TypeArguments.Any(argument => argument.Mentions(part)) || named.ContainingType?.Mentions(part) == true,
        _ => false,
    };

    public static bool IsOpen(this ITypeSymbol type) => type.Mentions(part => part.TypeKind == TypeKind.TypeParameter);

    public static bool DerivesFrom(this ITypeSymbol? type, ITypeSymbol ancestor)
    {
        while (type is not null && !type.OriginalDefinition.Same(ancestor.OriginalDefinition))
        {
            type = type.BaseType;
        }

        return type is not null;
    }

    public static bool IsOverridable(this ISymbol member) =>
        (member.IsVirtual || member.IsAbstract || member.IsOverride) && !member.IsSealed && member.ContainingType is { IsSealed: false };

    public static bool HasAttribute(this ISymbol symbol, string space, string name)
    {
        foreach (AttributeData attribute in symbol.GetAttributes())
        {
            if (attribute.AttributeClass.Is(space, name))
            {
                return true;
            }
        }

        return false;
    }

    public static bool IsSource(this ISymbol symbol) => symbol.Locations is [{ IsInSource: true }, ..];

    /// <summary>Only code inside its outermost type can call it.</summary>
    public static bool IsPrivate(this IMethodSymbol method) =>
        method.DeclaredAccessibility == Accessibility.Private && method.ExplicitInterfaceImplementations.IsEmpty;

    /// <summary>The getter that a read of the property calls, which an override may inherit.</summary>
    public static IMethodSymbol? Getter(this IPropertySymbol property) => property.GetMethod ?? property.OverriddenProperty?.Getter();

    public static IMethodSymbol? Setter(this IPropertySymbol property) => property.SetMethod ?? property.OverriddenProperty?.Setter();

    public static IFieldSymbol? BackingField(this IPropertySymbol property) =>
        property.ContainingType.GetMembers($"<{property.Name}>k__BackingField").FirstOrDefault() as IFieldSymbol;

    /// <summary>The field that an accessor with no code of its own reads or writes.</summary>
    public static IFieldSymbol? AutoField(this IMethodSymbol accessor)
    {
        if (accessor is not { AssociatedSymbol: IPropertySymbol property, IsAbstract: false, IsExtern: false } || !accessor.IsSource())
        {
            return null;
        }

        IMethodSymbol definition = accessor.OriginalDefinition;
        SyntaxNode? syntax = (definition.PartialImplementationPart ?? definition).DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();
        bool isAuto = syntax is null or ParameterSyntax
            || (syntax is AccessorDeclarationSyntax { Body: null, ExpressionBody: null, Parent.Parent: BasePropertyDeclarationSyntax declaration }
                && (definition.PartialImplementationPart is not null || !declaration.Modifiers.Any(SyntaxKind.PartialKeyword)));
        return isAuto ? property.BackingField() : null;
    }

    public static bool IsPrimaryConstructor(this IMethodSymbol method) =>
        method.MethodKind == MethodKind.Constructor && method.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() is TypeDeclarationSyntax;

    /// <summary>The constructor that <c>with</c> calls, which runs no initializer.</summary>
    public static bool IsCopyConstructor(this IMethodSymbol method) =>
        method.OriginalDefinition is { MethodKind: MethodKind.Constructor, ContainingType: { IsRecord: true, IsReferenceType: true } record, Parameters: [{ RefKind: RefKind.None } original] }
        && original.Type.Same(record) && !method.IsPrimaryConstructor();

    public static bool IsInlineArray(this ITypeSymbol? type) => type is { IsValueType: true } && type.HasAttribute("System.Runtime.CompilerServices", "InlineArrayAttribute");

    /// <summary>Whether a member uses this parameter of a primary constructor, so that the type has a field for it.</summary>
    public static bool IsCaptured(this IParameterSymbol parameter) => !parameter.ContainingType.GetMembers($"<{parameter.Name}>P").IsEmpty;

    public static bool HoldsCapturedParameter(this IFieldSymbol field) => field.Name is ['<', .., '>', 'P'];

    /// <summary>Whether the compiler leaves calls to it out of this file.</summary>
    public static bool IsDroppedIn(this IMethodSymbol method, SyntaxTree tree)
    {
        if (!method.ReturnsVoid)
        {
            return false;
        }

        if (method is { IsPartialDefinition: true, PartialImplementationPart: null })
        {
            return true;
        }

        return method.IsConditional && !ConditionsOf(method).Any(symbol => IsDefined(symbol, tree));
    }

    private static IEnumerable<string> ConditionsOf(IMethodSymbol method) => method.GetAttributes()
        .Where(attribute => attribute.AttributeClass.Is("System.Diagnostics", "ConditionalAttribute"))
        .Select(attribute => attribute.ConstructorArguments.FirstOrDefault().Value as string ?? "")
        .Concat(method.OverriddenMethod is { } overridden ? ConditionsOf(overridden) : []);

    private static bool IsDefined(string symbol, SyntaxTree tree)
    {
        bool defined = tree.Options.PreprocessorSymbolNames.Contains(symbol);
        foreach (SyntaxTrivia trivia in tree.GetRoot().GetFirstToken(includeZeroWidth: true).LeadingTrivia)
        {
            defined = (trivia.IsDirective ? trivia.GetStructure() : null) switch
            {
                DefineDirectiveTriviaSyntax { IsActive: true } define when define.Name.ValueText == symbol => true,
                UndefDirectiveTriviaSyntax { IsActive: true } undefine when undefine.Name.ValueText == symbol => false,
                _ => defined,
            };
        }

        return defined;
    }

    private static bool IsNamespace(INamespaceSymbol? space, string name, int end)
    {
        if (space is null || space.IsGlobalNamespace)
        {
            return end < 0;
        }

        int start = end - space.Name.Length;
        return start >= 0 && (start == 0 || name[start - 1] == '.')
            && string.CompareOrdinal(name, start, space.Name, 0, space.Name.Length) == 0 && IsNamespace(space.ContainingNamespace, name, start - 1);
    }
}
