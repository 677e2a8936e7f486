using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Summaries;
using static VerifyAnalyzer.Analyzer.Ir.Exprs;

namespace VerifyAnalyzer.Analyzer.Lowering;

// Expressions: the dispatch on their kind, constants, assignments and the conditional forms.
internal sealed partial class Lowerer
{
    private Expr Value(IOperation operation) => Probes ? Probed(operation) : Unprobed(operation);

    private Expr Unprobed(IOperation operation)
    {
        Expr value = operation.ConstantValue is { HasValue: true } constant ? ConstantOf(constant.Value, TypeOf(operation)) : Read(PlaceOf(operation));
        return operation.Type is null ? value : _ir.Bounded(As(DomainOf(TypeOf(operation)), value));
    }

    private Expr ValueAs(IOperation operation, ITypeSymbol? type) => Convert(Value(operation), TypeOf(operation), type, operation.Syntax);

    /// <summary>An expression that is not a place.</summary>
    private Expr Compute(IOperation operation) => operation switch
    {
        // The compiler drops a clause, and with it whatever the clause would assign.
        IAssignmentOperation or IIncrementOrDecrementOperation when _mode.InClause && _frame.CallSite is null && operation.Parent is not IObjectOrCollectionInitializerOperation =>
            Unknown(TypeOf(operation), NotModelled(operation.Syntax)),
        IParenthesizedOperation parenthesized => Value(parenthesized.Operand),
        IDefaultValueOperation => Default(TypeOf(operation)),
        IConversionOperation conversion => Conversion(conversion),
        IUnaryOperation unary => Unary(unary),
        IBinaryOperation binary => Binary(binary),
        ITupleBinaryOperation comparison => CompareTuples(comparison),
        ISimpleAssignmentOperation assignment => Assignment(assignment),
        ICompoundAssignmentOperation compound => CompoundAssignment(compound),
        IIncrementOrDecrementOperation step => Step(step),
        ICoalesceAssignmentOperation assignment => CoalesceAssignment(assignment),
        IDeconstructionAssignmentOperation assignment => Deconstruction(assignment),
        IConditionalOperation { WhenFalse: { } otherwise } choice =>
            Choose(Value(choice.Condition), () => Value(choice.WhenTrue), () => Value(otherwise), TypeOf(choice)),
        ICoalesceOperation coalesce => Coalesce(coalesce),
        IConditionalAccessOperation access => ConditionalAccess(access),
        IIsTypeOperation test => IsOfType(Value(test.ValueOperand), TypeOf(test.ValueOperand), Map(test.TypeOperand), test.Syntax),
        IIsPatternOperation test => IsPattern(test),
        ISwitchExpressionOperation choice => SwitchExpression(choice),
        IThrowOperation thrown => Throw(thrown),
        IObjectCreationOperation creation => CreateObject(creation),
        ITypeParameterObjectCreationOperation creation => CreateGeneric(creation),
        IAnonymousObjectCreationOperation creation => CreateAnonymous(creation),
        IWithOperation copy => With(copy),
        IArrayCreationOperation creation => CreateArray(creation),
        ITupleOperation tuple => Tuple(TypeOf(tuple), [.. tuple.Elements.Select(Value)], tuple.Syntax),
        IRangeOperation range => RangeOf(range),
        IDelegateCreationOperation creation => CreateDelegate(creation),
        IAnonymousFunctionOperation function => ExpressionTree(function),
        ITranslatedQueryOperation query => Value(query.Operation),
        IInterpolatedStringOperation text => Interpolate(text),
        IEventAssignmentOperation subscription => Subscribe(subscription),
        IAwaitOperation wait when !_mode.InClause => Await(wait),
        IAddressOfOperation address => AddressOf(address),
        ITypeOfOperation type => OpaqueType(type),
        ISizeOfOperation => Unknown(TypeOf(operation), NotModelled(operation.Syntax)),
        IUtf8StringOperation text => ViewOfUnknown(TypeOf(text)!, Int(System.Text.Encoding.UTF8.GetByteCount(text.Value)), text.Syntax),
        { Kind: ImplicitCalls.CollectionExpression } => Collection(operation),
        { Kind: OperationKind.None, Syntax: StackAllocArrayCreationExpressionSyntax or ImplicitStackAllocArrayCreationExpressionSyntax } => StackAlloc(operation, TypeOf(operation)),
        _ => Unmodelled(operation),
    };

    private Expr ConstantOf(object? value, ITypeSymbol? type)
    {
        if (value is not null && type.NullableValue() is { } inner)
        {
            return Exprs.Construct(DomainOf(type), True, ConstantOf(value, inner));
        }

        return value switch
        {
            null => Default(type),
            bool truth => Bool(truth),
            string text => new Text(text),
            float number => Int(FloatCode.Encode(number)),
            double number => Int(FloatCode.Encode(number)),
            decimal number => Int(DecimalCode.Encode(number)),
            ulong number => Int(number),
            char character => Int((int)character),
            System.Numerics.BigInteger number => Int(number),
            _ => Int(System.Convert.ToInt64(value, System.Globalization.CultureInfo.InvariantCulture)),
        };
    }

    private Expr Default(ITypeSymbol? type)
    {
        Domain domain = DomainOf(type);
        if (type is ITypeParameterSymbol { IsReferenceType: false } && !ForReplay)
        {
            return Apply(FunctionOf("default", type, () => new Function($"default({type.Name})", domain, new Cause(CauseKind.Inputs))));
        }

        if (domain.Kind is not (DomainKind.Struct or DomainKind.Span))
        {
            return domain.IsBoolean ? False : Zero;
        }

        IReadOnlyList<ITypeSymbol> fields = type.NullableValue() is { } value ? [BooleanType, value] : _types.LayoutOf(type!)?.Types ?? [];
        return _ir.Bounded(Exprs.Construct(domain, [.. domain.Fields.Select((_, i) => i < fields.Count ? Default(fields[i]) : Zero)]));
    }

