using Microsoft.CodeAnalysis;

namespace VerifyAnalyzer.Analyzer.Clauses.Binding;

/// <summary>The library members that the lowering models itself and that write nothing.</summary>
internal static class BuiltIns
{
    public static bool OnlyReads(IMethodSymbol method)
    {
        INamedTypeSymbol type = method.ContainingType;
        bool isOperator = method.MethodKind is MethodKind.UserDefinedOperator or MethodKind.Conversion or MethodKind.BuiltinOperator;
        return type?.OriginalDefinition.SpecialType switch
        {
            null => false,
            SpecialType.System_Array => method.Name is "get_Length" or "get_LongLength" or "get_Rank" or "GetLength",
            SpecialType.System_String => isOperator || method.Name is "get_Length" or "get_Chars",
            SpecialType.System_Nullable_T => isOperator || method.Name is "get_HasValue" or "get_Value" or "GetValueOrDefault",
            SpecialType.System_Double or SpecialType.System_Single => method.Name == "IsNaN",
            SpecialType.System_Decimal => isOperator,
            _ when type.SpanElementType() is not null => method.Name is "get_Length" or "get_IsEmpty" or "get_Item" or "Slice" or "get_Empty" or "op_Implicit",
            _ when type.HasFullName("System.MemoryExtensions") => method.Name == "AsSpan",
            _ when type.HasFullName("System.Index") || type.HasFullName("System.Range") => isOperator || method.MethodKind == MethodKind.PropertyGet,
            _ => isOperator && type.IsBigInteger(),
        };
    }
}
