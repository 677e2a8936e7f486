using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Summaries;
using static VerifyAnalyzer.Analyzer.Ir.Exprs;

namespace VerifyAnalyzer.Analyzer.Lowering;

// Which operator an expression means: user-defined, lifted or built in.
internal sealed partial class Lowerer
{
    private static bool IsDynamic(params IOperation[] operands) => Array.Exists(operands, operand => operand.Type?.TypeKind == TypeKind.Dynamic);

    private IMethodSymbol? UserDefined(IMethodSymbol? method) =>
        method is null or { MethodKind: MethodKind.BuiltinOperator } || Intrinsics.Of(method) != Intrinsic.None
        || method.ContainingType.SpecialType is SpecialType.System_Delegate or SpecialType.System_MulticastDelegate ? null : _frame.Types.Apply(method);

    private Expr Binary(IBinaryOperation binary)
    {
        (IOperation left, IOperation right, BinaryOperatorKind kind) = (binary.LeftOperand, binary.RightOperand, binary.OperatorKind);
        IMethodSymbol? method = UserDefined(binary.OperatorMethod);
        if (kind is BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr)
        {
            return !IsPlainLogic(binary) ? Unmodelled(binary)
                : kind == BinaryOperatorKind.ConditionalAnd ? AndAlso(Value(left), () => Value(right)) : OrElse(Value(left), () => Value(right));
        }

        if (IsDynamic(binary, left, right))
        {
            return Unmodelled(binary);
        }

        if (kind is BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals && (method is null || binary.IsLifted) && (IsNullLiteral(left) || IsNullLiteral(right)))
        {
            IOperation tested = Unboxed(IsNullLiteral(left) ? right : left);
            Expr isNull = IsNull(Value(tested), TypeOf(tested), binary.Syntax);
            return kind == BinaryOperatorKind.Equals ? isNull : Not(isNull);
        }

        if (method is null && kind == BinaryOperatorKind.Add && binary.Type.IsString())
        {
            return Concatenate(binary);
        }

        if (!binary.IsLifted && Access.TakesReference(method))
        {
            return CallOperator(method!, binary.Syntax, OperandFor(method!, 0, left), OperandFor(method!, 1, right));
        }

        var first = new ValuePlace(TypeOf(left), Value(left));
        var second = new ValuePlace(TypeOf(right), Value(right));
        return Operate(new Operator(kind, TypeOf(binary)!, binary.Syntax) { Method = method, IsChecked = binary.IsChecked, IsLifted = binary.IsLifted }, first, second);
    }

    /// <summary>An <c>in</c> parameter is the operand's own variable.</summary>
    private Place OperandFor(IMethodSymbol method, int ordinal, IOperation operand) =>
        method.Parameters[ordinal].RefKind == RefKind.None ? new ValuePlace(TypeOf(operand), Value(operand)) : Reached(PlaceOf(operand));

    private bool IsTakenByReference(IMethodSymbol? method, ITypeSymbol? operand) => method?.Parameters[0] is { RefKind: not RefKind.None } first && Erased(first.Type).Same(operand);

    private static bool IsVariable(IOperation target) => target is not IPropertyReferenceOperation { Property.RefKind: RefKind.None };

    private Expr CallOperator(IMethodSymbol method, SyntaxNode syntax, params Place[] operands) => Read(Invoke(new Call(method, null, operands, syntax) { IsVirtual = true }));

    private static bool IsNullLiteral(IOperation operand) =>
        operand is { ConstantValue: { HasValue: true, Value: null } } || (operand is IConversionOperation { OperatorMethod: null } conversion && IsNullLiteral(conversion.Operand));

    private static IOperation Unboxed(IOperation operand) =>
        operand is IConversionOperation { IsImplicit: true, OperatorMethod: null, Type.SpecialType: SpecialType.System_Object, Operand.Type: not null } boxing ? boxing.Operand : operand;

    private Expr Operate(Operator op, ValuePlace left, ValuePlace right)
    {
        if (op.IsLifted)
        {
            return Lifted(op, left, right);
        }

        if (op.Method is { } method)
        {
            return CallOperator(method, op.Syntax, left, right);
        }

        Domain domain = DomainOf(left.Type), other = DomainOf(right.Type);
        return domain.Kind switch
        {
            DomainKind.Boolean => Logic(op.Kind, left.Value, right.Value),
            DomainKind.Reference => OnReferences(op, left, right),
            DomainKind.Decimal => OnDecimals(op, left.Value, right.Value),
            _ when domain.IsFloating => OnFloats(op, domain, left.Value, right.Value),
            _ when domain.IsIntegral && other.IsIntegral => Compare(op.Kind, left.Value, right.Value) ?? OnIntegers(op, left.Value, right.Value),
            _ => Unknown(op.Result, NotModelled(op.Syntax)),
        };
    }

