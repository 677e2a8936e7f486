using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Summaries;
using static VerifyAnalyzer.Analyzer.Ir.Exprs;

namespace VerifyAnalyzer.Analyzer.Lowering;

// Conversions and type tests.
internal sealed partial class Lowerer
{
    // Facts relate each type test to this many earlier ones.
    private const int MaxRelatedTypes = 8;

    private readonly List<ITypeSymbol> _testedTypes = [];

    private Expr Conversion(IConversionOperation conversion)
    {
        IOperation operand = conversion.Operand;
        ITypeSymbol? to = TypeOf(conversion);
        if (operand.Syntax is StackAllocArrayCreationExpressionSyntax or ImplicitStackAllocArrayCreationExpressionSyntax && operand.Kind == OperationKind.None)
        {
            return conversion.OperatorMethod is null || to.IsSpan() ? StackAlloc(operand, to) : Unmodelled(conversion);
        }

        if ((IsDynamic(operand) && !conversion.IsTryCast && to?.SpecialType != SpecialType.System_Object)
            || (operand is IInterpolatedStringOperation && conversion.GetConversion().IsInterpolatedString)
            || operand.Type.IsInlineArray())
        {
            return Unmodelled(conversion);
        }

        if (operand is IThrowOperation or IAnonymousFunctionOperation)
        {
            return As(DomainOf(to), Value(operand));
        }

        if (UserDefined(conversion.OperatorMethod) is { } method && IsTakenByReference(method, TypeOf(operand)))
        {
            return Convert(CallOperator(method, conversion.Syntax, OperandFor(method, 0, operand)), Erased(method.ReturnType), to, conversion.Syntax, null, new Casting(IsCheckedAt(conversion.Syntax), !conversion.IsImplicit));
        }

        Expr value = Value(operand);
        ITypeSymbol? from = TypeOf(operand);
        if (conversion.IsTryCast)
        {
            return Choose(IsOfType(value, from, to.NullableValue() ?? to!, conversion.Syntax), () => Narrow(value, from, to, conversion.Syntax), () => Default(to), to);
        }

        // Roslyn marks only numeric conversions as checked, but those of enums, nullables and tuples throw too.
        bool isChecked = conversion.IsChecked || (!conversion.GetConversion().IsImplicit && IsCheckedAt(conversion.Syntax));
        return Convert(value, from, to, conversion.Syntax, conversion.OperatorMethod, new Casting(isChecked, IsWritten: !conversion.IsImplicit));
    }

    private Expr Convert(Expr value, ITypeSymbol? from, ITypeSymbol? to, SyntaxNode syntax, IMethodSymbol? method = null, Casting casting = default)
    {
        using Context nested = Deeper();
        Domain source = DomainOf(from), target = DomainOf(to);
        if (UserDefined(method) is { } user && !(from.IsPrimitive() && to.IsPrimitive()))
        {
            return ConvertByCall(new ValuePlace(from, value), to!, user, syntax, casting);
        }

        if (from is null || to is null)
        {
            return from is null && target.Kind != DomainKind.Reference ? Default(to) : value;
        }

        if (from.Same(to))
        {
            return _mode.IsUnbounded && target.IsIntegral ? BetweenIntegers(value, source, target, casting, syntax) : value;
        }

        if (from.NullableValue() is not null || to.NullableValue() is not null)
        {
            return ConvertNullable(new ValuePlace(from, value), to, syntax, casting);
        }

        if (to.Is("System", "Index") && from.IsPrimitive())
        {
            Guard(LessOrEqual(Zero, value), nameof(ArgumentOutOfRangeException), syntax);
            return value;
        }

        return to.IsSpan() && (from.ElementType() is not null || from.IsString()) ? SpanOver(value, from, to, syntax)
            : IsNumber(source) && IsNumber(target) ? BetweenNumbers(value, source, target, casting, syntax)
            : from.IsTupleType && to.IsTupleType ? ConvertTuple(value, from, to, syntax, casting)
            : from is IPointerTypeSymbol or IFunctionPointerTypeSymbol || to is IPointerTypeSymbol or IFunctionPointerTypeSymbol ? ToOrFromPointer(value, from, to, syntax)
            : Cast(value, from, to, syntax);

        static bool IsNumber(Domain domain) => domain.IsIntegral || domain.IsFloating || domain.Kind == DomainKind.Decimal;
    }

