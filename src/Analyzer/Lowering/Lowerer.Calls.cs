using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Clauses;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Summaries;
using static VerifyAnalyzer.Analyzer.Ir.Exprs;

namespace VerifyAnalyzer.Analyzer.Lowering;

// Evaluating a call, and choosing how to know its callee.
internal sealed partial class Lowerer
{
    private Place Invocation(IInvocationOperation invocation)
    {
        IMethodSymbol method = invocation.TargetMethod;
        if ((Annotation(invocation) ?? ArrayMethod(invocation) ?? CallKnownLambda(invocation)) is { } known)
        {
            return known;
        }

        if (method is { Name: nameof(Enum.HasFlag), ContainingType.SpecialType: SpecialType.System_Enum }
            && invocation is { Instance: { Type.TypeKind: TypeKind.Enum } flags, Arguments: [{ Value: IConversionOperation { Operand: var wanted } }] } && flags.Type.Same(wanted.Type))
        {
            (Expr all, Expr mask) = (Value(flags), Value(wanted));
            return new ValuePlace(BooleanType, Equal(Arithmetic(Op.BitAnd, all, mask, invocation.Syntax), mask));
        }

        if (Doubts && method.IsConditional)
        {
            _ir.If(Perhaps(NotModelled(invocation.Syntax)), () => Run(invocation));
            return new ValuePlace(null, Zero);
        }

        if (method.IsDroppedIn(invocation.Syntax.SyntaxTree))
        {
            if (Checks)
            {
                Aside(invocation.Syntax, () => Run(invocation));
            }

            return new ValuePlace(null, Zero);
        }

        return Run(invocation);
    }

    private Place Run(IInvocationOperation invocation) =>
        Invoke(Evaluate(_frame.Types.Apply(invocation.TargetMethod), invocation.Instance, invocation.Arguments, invocation.Syntax, invocation.ConstrainedToType));

    private Call Evaluate(IMethodSymbol method, IOperation? instance, System.Collections.Immutable.ImmutableArray<IArgumentOperation> arguments, SyntaxNode syntax, ITypeSymbol? constrained)
    {
        Place? receiver = instance is null || method.MethodKind == MethodKind.LocalFunction ? null : ReceiverOf(instance, method);
        var values = new Place[arguments.IsDefault ? 0 : arguments.Length];
        for (int i = 0; i < values.Length; i++)
        {
            IArgumentOperation argument = arguments[i];
            values[argument.Parameter?.Ordinal ?? i] = argument.Parameter is { RefKind: not RefKind.None } ? Reached(PlaceOf(argument.Value))
                : new ValuePlace(TypeAsPassed(argument, method), Passed(argument.Value, method));
        }

        if (receiver is null && Map(constrained) is INamedTypeSymbol { TypeKind: not TypeKind.Interface } known && Dispatch.ImplementationIn(known, method) is { } chosen)
        {
            method = chosen;
        }

        ITypeSymbol? exact = receiver is ValuePlace { Type.IsReferenceType: true } && method.IsOverridable() ? ExactTypeOf(instance) : null;
        return new Call(method, exact is null ? receiver : receiver! with { Type = exact }, values, syntax) { IsVirtual = instance?.Syntax is not BaseExpressionSyntax, KnowsReceiver = exact is not null, ConstrainedType = Map(constrained) };
    }

    private Expr Passed(IOperation argument, IMethodSymbol method) => Passed(Value(argument), TypeOf(argument), method);

    /// <summary>A clause's unbounded integer wraps on its way into code. An index needs no wrap: out of range it is undefined anyway.</summary>
    private Expr Passed(Expr value, ITypeSymbol? type, IMethodSymbol method) =>
        _mode.IsUnbounded && DomainOf(type) is { IsIntegral: true, IsBounded: true } domain && !Fits(value, domain) && !(method.AssociatedSymbol is IPropertySymbol && !method.IsSource()
            && (method.ContainingType.IsList() || Intrinsics.Of(method) != Intrinsic.None)) ? _ir.Bounded(Wrap(value, domain)) : value;

    private static bool Fits(Expr value, Domain domain) => value switch
    {
        Constant constant => domain.Min <= constant.Value && constant.Value <= domain.Max,
        Temporary { Definition: Load load } => Includes(domain, load.Variable.Domain),
        Temporary { Definition: Read read } => Includes(domain, read.Region.Domain),
        Temporary { Definition: Input input } => Includes(domain, input.Domain),
        Operation { Op: Op.Project } part => Includes(domain, part.Domain!.Fields[part.Field]),
        _ => false,
    };