    private static Expr? Compare(BinaryOperatorKind kind, Expr left, Expr right) => kind switch
    {
        BinaryOperatorKind.Equals => Equal(left, right),
        BinaryOperatorKind.NotEquals => NotEqual(left, right),
        BinaryOperatorKind.LessThan => Less(left, right),
        BinaryOperatorKind.LessThanOrEqual => LessOrEqual(left, right),
        BinaryOperatorKind.GreaterThan => Less(right, left),
        BinaryOperatorKind.GreaterThanOrEqual => LessOrEqual(right, left),
        _ => null,
    };

    private static Expr Logic(BinaryOperatorKind kind, Expr left, Expr right) => kind switch
    {
        BinaryOperatorKind.And => And(left, right),
        BinaryOperatorKind.Or => Or(left, right),
        BinaryOperatorKind.Equals => Equal(AsBool(left), AsBool(right)),
        _ => NotEqual(AsBool(left), AsBool(right)),
    };

    private Expr OnReferences(Operator op, ValuePlace left, ValuePlace right)
    {
        (Expr a, Expr b) = (left.Value, right.Value);
        if (op.Kind == BinaryOperatorKind.Add && op.Result.IsString())
        {
            return Join([left, right], op.Syntax);
        }

        if (op.Kind is BinaryOperatorKind.Add or BinaryOperatorKind.Subtract)
        {
            Expr combined = Unknown(op.Result, NotModelled(op.Syntax));
            _ir.Assume(op.Kind == BinaryOperatorKind.Add ? Equal(Equal(combined, Null), And(Equal(a, Null), Equal(b, Null))) : Implies(Equal(a, Null), Equal(combined, Null)));
            MayThrow(op.Syntax);
            return combined;
        }

        bool areDelegates = IsDelegate(left.Type) && IsDelegate(right.Type) && a != Null && b != Null;
        Expr same = a != Null && b != Null && left.Type.IsString() && right.Type.IsString() ? new Operation(Op.SameText, true, a, b)
            : areDelegates ? AndAlso(Equal(Equal(a, Null), Equal(b, Null)), () => OrElse(Equal(a, b), () => Perhaps(NotModelled(op.Syntax))))
            : Equal(a, b);
        if (!left.Type.IsString() || !right.Type.IsString())
        {
            // A replay gives every boxed value, delegate and joined string an identity of its own, which the runtime need not.
            ExactIf(Or(Bool(!_hasInventedIdentities), Or(Equal(a, Null), Equal(b, Null))), op.Syntax);
        }

        return op.Kind == BinaryOperatorKind.Equals ? same : Not(same);

        static bool IsDelegate(ITypeSymbol? type) => type is { TypeKind: TypeKind.Delegate } or { SpecialType: SpecialType.System_Delegate or SpecialType.System_MulticastDelegate };
    }

    private Expr Lifted(Operator op, ValuePlace left, ValuePlace right)
    {
        (Expr hasLeft, ValuePlace a) = Unwrap(left);
        (Expr hasRight, ValuePlace b) = Unwrap(right);
        Expr hasBoth = And(hasLeft, hasRight);
        Operator plain = op with { IsLifted = false, Result = op.Result.NullableValue() ?? op.Result };
        if (op.Result.NullableValue() is null)
        {
            Expr otherwise = op.Kind == BinaryOperatorKind.Equals ? Equal(hasLeft, hasRight) : op.Kind == BinaryOperatorKind.NotEquals ? NotEqual(hasLeft, hasRight) : False;
            return Choose(hasBoth, () => Operate(plain, a, b), () => otherwise, BooleanType);
        }

        if (op is { Method: null, Kind: BinaryOperatorKind.And or BinaryOperatorKind.Or } && DomainOf(plain.Result).IsBoolean)
        {
            // One operand decides, even if the other is null.
            Expr decisive = Bool(op.Kind == BinaryOperatorKind.Or);
            Expr isDecided = _ir.Define(Or(And(hasLeft, Equal(a.Value, decisive)), And(hasRight, Equal(b.Value, decisive))));
            return Exprs.Construct(DomainOf(op.Result), Or(isDecided, hasBoth), Equal(isDecided, decisive));
        }

        return Choose(hasBoth, () => Exprs.Construct(DomainOf(op.Result), True, Operate(plain, a, b)), () => Default(op.Result), op.Result);
    }

