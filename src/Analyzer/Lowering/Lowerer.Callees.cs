using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Clauses;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Summaries;
using static VerifyAnalyzer.Analyzer.Ir.Exprs;

namespace VerifyAnalyzer.Analyzer.Lowering;

// A call of the user's own member: by its body where that is small, and by its contract and effects otherwise.
internal sealed partial class Lowerer
{
    // Clauses of callees that are mentioned in clauses are unfolded this far.
    private const int MaxFactDepth = 2;

    // A recursive definition is unfolded once, or this often at constant arguments.
    private const int MaxUnfoldings = 7;

    private bool _unfoldsConstants;

    private Place CallMember(Call call, MemberContract contract, Expr isAllowed)
    {
        IMethodSymbol method = call.Method;
        CheckArgumentFacts(call);
        RelyOnInvariant(call);
        CheckRecursiveCall(call, isAllowed);
        bool isModular = !contract.Ensures.IsEmpty || contract.Modifies is not null || contract.Purity == Purity.Function;
        Place result = null!;
        AsNestedType(method.IsPrivate() && method.MethodKind != MethodKind.Constructor ? call.Receiver : null, method, call.Syntax, () =>
            result = EntersMember(call) || ((ForReplay || !isModular) && CanInline(call)) ? Inline(call, contract)
                : IsQuery(call, contract) && CanInline(call) ? CallQuery(call, contract, isAllowed)
                : contract.Purity == Purity.Function && IsFunctionLike(method) ? CallFunction(call, contract, isAllowed)
                : CallOpaque(call, contract, isAllowed));
        RestoreInvariant(call, isAllowed);
        if (contract.DoesNotReturn && !_mode.InClause && !ForReplay)
        {
            _ir.Stop();
        }

        return result;
    }

    /// <summary>A getter or a weakly pure member that only reads. Clauses name it for what it returns, so its body counts as well as its postcondition.</summary>
    private bool IsQuery(Call call, MemberContract contract) =>
        (contract.Purity == Purity.WritesNothing || (contract.Purity == Purity.None && call.Method.MethodKind == MethodKind.PropertyGet))
        && _code.Effects.Of(call.Method, call.IsVirtual, _cancellation).WritesNothing && !_code.Recursion.IsRecursive(call.Method, _cancellation);

    private Place CallQuery(Call call, MemberContract contract, Expr isAllowed)
    {
        Place result = Inline(call, contract);
        if (_mode.FactDepth < MaxFactDepth && result is ValuePlace)
        {
            using Context unfolding = In(_mode with { FactDepth = _mode.FactDepth + 1 });
            When(isAllowed, () => AssumePostconditions(ClauseFrame(call, call.Method.OriginalDefinition), call, contract, result));
        }

        return result;
    }

    private static bool IsFunctionLike(IMethodSymbol method) =>
        method is { ReturnsVoid: false, IsAsync: false, RefKind: RefKind.None } && (method.MethodKind != MethodKind.LocalFunction || method.IsStatic)
        && method.Parameters.All(parameter => parameter.RefKind is not (RefKind.Ref or RefKind.Out));

    private Place CallFunction(Call call, MemberContract contract, Expr isAllowed)
    {
        IMethodSymbol method = call.Method;
        bool isRecursive = method.IsSource() && _code.Recursion.IsRecursive(method, _cancellation);
        bool givesFacts = !isRecursive || ((_mode.FactDepth == 0 || (!LeadsBack(method) && _mode.FactDepth < MaxUnfoldings && _unfoldsConstants)) && Ends(method));
        bool wasUnfolding = _unfoldsConstants;
        _unfoldsConstants = isRecursive && (wasUnfolding || (_mode.FactDepth == 0 && call.Receiver is null && Array.TrueForAll(call.Arguments, argument => argument is ValuePlace { Value: Constant })));
        bool hasDefinition = givesFacts && CanInline(call);
        Effects effects = _code.Effects.Of(method, call.IsVirtual, _cancellation);
        MayThrowInFunction(call, isAllowed, isSeen: hasDefinition && !isRecursive && (isAllowed == True || !effects.Allocates));
        Place? result = null;
        if (hasDefinition && !isRecursive && isAllowed == True)
        {
            int unknowns = _ir.Unknowns;
            result = Frozen(Inline(call, contract));
            hasDefinition = false;
            if (_ir.Unknowns != unknowns && !effects.Allocates)
            {
                _ir.Assume(Equal(Read(result), ResultOfFunction(call, mayAllocate: false)));
            }
        }

        result ??= new ValuePlace(Erased(method.ReturnType), ResultOfFunction(call, effects.Allocates));
        if (givesFacts && (hasDefinition || (!contract.Ensures.IsEmpty && _mode.FactDepth < MaxFactDepth)))
        {
            using Context unfolding = In(_mode with { FactDepth = _mode.FactDepth + 1 });
            When(isAllowed, () =>
            {
                if (hasDefinition && !effects.Allocates)
                {
                    _ir.Assume(Equal(Read(Inline(call, contract)), Read(result)));
                }

                _unfoldsConstants = false;
                AssumePostconditions(Before(call, contract), call, contract, result);
            });
        }

        _unfoldsConstants = wasUnfolding;
        return result;
    }