    private Expr IsNull(Expr value, ITypeSymbol? type, SyntaxNode syntax)
    {
        if (type.NullableValue() is not null)
        {
            return Not(Project(DomainOf(type), value, 0));
        }

        if (type is ITypeParameterSymbol { IsReferenceType: false, IsValueType: false })
        {
            // Null is zero, and is a value only of the types whose default it is.
            ExactIf(False, syntax);
            return And(Equal(value, Null), Equal(Default(type), Null));
        }

        return type is { IsValueType: true } and not (IPointerTypeSymbol or IFunctionPointerTypeSymbol) ? False : Equal(value, Null);
    }

    private Expr Assignment(ISimpleAssignmentOperation assignment)
    {
        Place target = AssignmentTarget(PlaceOf(assignment.Target), assignment.Value);
        Expr value = Value(assignment.Value);
        if (assignment.Target is ILocalReferenceOperation local)
        {
            NameSubject(value, local.Local);
        }

        Write(target, value, assignment.Syntax);
        return value;
    }

    // A struct's field is checked before the value is computed. For a whole struct the compiler may choose either order.
    private Place AssignmentTarget(Place target, IOperation value)
    {
        if (target is HeapPlace { Dereference: not null, Type.IsValueType: true } && !target.Type.IsPrimitive() && IsObserved && MayHaveEffects(value))
        {
            MayThrow(value.Syntax);
            ExactIf(False, value.Syntax);
        }

        return target is FieldPlace ? Reached(target) : target;
    }

    private Expr CoalesceAssignment(ICoalesceAssignmentOperation assignment)
    {
        Place target = PlaceOf(assignment.Target);
        Expr before = Read(target);
        ITypeSymbol? type = TypeOf(assignment);
        return Choose(
            IsNull(before, target.Type, assignment.Syntax),
            () =>
            {
                Expr value = Value(assignment.Value);
                Write(target, Convert(value, TypeOf(assignment.Value), target.Type, assignment.Syntax), assignment.Syntax);
                return value;
            },
            () => Narrow(before, target.Type, type, assignment.Syntax),
            type);
    }

    private Expr Coalesce(ICoalesceOperation coalesce)
    {
        Expr value = Value(coalesce.Value);
        ITypeSymbol? from = TypeOf(coalesce.Value), type = TypeOf(coalesce);
        ITypeSymbol? present = from.NullableValue() ?? from;
        return Choose(
            IsNull(value, from, coalesce.Syntax),
            () => Value(coalesce.WhenNull),
            () => Convert(Narrow(value, from, present, coalesce.Syntax), present, type, coalesce.Syntax, coalesce.ValueConversion.MethodSymbol),
            type);
    }

    private Expr ConditionalAccess(IConditionalAccessOperation access)
    {
        ITypeSymbol? from = TypeOf(access.Operation), type = TypeOf(access);
        Place receiver = from is ITypeParameterSymbol { IsReferenceType: false } || (access.Operation.Type is ITypeParameterSymbol && from!.IsValueType)
            ? Reached(PlaceOf(access.Operation)) : new ValuePlace(from, Value(access.Operation));
        Expr value = Read(receiver);
        return Choose(
            IsNull(value, from, access.Syntax),
            () => Default(type),
            () =>
            {
                bool unwraps = access.Operation.Type.NullableValue() is not null;
                _conditionalReceivers.Add(unwraps ? Scratch(from.NullableValue(), Project(DomainOf(from), value, 1)) : receiver);
                Expr result = Value(access.WhenNotNull);
                _conditionalReceivers.RemoveAt(_conditionalReceivers.Count - 1);
                return type is null or { SpecialType: SpecialType.System_Void } ? Zero : Convert(result, TypeOf(access.WhenNotNull), type, access.Syntax);
            },
            type);
    }

    private Expr ExpressionTree(IAnonymousFunctionOperation function)
    {
        CheckLambda(function);
        return UnknownObject(null, NotModelled(function.Syntax));
    }

    private Expr Subscribe(IEventAssignmentOperation subscription)
    {
        if (subscription.EventReference is not IEventReferenceOperation reference
            || (subscription.Adds ? reference.Event.AddMethod : reference.Event.RemoveMethod) is not { } accessor)
        {
            return Unmodelled(subscription);
        }

        Call call = Evaluate(_frame.Types.Apply(accessor), reference.Instance, default, subscription.Syntax, reference.ConstrainedToType);
        Invoke(call with { Arguments = [new ValuePlace(TypeOf(subscription.HandlerValue), Value(subscription.HandlerValue))] });
        return Zero;
    }

    private Expr AddressOf(IAddressOfOperation address)
    {
        if (address.Reference is IMethodReferenceOperation method)
        {
            ConvertToDelegate(method);
        }
        else
        {
            EscapeThrough(Reached(PlaceOf(address.Reference)));
        }

        return Unknown(TypeOf(address), NotModelled(address.Syntax));
    }

    private Expr OpaqueType(ITypeOfOperation typeOf)
    {
        ITypeSymbol? operand = Map(typeOf.TypeOperand);
        Expr type = _ir.Define(Apply(FunctionOf("typeof", operand, () => new Function($"typeof({operand.Name})", DomainOf(TypeOf(typeOf)), NotModelled(typeOf.Syntax)))));
        _ir.Assume(NotEqual(type, Null));
        return type;
    }
}
