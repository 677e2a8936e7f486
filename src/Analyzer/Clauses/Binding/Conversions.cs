using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Clauses.Binding;

/// <summary>C#'s conversions over bound nodes, and the nodes that desugaring builds from.</summary>
internal sealed class Conversions(Compilation compilation)
{
    /// <summary>The literal <c>null</c>, known by reference until a conversion gives it a type.</summary>
    public ConstantNode Null { get; } = new(compilation.ObjectType, null);

    /// <summary>Likewise the literal <c>default</c>.</summary>
    public ConstantNode Default { get; } = new(compilation.ObjectType, null);

    public ITypeSymbol Boolean => Special(SpecialType.System_Boolean);

    public ITypeSymbol Int32 => Special(SpecialType.System_Int32);

    public static bool CanBeNull(ITypeSymbol type) => !type.IsValueType || type.NullableValue() is not null;

    public INamedTypeSymbol Special(SpecialType type) => compilation.GetSpecialType(type);

    public bool IsTypeless(ClauseNode node) => ReferenceEquals(node, Null) || ReferenceEquals(node, Default);

    public ITypeSymbol NullableOf(ITypeSymbol type) => CanBeNull(type) ? type : Special(SpecialType.System_Nullable_T).Construct(type);

    public static ConstantNode DefaultOf(ITypeSymbol type) =>
        new(type, type.SpecialType == SpecialType.System_Boolean ? false : Fit(0, (type as INamedTypeSymbol)?.EnumUnderlyingType ?? type));

    public ClauseNode Truth(bool value) => new ConstantNode(Boolean, value);

    public ClauseNode Not(ClauseNode operand) => operand switch
    {
        ConstantNode { Value: bool value } => Truth(!value),
        UnaryNode { Operator: UnaryOperatorKind.Not } negation => negation.Operand,
        _ => new UnaryNode(Boolean, UnaryOperatorKind.Not, operand),
    };

    public ClauseNode And(ClauseNode left, ClauseNode right) =>
        left is ConstantNode { Value: true } ? right : right is ConstantNode { Value: true } ? left : new BinaryNode(Boolean, BinaryOperatorKind.ConditionalAnd, left, right);

    public ClauseNode Or(ClauseNode left, ClauseNode right) =>
        left is ConstantNode { Value: false } ? right : right is ConstantNode { Value: false } ? left : new BinaryNode(Boolean, BinaryOperatorKind.ConditionalOr, left, right);

    public ClauseNode IsNull(ClauseNode operand) => operand switch
    {
        _ when !CanBeNull(operand.Type) => Truth(false),
        _ when Unwrap(operand) is var (absent, _) => absent,
        _ => new IsNullNode(Boolean, operand),
    };

    /// <summary>The value in a nullable that is not null. Any other node stays as it is.</summary>
    public ClauseNode ValueOf(ClauseNode operand) => operand.Type.NullableValue() is null
        ? operand
        : Unwrap(operand)?.Value ?? ClauseTrees.Call(operand, operand.Type.GetMembers("get_Value").OfType<IMethodSymbol>().First());

    /// <summary>Null if the condition holds, and otherwise the value.</summary>
    public ClauseNode NullIf(ClauseNode condition, ClauseNode value)
    {
        ITypeSymbol type = NullableOf(value.Type);
        return new ConditionalNode(type, condition, new ConstantNode(type, null), CanBeNull(value.Type) ? value : new ConversionNode(type, value, false));
    }

    public bool ConvertsImplicitly(ITypeSymbol from, ITypeSymbol to) => Convert(new ResultNode(from), to, isExplicit: false) is not null;

    public Conversion Classify(ITypeSymbol from, ITypeSymbol to) => compilation.ClassifyConversion(from, to);