    private void When(Expr condition, Action facts)
    {
        if (condition == True)
        {
            facts();
        }
        else
        {
            _ir.If(condition, facts);
        }
    }

    private Expr ResultOfFunction(Call call, bool mayAllocate)
    {
        IMethodSymbol method = call.Method;
        ITypeSymbol type = Erased(method.ReturnType);
        MemberContract contract = _code.Contracts.Of(method, _cancellation);
        var cause = new Cause(CauseKind.CallResult, call.Syntax)
        {
            Callee = method.OriginalDefinition,
            HasPostcondition = !contract.Ensures.IsEmpty,
            MayBeUndefined = _mode.InClause && !contract.Requires.IsEmpty,
        };
        List<ValuePlace> inputs = [.. (call.Receiver is null ? call.Arguments : [call.Receiver, .. call.Arguments]).Select(place => (ValuePlace)Frozen(place))];
        List<Expr> arguments = inputs.ConvertAll(input => input.Value);
        Effects effects = method.IsSource() ? _code.Effects.Of(method, call.IsVirtual, _cancellation) : Effects.Unknown;
        inputs.ForEach(input => AddStamp(input, effects, arguments));
        if (contract.OnlyReads)
        {
            (_mutableReads, _foreignReads) = (_mutableReads + 1, _foreignReads + 1);
            arguments.Add(_ir.Define(new Stamp(_heap.IsWritable, null, _mode.At)));
        }

        if (_root.Owner is IMethodSymbol { MethodKind: MethodKind.StaticConstructor } or (not IMethodSymbol and { IsStatic: true }))
        {
            arguments.Add(_ir.Define(new Stamp(region => _heap[region] is { Mutability: Mutability.ReadOnly, Holder: not null, Member: { } member }
                && (effects.ReadsAnything || effects.MembersUsed.Contains(member)), null, _mode.At)));
        }

        // The operands of an operator show which type picks it, unless a class can derive from theirs.
        if (method.IsStatic && call.IsVirtual
            && !(method.MethodKind is MethodKind.UserDefinedOperator or MethodKind.Conversion && !inputs.Exists(input => input.Type is { TypeKind: TypeKind.Class, IsSealed: false })))
        {
            arguments.Add(call.ConstrainedType is { } chooser
                ? _ir.Define(Apply(FunctionOf("typeof", chooser, () => new Function(chooser.Name, Domain.Opaque, cause))))
                : _ir.Define(new Unknown(Domain.Opaque, cause)));
        }

        if (TypeModel.HoldsReferences(DomainOf(type)))
        {
            inputs.ForEach(EscapeThrough);
        }

        while (call.IsVirtual && method.OverriddenMethod is { } overridden && !method.IsGenericMethod)
        {
            method = overridden;
        }

        // Receivers of different types may be represented differently, and may need different stamps.
        string name = $"{(call.IsVirtual ? "virtual " : "")}{arguments.Count} {(call.Receiver?.Type is { IsReferenceType: false } value ? value.ToDisplayString() : "")}";
        Expr result = _ir.Define(Apply(FunctionOf(name, method, () => new Function(method.Name, DomainOf(type), cause)), [.. arguments]));
        return mayAllocate && TypeModel.HoldsReferences(DomainOf(type)) ? Lookalike(result, type, cause) : result;
    }

    /// <summary>An object that is like the given one, and perhaps another.</summary>
    private Expr Lookalike(Expr model, ITypeSymbol type, Cause cause)
    {
        Expr result = Unknown(type, cause);
        _ir.Assume(type.IsString() ? new Operation(Op.SameText, true, result, model)
            : type is IArrayTypeSymbol ? And(Equal(Equal(result, Null), Equal(model, Null)), Equal(ArrayLength(result), ArrayLength(model)))
            : type.IsReferenceType ? Equal(Equal(result, Null), Equal(model, Null))
            : IsPlainData(type) ? Equal(result, model)
            : True);
        return result;
    }