    /// <summary>A conversion that no operation spells out, which may be user-defined.</summary>
    private Expr ConvertImplicitly(Place value, ITypeSymbol? to, SyntaxNode syntax, Casting casting = default)
    {
        IMethodSymbol? method = value.Type is null || to is null || value.Type.Same(to) ? null : _code.Compilation.ClassifyCommonConversion(value.Type, to).MethodSymbol;
        return _ir.Bounded(Convert(Read(value), value.Type, to, syntax, method, casting));
    }

    private Expr ToOrFromPointer(Expr value, ITypeSymbol from, ITypeSymbol to, SyntaxNode syntax)
    {
        EscapeValue(value, from);
        MayThrow(syntax);
        return value == Null ? Zero : Unknown(to, NotModelled(syntax));
    }

    private Expr ConvertByCall(ValuePlace operand, ITypeSymbol to, IMethodSymbol method, SyntaxNode syntax, Casting casting)
    {
        ITypeSymbol parameter = Erased(method.Parameters[0].Type);
        if (operand.Type.NullableValue() is not null && parameter is { IsValueType: true } && parameter.NullableValue() is null && (to.IsReferenceType || to.NullableValue() is not null))
        {
            (Expr hasValue, ValuePlace inner) = Unwrap(operand);
            return Choose(hasValue, () => ConvertByCall(inner, to, method, syntax, casting), () => Default(to), to);
        }

        Place argument = new ValuePlace(parameter, _ir.Bounded(Convert(operand.Value, operand.Type, parameter, syntax, null, casting)));
        if (Access.TakesReference(method) && !_code.Effects.Of(method, false, _cancellation).WritesNothing)
        {
            // The compiler may pass the variable itself, which the operator can change as it runs.
            EscapeThrough(argument);
            argument = new UnknownPlace(parameter, NotModelled(syntax));
        }

        Place result = Invoke(new Call(method, null, [argument], syntax) { IsVirtual = true });
        return Convert(Read(result), result.Type, to, syntax, null, casting);
    }

    private Expr ConvertNullable(ValuePlace operand, ITypeSymbol to, SyntaxNode syntax, Casting casting)
    {
        ITypeSymbol? inner = to.NullableValue();
        if (operand.Type.NullableValue() is null)
        {
            return operand.Type is { IsValueType: true } ? Present(operand) : Choose(IsNull(operand.Value, operand.Type, syntax), () => Default(to), () => Present(operand), to);
        }

        (Expr hasValue, ValuePlace value) = Unwrap(operand);
        if (inner is not null || to.IsReferenceType)
        {
            return Choose(hasValue, () => inner is null ? Plain(value, to) : Present(value), () => Default(to), to);
        }

        Guard(hasValue, nameof(InvalidOperationException), syntax);
        return Plain(value, to);

        Expr Plain(ValuePlace plain, ITypeSymbol type) => _ir.Bounded(Convert(plain.Value, plain.Type, type, syntax, null, casting));

        Expr Present(ValuePlace plain) => Exprs.Construct(DomainOf(to), True, Plain(plain, inner!));
    }

    private bool IsAlways(ITypeSymbol from, ITypeSymbol to) => IsSubclass(from, to)
        || (((CSharpCompilation)_code.Compilation).ClassifyConversion(from, to) is { IsImplicit: true } conversion && (conversion.IsIdentity || conversion.IsReference || conversion.IsBoxing));

    // The commonest case, which the compiler is slow to classify.
    private static bool IsSubclass(ITypeSymbol? type, ITypeSymbol ancestor) => type is { TypeKind: TypeKind.Class } && (type.Same(ancestor) || IsSubclass(type.BaseType, ancestor));

    /// <summary>A reference conversion, boxing or unboxing.</summary>
    private Expr Cast(Expr value, ITypeSymbol from, ITypeSymbol to, SyntaxNode syntax)
    {
        if (IsAlways(from, to))
        {
            // A replay does not follow the element type that decides whether a store throws.
            ExactIf(Bool(to is not IArrayTypeSymbol), syntax);
            _hasInventedIdentities |= from.IsString();
        }
        else if (to.IsReferenceType)
        {
            Guard(OrElse(IsNull(value, from, syntax), () => IsOfType(value, from, to, syntax)), nameof(InvalidCastException), syntax);
        }
        else
        {
            // Unboxing accepts more than a type test does: an enum for its underlying type.
            Guard(to.IsValueType ? Not(IsNull(value, from, syntax)) : True, nameof(NullReferenceException), syntax);
            MayThrow(syntax);
        }

        return Narrow(value, from, to, syntax);
    }