    /// <summary>A struct's method gets the struct itself, or a copy where that may not be changed.</summary>
    private Place ReceiverOf(IOperation instance, IMethodSymbol method)
    {
        ITypeSymbol? type = TypeOf(instance);
        if (type is null or { IsReferenceType: true })
        {
            // Inside a callee that is seen through, 'this' keeps the type that its caller knew.
            bool isBetterKnown = instance is IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance, Syntax: not BaseExpressionSyntax } && type is not null && _frame.This?.Type.DerivesFrom(type) == true;
            return new ValuePlace(isBetterKnown ? _frame.This!.Type : type, Value(instance));
        }

        Place place = Reached(PlaceOf(instance));
        return Access.MayMutate(method) && (place is ValuePlace || IsReadOnly(instance)) ? Scratch(type, Read(place)) : place;
    }

    private bool IsReadOnly(IOperation storage) => storage switch
    {
        ILocalReferenceOperation local => local.Local.RefKind is not (RefKind.None or RefKind.Ref),
        IParameterReferenceOperation { Parameter: var parameter } => parameter.RefKind is not (RefKind.None or RefKind.Ref or RefKind.Out)
            || (IsCapturedByType(parameter) && !IsInitializing(parameter.ContainingType, false) && IsInReadOnlyMember()),
        IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance } => IsInReadOnlyMember(),
        IFieldReferenceOperation { Field.RefKind: not RefKind.None } reference => reference.Field.RefKind != RefKind.Ref,
        IFieldReferenceOperation { Field: var field } reference =>
            (field.IsReadOnly && !(IsInitializing(field.ContainingType, field.IsStatic) && reference.Instance is null or IInstanceReferenceOperation))
            || (reference.Instance is { Type.IsValueType: true } holder && IsReadOnly(holder)),
        IPropertyReferenceOperation property => property.Property.ReturnsByRefReadonly,
        IInvocationOperation call => call.TargetMethod.ReturnsByRefReadonly,
        IImplicitIndexerReferenceOperation indexer => indexer.IndexerSymbol is IPropertySymbol { ReturnsByRefReadonly: true },
        IConditionalOperation { IsRef: true } choice => IsReadOnly(choice.WhenTrue) || IsReadOnly(choice.WhenFalse!),
        _ => false,
    };

    private bool IsInReadOnlyMember() =>
        _frame.Owner is IMethodSymbol { MethodKind: not MethodKind.Constructor, IsInitOnly: false, ContainingType.IsValueType: true } method && (method.IsReadOnly || method.ContainingType.IsReadOnly);

    private bool IsInitializing(INamedTypeSymbol type, bool isStatic) =>
        _frame.Owner is not IMethodSymbol or IMethodSymbol { MethodKind: MethodKind.Constructor or MethodKind.StaticConstructor } or IMethodSymbol { IsInitOnly: true }
        && _frame.Owner.IsStatic == isStatic && _frame.Owner.ContainingType?.OriginalDefinition.Same(type.OriginalDefinition) == true;

    /// <summary>A call that the compiler makes with no argument written.</summary>
    private Place CallOn(Place receiver, IMethodSymbol method, SyntaxNode syntax)
    {
        method = _frame.Types.Apply(method);
        return Invoke(new Call(method, receiver, DefaultArguments(method, syntax), syntax) { IsVirtual = true });
    }

    private Place[] DefaultArguments(IMethodSymbol method, SyntaxNode syntax) => [.. method.Parameters.Select(parameter => new ValuePlace(
        Erased(parameter.Type),
        parameter.HasExplicitDefaultValue && parameter.GetAttributes().IsEmpty ? ConstantOf(parameter.ExplicitDefaultValue, Erased(parameter.Type)) : Unknown(Erased(parameter.Type), NotModelled(syntax))))];

    private Place Invoke(Call call)
    {
        if (IsPastReplay && !_mode.InClause)
        {
            ExactIf(False, call.Syntax);
            ITypeSymbol result = Erased(call.Method.ReturnType);
            return call.Method.RefKind == RefKind.None ? new ValuePlace(result, Unknown(result, NotModelled(call.Syntax))) : new UnknownPlace(result, NotModelled(call.Syntax));
        }

        using Context nested = Deeper();
        call = OnExtendedValue(call);
        if (call.Receiver is { Type: null or { IsReferenceType: true } } receiver)
        {
            call = call with { Receiver = Frozen(receiver) };
        }

        call = Devirtualized(call);
        IMethodSymbol method = call.Method;
        if (Intrinsics.Of(method) is var intrinsic and not Intrinsic.None)
        {
            return CallIntrinsic(intrinsic, call);
        }

        if (call.Receiver is ValuePlace { Type.IsReferenceType: true } target && !method.IsExtensionMember() && method.MethodKind != MethodKind.Constructor)
        {
            RequireObject(target.Value, call.Syntax);
        }
        else if (call.Receiver is { Type: ITypeParameterSymbol { IsValueType: false } open } value && !method.IsExtensionMember())
        {
            Guard(Not(IsNull(Read(value), open, call.Syntax)), nameof(NullReferenceException), call.Syntax);
        }

        if ((CompareRecords(call) ?? CompletedTask(call)) is { } known)
        {
            return known;
        }

        if (!method.IsSource() && _code.Library.Find(method) is { } entry)
        {
            return CallLibrary(entry, call);
        }

        MemberContract contract = _code.Contracts.Of(method, _cancellation);
        if ((!contract.Ensures.IsEmpty || contract.Modifies is not null || contract.Purity != Purity.None) && _request.Doubt?.Trusts(method.OriginalDefinition) == false)
        {
            contract = contract with { Ensures = contract.Ensures.Clear(), Modifies = null, Purity = Purity.None };
        }

        Expr isAllowed = MeetPreconditions(call, contract);
        return !call.IsVirtual && StorageBehind(call) is { } storage && !EntersMember(call) ? AccessStorage(storage, call) : CallMember(call, contract, isAllowed);
    }

    private static Call OnExtendedValue(Call call) => Extensions.MemberBehind(call.Method) is not { } member ? call
        : member.IsStatic ? call with { Method = member }
        : call with { Method = member, Receiver = call.Arguments[0], Arguments = [.. call.Arguments.Skip(1)] };

    private Call Devirtualized(Call call)
    {
        IMethodSymbol method = call.Method;
        ITypeSymbol? type = call.Receiver?.Type;
        if (!call.IsVirtual || !method.IsOverridable())
        {
            return call with { IsVirtual = false };
        }

        // A clause that a class inherits from an interface speaks of the class's own members.
        bool isExact = type is INamedTypeSymbol { IsSealed: true } || call.KnowsReceiver;
        if (method is { ContainingType.TypeKind: TypeKind.Interface, IsGenericMethod: false } && (isExact || (_mode.InClause && type?.TypeKind == TypeKind.Class)))
        {
            IMethodSymbol? implementation = Dispatch.ImplementationIn(type!, method);
            method = implementation is not null && (implementation.IsSource() || implementation.ContainingType.IsValueType || _code.Library.Find(implementation) is not null) ? implementation : method;
        }

        method = Dispatch.Refine(method, type);
        bool isOpen = method.IsOverridable() && !(isExact && method is { IsGenericMethod: false, ContainingType.TypeKind: not TypeKind.Interface });
        return call with { Method = method, IsVirtual = isOpen && !(!method.IsAbstract && _code.Dispatch.TargetsOf(method) is { Count: 1 }) };
    }

    /// <summary>The field of an accessor that has no code. A compiled class's is known by the accessor alone.</summary>
    private Place? StorageBehind(Call call)
    {
        IMethodSymbol accessor = call.Method;
        if (accessor.AutoField() is { } field)
        {
            return FieldOf(call.Receiver, field, call.Syntax);
        }

        return accessor is { AssociatedSymbol: IPropertySymbol { IsIndexer: false } property, ContainingType.IsReferenceType: true } && !accessor.IsSource()
            && IsGenerated(property.GetMethod) && IsGenerated(accessor) && !accessor.IsOverridable()
            ? MemberPlace(call.Receiver, property, Erased(property.Type), call.Syntax) : null;

        static bool IsGenerated(IMethodSymbol? method) => method?.HasAttribute("System.Runtime.CompilerServices", "CompilerGeneratedAttribute") == true;
    }

    private Place AccessStorage(Place storage, Call call)
    {
        if (call.Method.MethodKind == MethodKind.PropertyGet)
        {
            AssumeInvariantFromOutside(call);
            return Frozen(storage);
        }

        Write(storage, Read(call.Arguments[0]), call.Syntax);
        return new ValuePlace(null, Zero);
    }
}
