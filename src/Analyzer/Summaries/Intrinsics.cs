using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace VerifyAnalyzer.Analyzer.Summaries;

internal enum Intrinsic
{
    None,

    /// <summary>Of an array or a string.</summary>
    Length,
    ArrayRank,
    DimensionLength,
    Character,

    /// <summary>An operator of <c>string</c>, <c>decimal</c>, <c>BigInteger</c> or a native integer.</summary>
    Operator,

    /// <summary>A conversion, constructor or <c>AsSpan</c> whose meaning follows from its two types.</summary>
    Conversion,
    HasValue,
    NullableValue,
    ValueOrDefault,
    IsNaN,
    SpanLength,
    SpanIsEmpty,
    SpanElement,
    EmptySpan,

    /// <summary>Of a span, an array or a string, from a start and perhaps a length.</summary>
    Slice,
    SpanCopyTo,
    SpanFill,
    SpanToArray,
    IndexValue,
    IndexIsFromEnd,
    RangeStart,
    RangeEnd,
}

/// <summary>The library members that are part of the language's own semantics, and so are lowered directly.</summary>
internal static class Intrinsics
{
    public static Intrinsic Of(IMethodSymbol method)
    {
        INamedTypeSymbol? type = method.ContainingType;
        if (type?.ContainingNamespace is not { Name: "System" or "Numerics" })
        {
            return Intrinsic.None;
        }

        return (type.OriginalDefinition.SpecialType, method.Name) switch
        {
            (SpecialType.System_Array or SpecialType.System_String, "get_Length" or "get_LongLength") => Intrinsic.Length,
            (SpecialType.System_Array, "get_Rank") => Intrinsic.ArrayRank,
            (SpecialType.System_Array, "GetLength") => Intrinsic.DimensionLength,
            (SpecialType.System_String, "get_Chars") => Intrinsic.Character,
            (SpecialType.System_String, "op_Equality" or "op_Inequality") => Intrinsic.Operator,
            (SpecialType.System_String, "op_Implicit") => Intrinsic.Conversion,
            (SpecialType.System_Nullable_T, "get_HasValue") => Intrinsic.HasValue,
            (SpecialType.System_Nullable_T, "get_Value") => Intrinsic.NullableValue,
            (SpecialType.System_Nullable_T, "GetValueOrDefault") => Intrinsic.ValueOrDefault,
            (SpecialType.System_Nullable_T, ".ctor") when method.Parameters.Length == 1 => Intrinsic.Conversion,
            (SpecialType.System_Double or SpecialType.System_Single, "IsNaN") => Intrinsic.IsNaN,
            _ when type.SpecialType == SpecialType.System_Decimal || type.IsBigInteger() => OfNumber(method),
            _ when type.IsSpan() => OfSpan(method),
            (_, "AsSpan") when type.Is("System", "MemoryExtensions") => OfView(method),
            (_, "get_Value") when type.Is("System", "Index") => Intrinsic.IndexValue,
            (_, "get_IsFromEnd") when type.Is("System", "Index") => Intrinsic.IndexIsFromEnd,
            (_, "op_Implicit") when type.Is("System", "Index") => Intrinsic.Conversion,
            (_, "get_Start") when type.Is("System", "Range") => Intrinsic.RangeStart,
            (_, "get_End") when type.Is("System", "Range") => Intrinsic.RangeEnd,
            _ => Intrinsic.None,
        };
    }

    /// <summary>A ForAll or Exists of a lambda, over a range, an array or a list.</summary>
    public static bool IsQuantifier(IInvocationOperation call) => call.TargetMethod is { Name: "ForAll" or "Exists", ContainingType: var type }
        && (type.Is("VerifyAnalyzer.Contracts", "Proof") || type.Is("System.Diagnostics.Contracts", "Contract"))
        && call.Arguments is [var first, .., { Value: IDelegateCreationOperation { Target: IAnonymousFunctionOperation } }]
        && (call.Arguments.Length == 3 || ((first.Value as IConversionOperation)?.Operand.Type is { } items && (items is IArrayTypeSymbol || items.IsList())));

    /// <summary>Whether it makes a task that has already ended with its argument.</summary>
    public static bool CompletesTask(IMethodSymbol method) => method.Name is "FromResult" or WellKnownMemberNames.InstanceConstructorName
        && method.OriginalDefinition.Parameters is [{ Type.TypeKind: TypeKind.TypeParameter }]
        && (method.ContainingType.Is("System.Threading.Tasks", "Task") || method.ContainingType.Is("System.Threading.Tasks", "ValueTask"));