    /// <summary>The same value under a type that it is known to have.</summary>
    private Expr Narrow(Expr value, ITypeSymbol? from, ITypeSymbol? to, SyntaxNode syntax)
    {
        if (from is null || to is null || from.Same(to) || (from.IsReferenceType && to.IsReferenceType))
        {
            return value;
        }

        if (from.NullableValue() is { } present)
        {
            return Narrow(Project(DomainOf(from), value, 1), present, to, syntax);
        }

        if (to.NullableValue() is { } inner)
        {
            return Exprs.Construct(DomainOf(to), True, Narrow(value, from, inner, syntax));
        }

        EscapeValue(value, from);
        if (from.IsValueType && to.IsReferenceType)
        {
            MayRunOutOfMemory(syntax);
            Expr box = OpaqueObject(null, syntax);
            _ir.Assume(ForReplay || !from.IsPrimitive() ? True : And(Equal(Unboxed(box, from, syntax), value), HasType(box, from, syntax)));
            return box;
        }

        if (from.IsReferenceType && to.IsPrimitive())
        {
            return Unboxed(value, to, syntax);
        }

        Expr result = Unknown(to, NotModelled(syntax));
        _ir.Assume(from.IsValueType || to.IsValueType ? True : Implies(Not(IsNull(value, from, syntax)), Not(IsNull(result, to, syntax))));
        _ir.Assume(to.IsReferenceType ? Implies(IsNull(value, from, syntax), Equal(result, Null)) : True);
        return result;
    }

    private Expr Unboxed(Expr box, ITypeSymbol type, SyntaxNode syntax) =>
        _ir.Define(Apply(FunctionOf("unbox", type, () => new Function($"({type.Name})", DomainOf(type), NotModelled(syntax))), box));

    private Expr IsOfType(Expr value, ITypeSymbol? from, ITypeSymbol to, SyntaxNode syntax)
    {
        if (from is null)
        {
            return False;
        }

        Expr exists = Not(IsNull(value, from, syntax));
        ITypeSymbol plain = from.NullableValue() ?? from;
        to = to.NullableValue() ?? to;
        return IsAlways(plain, to) ? exists
            : from.IsReferenceType ? AndAlso(exists, () => HasType(value, to, syntax))
            : plain.IsValueType && !plain.IsOpen() && !to.IsOpen() && to.TypeKind != TypeKind.Interface ? False
            : AndAlso(exists, () => Perhaps(NotModelled(syntax)));
    }

    private Expr HasType(Expr reference, ITypeSymbol type, SyntaxNode syntax)
    {
        if (ForReplay)
        {
            return Perhaps(NotModelled(syntax));
        }

        Expr has = _ir.Define(Test(type));
        foreach (ITypeSymbol other in _testedTypes.Where(other => !other.Same(type)).Take(MaxRelatedTypes))
        {
            _ir.Assume(IsAlways(type, other) ? Implies(has, Test(other))
                : IsAlways(other, type) ? Implies(Test(other), has)
                : IsPlainClass(type) && IsPlainClass(other) ? Not(And(has, Test(other)))
                : True);
        }

        _testedTypes.RemoveAll(type.Same);
        _testedTypes.Insert(0, type);
        return has;

        Expr Test(ITypeSymbol tested) => Apply(FunctionOf("is", tested, () => new Function($"is {tested.Name}", Domain.Boolean, new Cause(CauseKind.NotModelled, syntax) { IsTypeTest = true })), reference);

        static bool IsPlainClass(ITypeSymbol tested) => tested.TypeKind is TypeKind.Class or TypeKind.Struct or TypeKind.Enum && !tested.IsOpen();
    }

    /// <param name="IsChecked">It throws where it would lose value.</param>
    /// <param name="IsWritten">The source asks for it, by a cast or a compound assignment.</param>
    private readonly record struct Casting(bool IsChecked, bool IsWritten);
}