    /// <summary>Null where there is no such conversion. A user-defined one becomes a call, whose purity is the binder's to check.</summary>
    public ClauseNode? Convert(ClauseNode node, ITypeSymbol to, bool isExplicit)
    {
        ITypeSymbol from = node.Type;
        if (IsTypeless(node))
        {
            return ReferenceEquals(node, Default) || to.IsReferenceType || to.NullableValue() is not null ? DefaultOf(to) : null;
        }

        if (from.Same(to))
        {
            // A cast to its own type is how a clause asks for wrap-around.
            return isExplicit && node is not ConstantNode && (to.IsWholeNumber() || to.TypeKind == TypeKind.Enum) ? new ConversionNode(to, node, true) : node;
        }

        if (FoldConstant(node, to) is { } constant)
        {
            return constant;
        }

        if (to.NullableValue() is { } toValue && from.IsValueType && from.TypeKind != TypeKind.TypeParameter)
        {
            ClauseNode? value = Convert(ValueOf(node), toValue, isExplicit);
            return value is null ? null : CanBeNull(from) ? NullIf(IsNull(node), value) : new ConversionNode(to, value, false);
        }

        if (from.NullableValue() is not null && to.IsValueType)
        {
            return isExplicit ? Convert(ValueOf(node), to, true) : null;
        }

        if (to.SpanElementType() is not null)
        {
            return SpanOperator(from, to) is { } toSpan ? ClauseTrees.Call(null, toSpan, node) : null;
        }

        Conversion conversion = Classify(from, to);
        if (!conversion.Exists || !(isExplicit || conversion.IsImplicit) || conversion.IsDynamic || conversion.IsPointer || conversion.IsTupleConversion)
        {
            return null;
        }

        if (!conversion.IsUserDefined || (from.IsWholeNumber() && to.IsWholeNumber()))
        {
            return conversion.IsIdentity ? node : new ConversionNode(to, node, isExplicit);
        }

        return conversion.MethodSymbol is { } method && Standard(node, method.Parameters[0].Type) is { } argument
            ? Standard(ClauseTrees.Call(null, method, argument), to)
            : null;

        ClauseNode? Standard(ClauseNode operand, ITypeSymbol type) =>
            operand.Type.Same(type) ? operand : Classify(operand.Type, type).IsUserDefined ? null : Convert(operand, type, isExplicit);
    }

    /// <summary>Sees through the nullable values that desugaring builds, so that an unbounded integer is never stored in one.</summary>
    private (ClauseNode Absent, ClauseNode Value)? Unwrap(ClauseNode node) => node switch
    {
        ConversionNode wrapped when wrapped.Operand.Type.Same(node.Type.NullableValue()) => (Truth(false), wrapped.Operand),
        ConditionalNode { WhenTrue: ConstantNode { Value: null }, WhenFalse: ConversionNode present } choice when Unwrap(present) is var (_, value) => (choice.Condition, value),
        _ => null,
    };

    private static ConstantNode? FoldConstant(ClauseNode node, ITypeSymbol to)
    {
        if (node is not ConstantNode { Value: int or long } constant || !node.Type.IsSignedInteger())
        {
            return null;
        }

        long value = System.Convert.ToInt64(constant.Value, CultureInfo.InvariantCulture);
        if (to is INamedTypeSymbol { EnumUnderlyingType: { } underlying })
        {
            return value == 0 ? new ConstantNode(to, Fit(0, underlying)) : null;
        }

        bool converts = to.SpecialType != SpecialType.System_Char && (constant.Value is int || to.SpecialType == SpecialType.System_UInt64);
        return converts && Fit(value, to) is { } fitted ? new ConstantNode(to, fitted) : null;
    }

    /// <summary>The value as the compiler stores a constant of that type, or null if it is out of range.</summary>
    private static object? Fit(long value, ITypeSymbol type) => type.SpecialType switch
    {
        SpecialType.System_SByte when value == (sbyte)value => (sbyte)value,
        SpecialType.System_Byte when value == (byte)value => (byte)value,
        SpecialType.System_Int16 when value == (short)value => (short)value,
        SpecialType.System_UInt16 when value == (ushort)value => (ushort)value,
        SpecialType.System_Char when value == (char)value => (char)value,
        SpecialType.System_Int32 or SpecialType.System_IntPtr when value == (int)value => (int)value,
        SpecialType.System_UInt32 or SpecialType.System_UIntPtr when value == (uint)value => (uint)value,
        SpecialType.System_Int64 => value,
        SpecialType.System_UInt64 when value >= 0 => (ulong)value,
        SpecialType.System_Single => (float)value,
        SpecialType.System_Double => (double)value,
        SpecialType.System_Decimal => (decimal)value,
        _ => null,
    };

    /// <summary>C# 14 calls these conversions built in. Naming the operator makes a clause read the same under every version.</summary>
    private static IMethodSymbol? SpanOperator(ITypeSymbol from, ITypeSymbol to) =>
        from.GetMembers(WellKnownMemberNames.ImplicitConversionName).AddRange(to.GetMembers(WellKnownMemberNames.ImplicitConversionName))
            .OfType<IMethodSymbol>()
            .FirstOrDefault(method => method.ReturnType.Same(to) && method.Parameters.Length == 1 && method.Parameters[0].Type.Same(from));
}
