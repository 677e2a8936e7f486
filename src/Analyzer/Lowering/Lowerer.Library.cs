using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Clauses;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Library;
using VerifyAnalyzer.Analyzer.Summaries;
using static VerifyAnalyzer.Analyzer.Ir.Exprs;

namespace VerifyAnalyzer.Analyzer.Lowering;

// A call that the library table describes.
internal sealed partial class Lowerer
{
    /// <summary>Wider than the code of any number.</summary>
    private static readonly System.Numerics.BigInteger KeyLimit = System.Numerics.BigInteger.One << 200;

    /// <summary>An array that is passed as a sequence keeps its own type where the table has a line for that.</summary>
    private ITypeSymbol? TypeAsPassed(IArgumentOperation argument, IMethodSymbol method) =>
        argument.Value is IConversionOperation { OperatorMethod: null, Type: { } sequence, Operand.Type: IArrayTypeSymbol { IsSZArray: true } array }
        && array.ElementType.Same(Signatures.ElementOfSequence(sequence)) && _code.Library.Find(method, isOverArray: true) is not null ? Map(array) : Map(argument.Parameter?.Type);

    private LibraryEntry EntryAt(Call call, LibraryEntry general)
    {
        if (ForReplay && general.IsView && call.Receiver is ValuePlace view)
        {
            ExactIf(Less(Null, view.Value), call.Syntax);
            return general with { State = LibraryState.Mutable };
        }

        bool isOverArray = call.Method.Parameters.Any(parameter => Signatures.ElementOfSequence(parameter.Type) is not null && call.Arguments[parameter.Ordinal].Type is IArrayTypeSymbol);
        return (isOverArray ? _code.Library.Find(call.Method, isOverArray) : null) ?? general;
    }

    private void Require(LibraryGuard guard, Expr holds, SyntaxNode syntax)
    {
        if (guard.Kind == GuardKind.Overflow)
        {
            RequireFit(holds, syntax);
        }
        else if (guard.Kind != GuardKind.None && Checks && _frame.ChecksSafety)
        {
            RequireSafe(guard.Kind == GuardKind.Range ? ObligationKind.Range : ObligationKind.Division, holds, null, syntax);
        }
        else
        {
            GuardWith(holds, guard.Exception, syntax);
        }
    }

    private Place CallLibrary(LibraryEntry entry, Call call)
    {
        entry = EntryAt(call, entry);
        IMethodSymbol method = call.Method;
        ITypeSymbol type = Erased(method.ReturnType);
        Frame frame = ClauseFrame(call, method.OriginalDefinition);
        bool unfolds = _mode.FactDepth <= MaxFactDepth;
        Expr isDefined = _mode.InClause && call.Receiver is ValuePlace { Type.IsReferenceType: true } receiver ? NotEqual(receiver.Value, Null) : True;
        foreach (LibraryGuard guard in unfolds ? entry.Guards.AsEnumerable() : [])
        {
            Expr holds = Holds(guard.Condition, frame, _mode.AsFact);
            Require(guard, holds, call.Syntax);
            isDefined = _mode.InClause ? _ir.Bounded(And(isDefined, holds)) : True;
        }

        if (entry.Fits is { } fits && ChecksOverflow(call.Syntax))
        {
            RequireFit(ValueIn(frame, fits), call.Syntax);
        }

        isDefined = unfolds || entry.Guards.IsEmpty ? isDefined : False;
        ExactIf(Bool(entry.IsExact || (entry.Replays && unfolds) || entry.State != LibraryState.None), call.Syntax);
        ExactIf(isDefined, call.Syntax);
        Expr? value = ResultBefore(entry, call, frame, isDefined);
        if (!_mode.InClause && (entry.State == LibraryState.None || entry.CallsBack))
        {
            CheckDeterminism(entry.IsDeterministic(method), call.Syntax);
            TakeEffects(entry, call, frame);
        }
        else
        {
            ForgetOutputs(call, NoWrites(entry), new Cause(CauseKind.CallResult, call.Syntax));
        }

        var cause = new Cause(CauseKind.CallResult, call.Syntax) { HasPostcondition = !entry.Ensures.IsEmpty };
        frame.Result = method.RefKind != RefKind.None ? new UnknownPlace(type, cause)
            : new ValuePlace(type, method.ReturnsVoid ? Zero : value ?? (entry.ReturnsFresh && !_mode.InClause ? FreshResult(call.Syntax) : Unknown(type, cause)));
        bool hasWritten = !_mode.InClause || (entry.Sets.IsEmpty && entry.Modifies.IsEmpty);

        // Keyed state speaks of itself, and a replay would stop where that is no longer unfolded.
        unfolds &= !(ForReplay && _mode.FactDepth > 0 && entry.State != LibraryState.None && !method.Parameters.IsEmpty);
        if (unfolds && hasWritten && !entry.Ensures.IsEmpty && isDefined != False)
        {
            When(isDefined, () => entry.Ensures.ToList().ForEach(clause => _ir.Assume(Holds(clause, frame, _mode.AsFact))));
        }

        return frame.Result;
    }