    private (Expr HasValue, ValuePlace Value) Unwrap(ValuePlace operand) => operand.Type.NullableValue() is { } inner
        ? (Project(DomainOf(operand.Type), operand.Value, 0), new ValuePlace(inner, Project(DomainOf(operand.Type), operand.Value, 1)))
        : (Bool(operand.Type is not null), operand);

    private Expr Lift(ValuePlace operand, ITypeSymbol result, Func<ValuePlace, ITypeSymbol, Expr> operate)
    {
        (Expr hasValue, ValuePlace value) = Unwrap(operand);
        return Choose(hasValue, () => Exprs.Construct(DomainOf(result), True, operate(value, result.NullableValue()!)), () => Default(result), result);
    }

    private Expr Unary(IUnaryOperation unary)
    {
        if (IsDynamic(unary.Operand))
        {
            return Unmodelled(unary);
        }

        IMethodSymbol? method = unary.OperatorKind == UnaryOperatorKind.Hat ? null : UserDefined(unary.OperatorMethod);
        if (IsTakenByReference(method, TypeOf(unary.Operand)))
        {
            return CallOperator(method!, unary.Syntax, OperandFor(method!, 0, unary.Operand));
        }

        var operand = new ValuePlace(TypeOf(unary.Operand), Value(unary.Operand));
        return unary.IsLifted ? Lift(operand, TypeOf(unary)!, Plain) : Plain(operand, TypeOf(unary)!);

        Expr Plain(ValuePlace value, ITypeSymbol result) => method is null
            ? Unary(unary.OperatorKind, value.Value, result, unary.IsChecked, unary.Syntax)
            : CallOperator(method, unary.Syntax, value);
    }

    private Expr Unary(UnaryOperatorKind kind, Expr value, ITypeSymbol type, bool isChecked, SyntaxNode syntax)
    {
        Domain domain = DomainOf(type);
        switch (kind)
        {
            case UnaryOperatorKind.Not:
                return Not(value);
            case UnaryOperatorKind.Plus:
                return value;
            case UnaryOperatorKind.Hat:
                Guard(LessOrEqual(Zero, value), nameof(ArgumentOutOfRangeException), syntax);
                return Subtract(Int(-1), value);
            case UnaryOperatorKind.BitwiseNegation when domain.IsIntegral:
                return domain.IsBounded && domain.Min.IsZero ? Wrap(Subtract(Int(-1), value), domain) : Subtract(Int(-1), value);
            case UnaryOperatorKind.Minus when domain.IsIntegral:
                return Fit(Arithmetic(Op.Subtract, Zero, value, syntax), domain, isChecked, syntax);
            case UnaryOperatorKind.Minus when domain.IsFloating:
                return Ite(IsNaN(value), value, Subtract(Int(-1), value));
            case UnaryOperatorKind.Minus when domain.Kind == DomainKind.Decimal:
                return NegateDecimal(value, syntax);
            default:
                return Unknown(type, NotModelled(syntax));
        }
    }

    private Expr CompoundAssignment(ICompoundAssignmentOperation compound)
    {
        IMethodSymbol? method = UserDefined(compound.OperatorMethod);
        if (IsDynamic(compound, compound.Value) || (method is null && compound.Value.Type is { IsReferenceType: true, TypeKind: not TypeKind.Delegate } && !compound.Type.IsString()))
        {
            return Unmodelled(compound);
        }

        if (method is { IsStatic: false })
        {
            return OperateInPlace(method, compound.Target, compound.Value, compound.Syntax);
        }

        Place target = Referenced(compound.Target);
        var before = new ValuePlace(target.Type, Read(target));
        IOperation operand = compound.Type.IsString() ? Unboxed(compound.Value) : compound.Value;
        ITypeSymbol leftType = OperandTypeOf(compound, method), resultType = method is null ? leftType : Nullable(Erased(method.ReturnType), compound.IsLifted);
        var left = new ValuePlace(leftType, Convert(before.Value, before.Type, leftType, compound.Syntax, compound.InConversion.MethodSymbol));
        var op = new Operator(compound.OperatorKind, resultType, compound.Syntax) { Method = method, IsChecked = compound.IsChecked, IsLifted = compound.IsLifted };
        Expr result = _ir.Bounded(compound.IsLifted || !Access.TakesReference(method) ? Operate(op, left, new ValuePlace(TypeOf(operand), Value(operand)))
            : CallOperator(method!, compound.Syntax, IsTakenByReference(method, target.Type) && IsVariable(compound.Target) ? target : left, OperandFor(method!, 1, operand)));
        bool isShift = compound.OperatorKind is BinaryOperatorKind.LeftShift or BinaryOperatorKind.RightShift or BinaryOperatorKind.UnsignedRightShift;
        result = _ir.Bounded(Convert(result, resultType, target.Type, compound.Syntax, compound.OutConversion.MethodSymbol, new Casting(IsCheckedAt(compound.Syntax), IsWritten: !isShift)));
        Write(target, result, compound.Syntax);
        return result;
    }