    /// <summary>For Array.Copy, Clear or Clone on one-dimensional arrays of one type: their element type.</summary>
    public static ITypeSymbol? ArrayElementOf(IInvocationOperation call)
    {
        if (call.TargetMethod is not { ContainingType.SpecialType: SpecialType.System_Array, Name: nameof(Array.Copy) or nameof(Array.Clear) or nameof(Array.Clone) })
        {
            return null;
        }

        List<ITypeSymbol?> arrays = [.. call.Arguments.Select(argument => argument.Value).Append(call.Instance).Where(operand => operand?.Type?.IsReferenceType == true)
            .Select(operand => (operand is IConversionOperation { OperatorMethod: null } widened ? widened.Operand : operand)!.Type)];
        return arrays[0] is IArrayTypeSymbol { IsSZArray: true } first && arrays.TrueForAll(first.Same) ? first.ElementType : null;
    }

    /// <summary>For the equality that the compiler wrote for a record, where that runs none of the user's code: the fields that it compares.</summary>
    public static List<IFieldSymbol>? FieldsCompared(IMethodSymbol method)
    {
        if (method is not { IsImplicitlyDeclared: true, ContainingType: { IsRecord: true, IsSealed: true, BaseType.IsRecord: false } record }
            || !method.IsSource() || !(IsTypedEquals(method) || method.Name is WellKnownMemberNames.EqualityOperatorName or WellKnownMemberNames.InequalityOperatorName))
        {
            return null;
        }

        List<IFieldSymbol> fields = [.. record.GetMembers().OfType<IFieldSymbol>().Where(field => !field.IsStatic)];
        bool isPlain = record.GetMembers().All(member => member is not IEventSymbol && (member.IsImplicitlyDeclared || !(IsTypedEquals(member) || member.Name == "EqualityContract")));
        return isPlain && fields.TrueForAll(field => field.Type.IsPrimitive() || field.Type.IsString() || field.Type.NullableValue()?.SpecialType is SpecialType.System_Int32 or SpecialType.System_Int64 or SpecialType.System_Boolean)
            ? fields : null;

        bool IsTypedEquals(ISymbol member) => member is IMethodSymbol { Name: nameof(Equals), Parameters: [var other] } && other.Type.Same(record);
    }

    private static Intrinsic OfNumber(IMethodSymbol method)
    {
        bool onNumbers = method.Parameters.All(parameter => IsNumber(parameter.Type));
        return method.MethodKind switch
        {
            MethodKind.UserDefinedOperator when onNumbers && !method.Name.Contains("Shift") => Intrinsic.Operator,
            MethodKind.Conversion when onNumbers && IsNumber(method.ReturnType) => Intrinsic.Conversion,
            MethodKind.Constructor when onNumbers && method.Parameters.Length == 1 => Intrinsic.Conversion,
            _ => Intrinsic.None,
        };

        static bool IsNumber(ITypeSymbol type) => type.IsPrimitive() || type.IsBigInteger();
    }

    private static Intrinsic OfSpan(IMethodSymbol method) => method.Name switch
    {
        "get_Length" => Intrinsic.SpanLength,
        "get_IsEmpty" => Intrinsic.SpanIsEmpty,
        "get_Item" => Intrinsic.SpanElement,
        "get_Empty" => Intrinsic.EmptySpan,
        "Slice" => Intrinsic.Slice,
        "CopyTo" => Intrinsic.SpanCopyTo,
        "Fill" or "Clear" => Intrinsic.SpanFill,
        "ToArray" => Intrinsic.SpanToArray,
        ".ctor" or "op_Implicit" => OfView(method),
        _ => Intrinsic.None,
    };

    private static Intrinsic OfView(IMethodSymbol method) =>
        method.OriginalDefinition.Parameters is not [{ RefKind: RefKind.None } source, ..] || !(source.Type.ElementType() is not null || source.Type.IsString()) ? Intrinsic.None
        : method.Parameters.Length == 1 ? Intrinsic.Conversion
        : method.Parameters[1].Type.SpecialType == SpecialType.System_Int32 || method.Parameters[1].Type.Is("System", "Range") ? Intrinsic.Slice
        : Intrinsic.None;
}
