using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Clauses.Binding;

/// <summary>Questions about symbols that the binder, the reader and the library share. Types are known by name, whatever their assembly.</summary>
internal static class ClauseSymbols
{
    public static string Shown(this ISymbol symbol) => symbol.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat);

    /// <summary>Compares with a dotted name that has no type arguments, and allocates nothing.</summary>
    public static bool HasFullName(this ISymbol? symbol, string fullName)
    {
        int end = fullName.Length;
        for (; symbol is not (null or INamespaceSymbol { IsGlobalNamespace: true }); symbol = symbol.ContainingSymbol)
        {
            int start = end - symbol.Name.Length;
            if (start < 0 || (start > 0 && fullName[start - 1] != '.') || string.CompareOrdinal(fullName, start, symbol.Name, 0, symbol.Name.Length) != 0)
            {
                return false;
            }

            end = start - 1;
        }

        return end < 0;
    }

    public static bool Carries(this ISymbol symbol, string attributeName)
    {
        foreach (AttributeData attribute in symbol.GetAttributes())
        {
            if (attribute.AttributeClass.HasFullName(attributeName))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The symbol, then the members and types around it.</summary>
    public static IEnumerable<ISymbol> SelfAndContainers(this ISymbol symbol)
    {
        for (ISymbol? link = symbol; link is not (null or INamespaceSymbol); link = link.ContainingSymbol)
        {
            yield return link;
        }
    }

    public static IEnumerable<ITypeSymbol> SelfAndBases(this ITypeSymbol type)
    {
        for (ITypeSymbol? link = type; link is not null; link = link.BaseType)
        {
            yield return link;
        }
    }

    /// <summary>The parameter of the C# 14 extension block around an instance member, which the referenced Roslyn has no name for.</summary>
    public static IParameterSymbol? ExtensionReceiver(this ISymbol member) => member is { IsStatic: false, ContainingSymbol: INamedTypeSymbol block } && block.IsExtensionBlock()
        ? (typeof(INamedTypeSymbol).GetProperty("ExtensionParameter") ?? typeof(ITypeSymbol).GetProperty("ExtensionParameter"))?.GetValue(block) as IParameterSymbol
        : null;

    /// <summary>The <c>T</c> of a <c>Span</c> or <c>ReadOnlySpan</c>, or null.</summary>
    public static ITypeSymbol? SpanElementType(this ITypeSymbol type) => type.IsSpan() ? type.ElementType() : null;

    public static bool IsSignedInteger(this ITypeSymbol type) => type.SpecialType
        is SpecialType.System_SByte or SpecialType.System_Int16 or SpecialType.System_Int32 or SpecialType.System_Int64 or SpecialType.System_IntPtr;

    public static bool IsUnsignedInteger(this ITypeSymbol type) => type.SpecialType
        is SpecialType.System_Byte or SpecialType.System_UInt16 or SpecialType.System_UInt32 or SpecialType.System_UInt64 or SpecialType.System_UIntPtr;

    /// <summary>With <c>char</c> and <c>BigInteger</c>.</summary>
    public static bool IsWholeNumber(this ITypeSymbol type) =>
        type.IsSignedInteger() || type.IsUnsignedInteger() || type.SpecialType == SpecialType.System_Char || type.IsBigInteger();

    public static bool IsNumber(this ITypeSymbol type) =>
        type.IsWholeNumber() || type.SpecialType is SpecialType.System_Single or SpecialType.System_Double or SpecialType.System_Decimal;

    /// <summary>Comparing, hashing or formatting a value of this type runs none of the user's code.</summary>
    public static bool IsPlain(this ITypeSymbol type)
    {
        type = type.NullableValue() ?? type;
        return type.IsNumber() || type.TypeKind == TypeKind.Enum
            || type.SpecialType is SpecialType.System_Boolean or SpecialType.System_String or SpecialType.System_DateTime
            || type.HasFullName("System.Guid") || type.HasFullName("System.TimeSpan");
    }

    /// <summary>
    /// What <c>result</c> is in a method's clauses, or null if it has none. For a task it is the awaited value whether or not the method is
    /// <c>async</c>, which neither an interface nor a reference assembly records.
    /// </summary>
    public static ITypeSymbol? ClauseResultType(this IMethodSymbol method)
    {
        if (method.ReturnType is INamedTypeSymbol task && (task.HasFullName("System.Threading.Tasks.Task")
            || task.HasFullName("System.Threading.Tasks.ValueTask") || task.Carries("System.Runtime.CompilerServices.AsyncMethodBuilderAttribute")))
        {
            return task.Arity == 1 ? task.TypeArguments[0] : null;
        }

        return method.ReturnsVoid ? null : method.ReturnType;
    }
}