    private void AddStamp(ValuePlace input, Effects effects, List<Expr> arguments)
    {
        if (input.Type is null || IsPlainData(input.Type))
        {
            return;
        }

        _mutableReads++;
        _foreignReads++;
        if (input.Type.ElementType() is { } element && IsPlainData(element))
        {
            View view = ViewOf(input);
            arguments.Add(_ir.Define(new Stamp(region => region == view.Region, view.Owner, _mode.At)));
        }
        else
        {
            arguments.Add(_ir.Define(new Stamp(_heap.ReadBy(effects), null, _mode.At)));
        }
    }

    /// <summary>Whether a value of the type reaches nothing that can change.</summary>
    private bool IsPlainData(ITypeSymbol type, HashSet<ITypeSymbol>? seen = null) =>
        type.FormatsItself() || type.IsBigInteger() || type.Is("System", "Int128") || type.Is("System", "UInt128")
        || ((type.IsSource() || type.IsTupleType) && _types.LayoutOf(type) is { } layout && !type.IsRefLikeType
            && (!(seen ??= new(SymbolEqualityComparer.Default)).Add(type) || layout.Types.All(field => IsPlainData(field, seen))));

    private Place CallOpaque(Call call, MemberContract contract, Expr isAllowed)
    {
        IMethodSymbol method = call.Method;
        ITypeSymbol type = Erased(method.ReturnType);
        Body? body = call.IsVirtual ? null : _code.BodyOf(method, _cancellation);
        Effects effects = _code.Effects.Of(method, call.IsVirtual, _cancellation);
        bool isFunction = (contract.OnlyReads || effects is { WritesNothing: true, IsErratic: false }) && IsFunctionLike(method) && !MayWriteReceiver(call, contract);
        Frame? before = contract.Ensures.IsEmpty || _mode.FactDepth >= MaxFactDepth ? null : Before(call, contract);
        Expr? value = isFunction ? ResultOfFunction(call, effects.Allocates) : null;
        ExactIf(False, call.Syntax);
        if (_mode.InClause)
        {
            ForgetOutputs(call, contract, new Cause(CauseKind.CallResult, call.Syntax));
        }
        else
        {
            TakeEffects(call, contract, effects, keepsArguments: !effects.WritesNothing || (TypeModel.HoldsReferences(DomainOf(type)) && !method.ReturnsVoid) || body?.IsIterator == true);
        }

        AssumeReturned(call);
        var cause = new Cause(CauseKind.CallResult, call.Syntax) { Callee = method.OriginalDefinition, HasPostcondition = !contract.Ensures.IsEmpty };
        bool isStarted = body?.IsIterator == true || (method.IsAsync && !call.IsVirtual && type.Is("System.Threading.Tasks", "Task"));
        Place result = method.RefKind != RefKind.None ? new UnknownPlace(type, cause)
            : new ValuePlace(type, method.ReturnsVoid ? Zero : value ?? (isStarted ? UnknownObject(type, cause) : Unknown(type, cause)));

        if (result is ValuePlace known && (call.IsVirtual || !method.IsOverridable()))
        {
            AssumeResultFacts(call, known, isAllowed);
        }

        // A clause does not run, so only a callee that is sure to return can tell it anything.
        if (before is not null && (!call.MayBeSkipped || effects.WritesNothing) && (!_mode.InClause || (contract.Purity != Purity.None && !_code.Recursion.IsRecursive(method, _cancellation))))
        {
            using Context unfolding = In(_mode with { FactDepth = _mode.FactDepth + (_mode.InClause ? 1 : 0) });
            When(isAllowed, () => AssumePostconditions(before, call, contract, result is UnknownPlace ? new ValuePlace(type, Read(result)) : result));
        }

        return result;
    }