    /// <summary>A place that is read and then written, and checked once.</summary>
    private Place Referenced(IOperation target) => PlaceOf(target) is var place && place is PropertyPlace ? place : Reached(place);

    private ITypeSymbol OperandTypeOf(ICompoundAssignmentOperation compound, IMethodSymbol? method)
    {
        ITypeSymbol target = TypeOf(compound.Target)!;
        ITypeSymbol plain = Map(compound.InConversion.MethodSymbol?.ReturnType) ?? target;
        plain = plain.NullableValue() ?? plain;
        if (method is not null)
        {
            return Nullable(Erased(method.Parameters[0].Type), compound.IsLifted);
        }

        if (compound.OperatorKind is BinaryOperatorKind.LeftShift or BinaryOperatorKind.RightShift or BinaryOperatorKind.UnsignedRightShift)
        {
            return Nullable(DomainOf(plain).Max < int.MaxValue ? Int32Type : plain, compound.IsLifted);
        }

        // The value has been converted to the operator's type, which both operands share unless the left is one of these.
        bool keepsType = plain.TypeKind is TypeKind.Enum or TypeKind.Pointer || plain.IsReferenceType;
        return Nullable(keepsType ? plain : TypeOf(compound.Value).NullableValue() ?? TypeOf(compound.Value) ?? plain, compound.IsLifted);
    }

    private ITypeSymbol Nullable(ITypeSymbol type, bool isLifted) =>
        isLifted && type.NullableValue() is null ? _code.Compilation.GetSpecialType(SpecialType.System_Nullable_T).Construct(type) : type;

    /// <summary>A type from the signature of a member that is already mapped.</summary>
    private ITypeSymbol Erased(ITypeSymbol type) => _root.Types.Apply(type);

    private Expr OperateInPlace(IMethodSymbol method, IOperation target, IOperation? operand, SyntaxNode syntax)
    {
        Place receiver = ReceiverOf(target, method);
        Invoke(new Call(method, receiver, operand is null ? [] : [OperandFor(method, 0, operand)], syntax) { IsVirtual = true });
        return Read(receiver);
    }

    private Expr Step(IIncrementOrDecrementOperation step)
    {
        IMethodSymbol? method = UserDefined(step.OperatorMethod);
        ITypeSymbol type = TypeOf(step)!;
        Domain domain = DomainOf(type.NullableValue() ?? type);
        if (method is { IsStatic: false })
        {
            return OperateInPlace(method, step.Target, null, step.Syntax);
        }

        if (IsDynamic(step) || (method is null && domain.Kind is DomainKind.Reference or DomainKind.Struct))
        {
            return Unmodelled(step);
        }

        Place target = Referenced(step.Target);
        var before = new ValuePlace(type, Read(target));
        Expr after = _ir.Bounded(type.NullableValue() is not null && (method is null || step.IsLifted) ? Lift(before, type, Next) : Next(before, type));
        Write(target, after, step.Syntax);
        return step.IsPostfix ? before.Value : after;

        Expr Next(ValuePlace value, ITypeSymbol plain)
        {
            if (method is not null)
            {
                ITypeSymbol operand = Erased(method.Parameters[0].Type);
                Place argument = !step.IsPostfix && IsTakenByReference(method, type) && IsVariable(step.Target) ? target : new ValuePlace(operand, Convert(value.Value, plain, operand, step.Syntax));
                return Convert(CallOperator(method, step.Syntax, argument), Erased(method.ReturnType), plain, step.Syntax);
            }

            BinaryOperatorKind kind = step.Kind == OperationKind.Increment ? BinaryOperatorKind.Add : BinaryOperatorKind.Subtract;
            return Operate(new Operator(kind, plain, step.Syntax) { IsChecked = step.IsChecked }, value, new ValuePlace(plain, UnitOf(domain)));
        }
    }

    private static Expr UnitOf(Domain domain) => domain.IsFloating ? Int(FloatCode.Encode(1)) : domain.Kind == DomainKind.Decimal ? Int(DecimalCode.One) : One;

    private sealed record Operator(BinaryOperatorKind Kind, ITypeSymbol Result, SyntaxNode Syntax)
    {
        public IMethodSymbol? Method { get; init; }

        public bool IsChecked { get; init; }

        public bool IsLifted { get; init; }
    }
}