    private Expr ValueIn(Frame frame, ClauseNode node)
    {
        using Context inside = In(frame, _mode.AsFact);
        return Value(node);
    }

    private Expr FreshResult(SyntaxNode syntax)
    {
        Expr made = Allocate();
        _ir.Emit(new Forget(_heap.IsWritable, new Cause(CauseKind.CallResult, syntax)) { Owner = made });
        return made;
    }

    private static MemberContract NoWrites(LibraryEntry entry) =>
        entry.IsFunction || entry.Returns is not null || entry.State != LibraryState.None ? new MemberContract { Purity = Purity.Function } : MemberContract.None;

    private Expr? ResultBefore(LibraryEntry entry, Call call, Frame frame, Expr isDefined)
    {
        ITypeSymbol type = Erased(call.Method.ReturnType);
        if (StatePlace(entry, call) is { } state)
        {
            return Read(state);
        }

        if (entry.State == LibraryState.Immutable && call is { Receiver: { Type: { } whole } receiver, Method.AssociatedSymbol: { } property }
            && _types.LayoutOf(whole)?.IndexOf(property) is >= 0 and int field)
        {
            return Project(DomainOf(whole), Read(receiver), field);
        }

        // The search proposes a result, and the replay goes on only if it is the one that the postconditions allow.
        if (ForReplay && entry is { Replays: true, Returns: null } && !call.Method.ReturnsVoid && _openQuantifiers == 0)
        {
            return _ir.Define(new Input(call.Method.Name, DomainOf(type)));
        }

        bool isFunction = (entry.IsFunction || entry.State != LibraryState.None) && IsFunctionLike(call.Method);
        if (entry.Returns is { } returns)
        {
            return entry.Guards.IsEmpty || isDefined == True ? Returned() : Choose(isDefined, Returned, () => isFunction ? Function() : Unknown(type, NotModelled(call.Syntax)), type);

            Expr Returned()
            {
                using Context inside = In(frame, _mode.AsClause);
                return _ir.Bounded(Convert(Value(returns), Map(returns.Type), type, call.Syntax));
            }
        }

        return isFunction && !entry.ReturnsFresh ? Function() : null;

        Expr Function() => entry.State == LibraryState.Immutable
            ? _ir.Define(Apply(FunctionOf("state", call.Method, () => new Function(call.Method.Name, DomainOf(type), new Cause(CauseKind.Inputs))), [.. call.Arguments.Prepend(call.Receiver!).Select(Read)]))
            : ResultOfFunction(call, mayAllocate: call.Method.AssociatedSymbol is null && entry.State == LibraryState.None);
    }

    private HeapPlace? StatePlace(LibraryEntry? entry, Call call)
    {
        if (entry is null or { State: LibraryState.None } || call.Receiver is { Type.IsReferenceType: false })
        {
            return null;
        }

        ITypeSymbol type = Erased(call.Method.ReturnType);
        Region region = _heap.LibraryState(call.Method, type, entry.State == LibraryState.Mutable);
        return new HeapPlace(type, region, call.Receiver is null ? Zero : Read(call.Receiver), call.Arguments.Length == 0 ? Zero : AsInt(Read(call.Arguments[0])));
    }