    private void TakeEffects(Call call, MemberContract contract, Effects effects, bool keepsArguments)
    {
        IMethodSymbol method = call.Method;
        var cause = new Cause(CauseKind.CallEffect, call.Syntax);
        bool hasFrame = (contract.Modifies is not null || contract.Purity != Purity.None) && !MayFinishLater(call);
        List<Footprint> listed = hasFrame ? FootprintsOf(call, contract) : [];
        if (keepsArguments || call.Arguments.Any(argument => argument is not ValuePlace) || MayWriteReceiver(call, contract))
        {
            EscapeOperands(call);
        }

        CheckDeterminism(contract.Purity == Purity.Function || !effects.IsErratic, call.Syntax);
        if (method.MethodKind == MethodKind.LocalFunction)
        {
            ForgetVariablesOfLocalFunctions(cause, call.Syntax);
        }

        if (hasFrame)
        {
            listed.ForEach(footprint => Overwrite(footprint, cause, call.Syntax));
        }
        else if (effects.WritesAnything && MayBreakInvariant(method))
        {
            CheckWrite(null, call.Syntax);
            _ownWrites++;
            _ir.Emit(new Forget(_heap.IsMutable, cause));
        }
        else if (effects.WritesAnything)
        {
            RunUnknownCode(cause, call.Syntax);
        }
        else
        {
            foreach (IParameterSymbol parameter in effects.Arguments)
            {
                Overwrite(FootprintOf((ValuePlace)call.Arguments[parameter.Ordinal]), cause, call.Syntax);
            }

            Overwrite(effects, (method.MethodKind == MethodKind.LocalFunction ? _frame.This : call.Receiver) as ValuePlace, cause, call.Syntax);
        }

        if (call.Receiver is ValuePlace made && (method.MethodKind == MethodKind.Constructor || method.IsInitOnly))
        {
            INamedTypeSymbol type = method.ContainingType;
            _ir.Emit(new Forget(region => region == _heap.Unnamed || (region.Kind != RegionKind.Global && _heap[region] is { Member: { } member, Mutability: not Mutability.Never }
                && (method.IsInitOnly ? effects.WritesAnything || effects.OwnMembers.Contains(member) : type.DerivesFrom(member.ContainingType))), cause)
            { Owner = made.Value });
        }

        // To a base constructor the whole object is fresh, so its frame does not list the fields of a derived class.
        if (hasFrame && call is { IsChained: true, Receiver: ValuePlace derived } && method.IsSource() && !effects.WritesNothing)
        {
            _ir.Emit(new Forget(region => region.Kind == RegionKind.Field && _heap.IsMutable(region) && _heap[region].Member is { } member
                && (effects.WritesAnything || effects.Members.Contains(member) || effects.OwnMembers.Contains(member)), cause)
            { Owner = derived.Value });
        }

        ForgetOutputs(call, contract, cause);

        // What the callee promises by throwing must not outlive an assertion that never ran.
        if (_scopes is [{ IsTrial: true }, ..] && contract.Purity != Purity.Function && (!contract.Ensures.IsEmpty || contract.DoesNotReturn))
        {
            _ir.If(Perhaps(cause), () => Throw(null, call.Syntax));
        }

        MayThrow(call.Syntax, () =>
        {
            if (effects.WritesAnythingToThrow && !hasFrame)
            {
                EscapeOperands(call);
                _ir.Emit(new Forget(_heap.IsMutable, cause));
            }
        });
    }

    private void EscapeOperands(Call call) => Array.ForEach(call.Receiver is null ? call.Arguments : [call.Receiver, .. call.Arguments], EscapeThrough);

    // An override may be async, and a compiled method does not always show that it is.
    private static bool MayFinishLater(Call call) => IsAsync(call.Method) || (IsTask(call.Method.ReturnType) && (call.IsVirtual || !call.Method.IsSource()));

    private static bool IsAsync(IMethodSymbol method) => method.IsAsync || method.HasAttribute("System.Runtime.CompilerServices", "AsyncStateMachineAttribute");

    private bool MayWriteReceiver(Call call, MemberContract contract) =>
        call.Receiver is { Type.IsReferenceType: false } && (call.Method.MethodKind == MethodKind.Constructor
            || (Access.MayMutate(call.Method) && contract is { Purity: Purity.None, Modifies: null }
                && (call.IsVirtual || _code.BodyOf(call.Method, _cancellation) is not { } body || body.Usage.WritesThis)));

    /// <summary>The struct receiver and the <c>ref</c> and <c>out</c> arguments.</summary>
    private void ForgetOutputs(Call call, MemberContract contract, Cause cause)
    {
        if (MayWriteReceiver(call, contract))
        {
            Place receiver = call.Receiver!;
            Expr? before = receiver.Type is ITypeParameterSymbol { IsValueType: false } ? Read(receiver) : null;
            Expr after = Unknown(receiver.Type, cause);

            // Only a struct can be changed, and the default of one is not null.
            Write(receiver, before is null ? after : Ite(Equal(Default(receiver.Type), Null), before, after), call.Syntax);
            _unknownWritesToVariables++;
        }

        for (int i = 0; i < call.Arguments.Length && i < call.Method.Parameters.Length; i++)
        {
            if (call.Method.Parameters[i].RefKind is RefKind.Ref or RefKind.Out)
            {
                ForgetPlace(call.Arguments[i], new Cause(CauseKind.CallResult, call.Syntax) { Subject = (call.Arguments[i] as VariablePlace)?.Variable.Name }, call.Syntax);
            }
        }
    }
}
