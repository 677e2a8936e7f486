using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Clauses;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Library;
using VerifyAnalyzer.Analyzer.Summaries;
using static VerifyAnalyzer.Analyzer.Ir.Exprs;

namespace VerifyAnalyzer.Analyzer.Lowering;

// A call that the library table describes.
internal sealed partial class Lowerer
{
    private Place CallLibrary(LibraryEntry entry, Call call)
    {
        IMethodSymbol method = call.Method;
        ITypeSymbol type = Erased(method.ReturnType);
        Frame frame = ClauseFrame(call, method.OriginalDefinition);
        bool unfolds = _mode.FactDepth <= MaxFactDepth;
        Expr isDefined = _mode.InClause && call.Receiver is ValuePlace { Type.IsReferenceType: true } receiver ? NotEqual(receiver.Value, Null) : True;
        foreach (LibraryGuard guard in unfolds ? entry.Guards.AsEnumerable() : [])
        {
            Expr holds = Holds(guard.Condition, frame, _mode.AsFact);
            if (guard.IsRange && Checks && _frame.ChecksSafety)
            {
                Obligation inRange = new(ObligationKind.Range, call.Syntax.GetLocation(), call.Syntax.ToString());
                Check(_request.Obligations.Claim(inRange), holds);
            }
            else
            {
                GuardWith(holds, guard.Exception, call.Syntax);
            }

            isDefined = _mode.InClause ? _ir.Bounded(And(isDefined, holds)) : True;
        }

        isDefined = unfolds || entry.Guards.IsEmpty ? isDefined : False;
        ExactIf(Bool(entry.IsExact || entry.State != LibraryState.None), call.Syntax);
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
        if (unfolds && hasWritten && !entry.Ensures.IsEmpty && isDefined != False)
        {
            When(isDefined, () => entry.Ensures.ToList().ForEach(clause => _ir.Assume(Holds(clause, frame, _mode.AsFact))));
        }

        return frame.Result;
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
            ? _ir.Define(Apply(FunctionOf("state", call.Method, () => new Function(call.Method.Name, DomainOf(type), new Cause(CauseKind.CallResult, call.Syntax))), [.. call.Arguments.Prepend(call.Receiver!).Select(Read)]))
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

        modified.ForEach(footprint => Overwrite(footprint, cause, call.Syntax));
        if (!entry.IsExact || (constructs && call.Receiver is VariablePlace))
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
}