    private void TakeEffects(LibraryEntry entry, Call call, Frame frame)
    {
        IMethodSymbol method = call.Method;
        var cause = new Cause(CauseKind.CallEffect, call.Syntax);
        bool constructs = method.MethodKind == MethodKind.Constructor;
        List<(Place Target, Expr Value)> sets;
        List<Footprint> modified;
        Expr callsBack;
        using (In(frame, _mode.AsFact))
        {
            sets = [.. entry.Sets.Select(set => (TargetOf(set.Target), _ir.Bounded(Convert(Value(set.Value), Map(set.Value.Type), Map(set.Target.Type), call.Syntax))))];
            modified = [.. entry.Modifies.Select(FootprintOf)];
            callsBack = entry.CallsBackUnless is { } waiver ? Not(AsBool(Value(waiver))) : True;
        }

        if (!entry.Ensures.IsEmpty && (sets.Count + modified.Count > 0 || entry.CallsBack || method.Parameters.Any(parameter => parameter.RefKind == RefKind.Ref)))
        {
            _ir.Emit(new Save(frame.Entry = new Snapshot()));
        }

        bool returnsReference = !method.ReturnsVoid && !method.ReturnType.FormatsItself();
        if (entry.CallsBack || constructs || returnsReference || (!entry.Modifies.IsEmpty && call.Receiver is not null) || method.Parameters.Any(parameter => parameter.RefKind != RefKind.None))
        {
            Array.ForEach(call.Arguments, EscapeThrough);
        }

        if (call.Receiver is { } receiver && (entry.CallsBack || (returnsReference && method.OriginalDefinition.ReturnType.TypeKind != TypeKind.TypeParameter)))
        {
            EscapeThrough(receiver);
        }

        if (entry.CallsBack)
        {
            When(callsBack, () =>
            {
                ExactIf(False, call.Syntax);
                RunUnknownCode(cause, call.Syntax);
            });
        }

        bool isReplayed = ForReplay && entry.Replays;
        foreach (Footprint footprint in modified)
        {
            if (isReplayed && footprint is { Region: { Kind: RegionKind.Field } state, Owner: { } owner })
            {
                // A variable that is never assigned stops a replay only where its value matters.
                CheckWrite(footprint, call.Syntax);
                _ir.Emit(new Store(state, owner, Zero, _ir.Load(_ir.NewVariable("modified", state.Domain))));
            }
            else
            {
                Overwrite(footprint, cause, call.Syntax);
            }
        }

        if (entry.Clears is { } keyed)
        {
            _ir.Emit(new Store(_heap.LibraryState(keyed, BooleanType, isMutable: true), Read(call.Receiver!), Int(-KeyLimit), False) { Count = Int(2 * KeyLimit), Initializes = true });
        }

        if (!(entry.IsExact || isReplayed) || (constructs && call.Receiver is VariablePlace))
        {
            ForgetOutputs(call, NoWrites(entry), cause);
        }

        if ((!entry.IsExact || sets.Count > 0) && !(_triesOperand && IsTotal(entry, method)))
        {
            MayThrow(call.Syntax);
        }

        foreach ((Place target, Expr value) in sets)
        {
            Write(target, value, call.Syntax);
        }
    }

    private Place TargetOf(ClauseNode target) =>
        target is CallNode getter && CallOf(getter) is var call && StatePlace(_code.Library.Find(call.Method), call) is { } state ? state : PlaceOf(target);

    /// <summary>A <c>foreach</c> over <c>Enumerable.Range</c> counts. False for any other.</summary>
    private bool ForEachInRange(IForEachLoopOperation loop, Microsoft.CodeAnalysis.CSharp.ForEachStatementInfo info, IOperation collection)
    {
        if (loop.IsAsynchronous || collection is not IInvocationOperation { TargetMethod: { Name: nameof(Enumerable.Range) } method } range
            || !method.ContainingType.Is("System.Linq", nameof(Enumerable)) || _code.Library.Find(method) is not { } entry)
        {
            return false;
        }

        Call call = Evaluate(method, null, range.Arguments, range.Syntax, null);
        entry.Guards.ToList().ForEach(guard => Require(guard, Holds(guard.Condition, ClauseFrame(call, method), _mode.AsFact), range.Syntax));
        Variable index = _ir.NewVariable("index", Domain.Int32);
        _ir.Assign(index, Zero);
        Repeat(loop, new LoopParts((enter, leave) => _ir.Branch(Less(_ir.Load(index), Read(call.Arguments[1])), enter, leave))
        {
            Begin = () => SetIterationVariable(loop, info, new ValuePlace(Int32Type, Add(Read(call.Arguments[0]), _ir.Load(index)))),
            Step = () => _ir.Assign(index, Add(_ir.Load(index), One)),
        });
        return true;
    }

    /// <summary>A callee that has returned was not given the value that its <c>[DoesNotReturnIf]</c> names.</summary>
    private void AssumeReturned(Call call)
    {
        foreach (IParameterSymbol flag in call.Method.Parameters.Where(parameter => parameter is { Type.SpecialType: SpecialType.System_Boolean, RefKind: RefKind.None }))
        {
            if (!_mode.InClause && !Doubts && !call.MayBeSkipped && !IsAsync(call.Method) && flag.GetAttributes()
                .FirstOrDefault(attribute => attribute.AttributeClass.Is("System.Diagnostics.CodeAnalysis", "DoesNotReturnIfAttribute")) is { ConstructorArguments: [{ Value: bool stops }] })
            {
                _ir.Assume(NotEqual(AsBool(Read(call.Arguments[flag.Ordinal])), Bool(stops)));
            }
        }
    }
}
