using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Clauses;
using VerifyAnalyzer.Analyzer.Clauses.Reading;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Summaries;
using static VerifyAnalyzer.Analyzer.Ir.Exprs;

namespace VerifyAnalyzer.Analyzer.Lowering;

// Object invariants. Other instances are covered by one arbitrary object, and a flag that says whether it has been written.
internal sealed partial class Lowerer
{
    private INamedTypeSymbol? _invariantType;
    private (Expr Instance, Variable IsWritten)? _any;
    private bool _keepsVisibleStates;
    private bool _invariantNamesContents;
    private int _ownWrites;
    private int _foreignReads;

    // What runs after its caller has returned, or for any caller, has nobody to restore the invariant for it.
    private bool KeepsInvariant(IMethodSymbol method) => method is { IsStatic: false, MethodKind: not (MethodKind.AnonymousFunction or MethodKind.Destructor) }
        && (method.MethodKind == MethodKind.Constructor || !(method.IsPrivate() || method.MethodKind == MethodKind.LocalFunction)
            || method.IsAsync || _code.Mentions.IsHandedOut(method) || WritesWhenCalledUnnamed(method) || _code.BodyOf(method, _cancellation)?.IsIterator == true);

    private bool WritesWhenCalledUnnamed(IMethodSymbol method) =>
        (method.MethodKind == MethodKind.PropertyGet || method.Name is "Deconstruct" or "GetAwaiter" or "GetPinnableReference"
            || (method is { Name: "Dispose", ContainingType.IsRefLikeType: true }))
        && Callers.IsCalledUnnamed(method) && !_code.Effects.Of(method, false, _cancellation).WritesNothing;

    private void ForEachInvariant(ITypeSymbol? type, Place instance, Mode mode, Action<Clause, Expr> use, Func<Clause, bool>? isWanted = null)
    {
        Frame? frame = null;
        foreach (Clause clause in type is INamedTypeSymbol named ? _code.Contracts.InvariantsOf(named.OriginalDefinition, _cancellation).Where(isWanted ?? (_ => true)) : [])
        {
            frame = frame is not null && frame.Owner.Same(clause.Owner) ? frame
                : new Frame(clause.Owner, _frame.Types.Inside(type!, clause.Owner as INamedTypeSymbol ?? clause.Owner.ContainingType), _frame) { This = instance };
            use(clause, Holds(clause, frame, mode));
        }
    }

    private bool HasInvariant(ITypeSymbol? type) =>
        !Doubts && type is INamedTypeSymbol named && !_code.Contracts.InvariantsOf(named.OriginalDefinition, _cancellation).IsEmpty;

    private void AssumeInvariant(ITypeSymbol? type, Place instance, Expr applies) =>
        When(applies, () => ForEachInvariant(type, instance, _mode.AsClause, (_, holds) => _ir.Assume(holds)));

    private void CheckInvariant(Place instance, Expr applies, Location location, string? other = null, ITypeSymbol? type = null) => When(applies, () =>
        ForEachInvariant(type ?? _invariantType, instance, _mode.AsClause, (clause, holds) =>
            Check(_request.Obligations.Claim(ObligationOf(ObligationKind.ObjectInvariant, location, clause, other), clause.Text), holds)));

    private void AssumeInvariantsOnEntry(IMethodSymbol method)
    {
        WatchOtherInstances();
        bool keeps = _invariantType is not null && _root.This is not null && KeepsInvariant(method);
        bool isOpen = keeps || (!method.IsPrivate() && method.MethodKind != MethodKind.LocalFunction);
        _keepsVisibleStates = isOpen && _invariantType is not null;
        if (keeps && method.MethodKind != MethodKind.Constructor)
        {
            ForEachInvariant(_invariantType, _root.This!, _mode.AsClause, (clause, holds) => _ir.Assume(holds));
        }

        foreach (IParameterSymbol parameter in method.Parameters.Where(parameter => isOpen && parameter.RefKind != RefKind.Out && HasInvariant(parameter.Type)))
        {
            Place argument = _root.ParametersOnEntry[parameter.Ordinal];
            AssumeInvariant(argument.Type, argument, Not(IsNull(Read(argument), argument.Type, ClauseSite)));
        }
    }

    /// <summary>Reads the invariant again, so that the values in a counterexample plainly meet it.</summary>
    private void ShowInvariantOnEntry(IMethodSymbol method)
    {
        if (ForReplay && _invariantType is not null && _root.This is { } self && KeepsInvariant(method) && method.MethodKind != MethodKind.Constructor)
        {
            ForEachInvariant(_invariantType, self, _mode.AsClause, (_, holds) => _ir.Assume(holds), clause => !clause.Text.EndsWith("!= null", StringComparison.Ordinal));
        }
    }

    private void WatchOtherInstances()
    {
        _invariantType = HasInvariant(_root.Owner.ContainingType) ? _root.Owner.ContainingType : null;
        if (_invariantType is { IsReferenceType: true } && _root.Checks && MayWriteOtherInstances(_invariantType))
        {
            _any = (_ir.Define(new Input("another instance", Domain.Opaque)), _ir.NewVariable("written", Domain.Boolean));
            _ir.Assign(_any.Value.IsWritten, False);
            AssumeInvariant(_invariantType, new ValuePlace(_invariantType, _any.Value.Instance), And(Less(Zero, _any.Value.Instance), IsOther(_any.Value.Instance)));
            _invariantNamesContents = _code.Contracts.InvariantsOf(_invariantType, _cancellation).Any(NamesContents);
        }
    }

    /// <summary>
    /// Other code changes this object's fields only through members that restore its invariant, so each part that speaks of
    /// nothing else survives.
    /// </summary>
    private void LetOthersRun(RegionFilter regions, Cause cause)
    {
        var held = new List<(Clause Clause, Expr Holds)>();
        if (_invariantType is { IsReferenceType: true } && _root.This is { } self)
        {
            int reads = _foreignReads + _ir.Unknowns;
            ForEachInvariant(_invariantType, self, _mode.AsFact, (clause, holds) =>
            {
                held.AddRange(reads == _foreignReads + _ir.Unknowns ? [(clause, _ir.Define(holds))] : []);
                reads = _foreignReads + _ir.Unknowns;
            });
        }

        _ir.Emit(new Forget(regions, cause));
        if (held.Count > 0)
        {
            ForEachInvariant(_invariantType, _root.This!, _mode.AsFact, (clause, holds) => _ir.Assume(Implies(held.Find(part => part.Clause == clause).Holds ?? False, holds)));
        }
    }

    private bool MayBreakInvariant(IMethodSymbol callee) => _invariantType is not null
        && (callee.MethodKind == MethodKind.LocalFunction || (_invariantType.DerivesFrom(callee.ContainingType) && callee.IsPrivate() && !KeepsInvariant(callee)));

    // Whoever calls a lambda is outside the object, so one that writes it must keep its invariant.
    private void KeepInvariantAround(IAnonymousFunctionOperation function, Action body)
    {
        bool applies = _invariantType is { IsReferenceType: true } && _root.This is not null;
        if (applies)
        {
            AssumeInvariant(_invariantType, _root.This!, True);
        }

        int writes = _ownWrites;
        body();
        if (applies && Checks && _ownWrites != writes)
        {
            CheckInvariant(_root.This!, True, EndOf(function.Body.Syntax));
        }

        CheckOtherInstance(EndOf(function.Body.Syntax), Checks && _ownWrites != writes);
    }

    private static bool NamesContents(Clause clause) => clause.Node is not null
        ? ClauseNodes.All(clause.Node).Any(node => node is ElementNode || (node is CallNode call && Intrinsics.Of(call.Method) == Intrinsic.None))
        : clause.Operation.DescendantsAndSelf().Any(part => part is IArrayElementReferenceOperation or IInvocationOperation
            || (part is IPropertyReferenceOperation { Property.GetMethod: { } getter } && Intrinsics.Of(getter) == Intrinsic.None && getter.AutoField() is null));

    /// <summary>An object that existed on entry had its invariant then, however the member comes by it.</summary>
    private void AssumeInvariantWasKept(ValuePlace holder)
    {
        if (_keepsVisibleStates && !_mode.InClause && !ForReplay && _invariantType.Same(holder.Type?.OriginalDefinition) && !IsOwnObject(holder) && _root.Entry is { } entry)
        {
            using Context before = In(_mode with { At = entry });
            AssumeInvariant(holder.Type, holder, Less(Zero, holder.Value));
        }
    }

    /// <summary>Whoever gets hold of another instance's array or collection may go on to write it.</summary>
    private void NoteReadOfContents(HeapPlace place)
    {
        if (_invariantNamesContents && !_mode.InClause && place.Type is { IsReferenceType: true } && !place.Type.IsString())
        {
            MarkWritten(_heap[place.Region].Member, place.Owner);
        }
    }

    // The caller can store anything through a returned reference.
    private void CheckReturnedReference(Place returned, SyntaxNode syntax)
    {
        if (Checks && _frame == _root && _root.Owner is IMethodSymbol { ReturnsByRef: true } method
            && (_invariantType is not null || method.ContainingType.ContainingType?.Mentions(HasInvariant) == true))
        {
            Aside(syntax, () =>
            {
                (List<Footprint>? permissions, _permissions) = (_permissions, null);
                ForgetPlace(returned, new Cause(CauseKind.SharedState, syntax), syntax);
                _permissions = permissions;
                CheckInvariantsOnExit(method, syntax.GetLocation());
            });
        }
    }

    private bool MayWriteOtherInstances(INamedTypeSymbol type) => _root.Body?.Root.Descendants().Any(part =>
        ((part as IMemberReferenceOperation)?.Instance ?? (part as IInvocationOperation)?.Instance) is { } instance
        && instance is not IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance }
        && type.DerivesFrom(((part as IMemberReferenceOperation)?.Member ?? ((IInvocationOperation)part).TargetMethod).ContainingType)
        && instance.Type?.SpecialType != SpecialType.System_Object && (instance.Type is ITypeParameterSymbol || instance.Type.DerivesFrom(type))) == true;

    private Expr IsOther(Expr instance) => _root.This is ValuePlace self ? NotEqual(instance, self.Value) : True;

    private void NoteWrittenInstance(ISymbol? member, Expr owner)
    {
        _ownWrites += member?.ContainingType is { } declaring && _invariantType.DerivesFrom(declaring) ? 1 : 0;
        MarkWritten(member, owner);
    }

    private void MarkWritten(ISymbol? member, Expr owner)
    {
        if (_any is var (instance, isWritten) && member is { IsStatic: false, ContainingType: { } type } && _invariantType.DerivesFrom(type))
        {
            _ir.Assign(isWritten, Or(_ir.Load(isWritten), Equal(owner, instance)));
        }
    }

    /// <summary>A nested type reaches the private members of the type around it, and must leave that invariant whole at every step.</summary>
    private void AsNestedType(Place? instance, ISymbol? member, SyntaxNode syntax, Action step)
    {
        INamedTypeSymbol? outer = member?.ContainingType;
        bool applies = Checks && instance is not null && member is { IsStatic: false } && HasInvariant(outer) && !(_invariantType.DerivesFrom(outer!) && IsOwnObject(instance))
            && _root.Owner.ContainingType.ContainingType?.Mentions(around => around.OriginalDefinition.Same(outer!.OriginalDefinition)) == true;
        if (applies)
        {
            AssumeInvariant(instance!.Type, instance, True);
        }

        step();
        if (applies)
        {
            CheckInvariant(instance!, True, syntax.GetLocation(), "another instance", instance!.Type);
        }
    }

    // Another struct has no identity to follow, so it must be whole again after its initializer, or after a run of assignments to it.
    private void NoteWrittenStruct(Place instance, SyntaxNode syntax)
    {
        if (Checks && _invariantType is { IsValueType: true } && instance != _root.This && _invariantType.Same(instance.Type?.OriginalDefinition)
            && !_implicitReceivers.Contains(instance) && !(instance is VariablePlace && IsAssignedAgain(syntax)))
        {
            CheckInvariant(instance, True, syntax.GetLocation(), "another instance");
        }
    }

    private static bool IsAssignedAgain(SyntaxNode write) =>
        write.FirstAncestorOrSelf<ExpressionStatementSyntax>() is { Parent: BlockSyntax block } statement && HolderIn(statement) is { } name
        && block.Statements.SkipWhile(other => other != statement).Skip(1).FirstOrDefault() is ExpressionStatementSyntax next && HolderIn(next) == name
        && !next.DescendantNodes().Any(part => part is InvocationExpressionSyntax or BaseObjectCreationExpressionSyntax or ArgumentSyntax);

    private static string? HolderIn(ExpressionStatementSyntax statement) =>
        ((statement.Expression as AssignmentExpressionSyntax)?.Left ?? (statement.Expression as PostfixUnaryExpressionSyntax)?.Operand)
            is MemberAccessExpressionSyntax { Expression: IdentifierNameSyntax holder } ? holder.Identifier.ValueText : null;

    private void CheckInvariantsOnExit(IMethodSymbol method, Location exit)
    {
        _invariantType ??= _request.History.Count > 0 && HasInvariant(method.ContainingType) ? method.ContainingType : null;
        if (_invariantType is not null && _frame.This is not null && KeepsInvariant(method))
        {
            CheckInvariant(_frame.This, True, exit);
        }

        CheckOtherInstance(exit, true);
    }

    private void CheckOtherInstance(Location exit, bool mayBeWritten)
    {
        if (mayBeWritten && _any is var (instance, isWritten))
        {
            CheckInvariant(new ValuePlace(_invariantType, instance), And(_ir.Load(isWritten), IsOther(instance)), exit, "another instance");
        }
    }

    private void CheckInvariantOfDefault(INamedTypeSymbol type)
    {
        _invariantType = type;
        CheckInvariant(new ValuePlace(type, Default(type)), True, type.Locations[0], "the default value");
    }

    /// <summary>A non-private member assumes its object's invariant, which only the type's own code can have broken.</summary>
    private void RelyOnInvariant(Call call)
    {
        IMethodSymbol method = call.Method;
        bool mayBeOwn = _invariantType is not null && (_invariantType.DerivesFrom(method.ContainingType) || _invariantType.AllInterfaces.Any(face => face.OriginalDefinition.Same(method.ContainingType.OriginalDefinition)));
        if (_mode.InClause || call.Receiver is not { } receiver || !(mayBeOwn || HasInvariant(method.ContainingType)) || !KeepsInvariant(method) || method.MethodKind == MethodKind.Constructor)
        {
            return;
        }

        // An inherited member gets to the type's own only by a virtual call.
        if (Checks && mayBeOwn && (HasInvariant(method.ContainingType) || (IsOwnObject(receiver) && method.Name != nameof(GetType) && (call.IsVirtual || CallsVirtually(method)))))
        {
            Expr isOwn = receiver is not ValuePlace { Type.IsReferenceType: true } target ? Bool(receiver == _root.This)
                : Or(_root.This is null ? False : Not(IsOther(target.Value)), _any is var (instance, isWritten) ? And(_ir.Load(isWritten), Equal(instance, target.Value)) : False);
            Place subject = receiver is ValuePlace value ? value with { Type = _invariantType } : receiver;
            CheckInvariant(subject, isOwn, call.Syntax.GetLocation(), $"before the call of '{(method.AssociatedSymbol ?? method).Name}'");
        }

        if (HasInvariant(method.ContainingType))
        {
            AssumeInvariant(method.ContainingType, receiver, True);
        }
    }

    // A type's own code may read its auto-properties while the invariant is broken; other code never meets it so.
    private void AssumeInvariantFromOutside(Call getter)
    {
        INamedTypeSymbol type = getter.Method.ContainingType;
        if (!_mode.InClause && _frame == _root && getter.Receiver is { } receiver && HasInvariant(type) && KeepsInvariant(getter.Method) && !IsWithin(_root.Owner.ContainingType))
        {
            AssumeInvariant(type, receiver, True);
        }

        bool IsWithin(INamedTypeSymbol? inner) => inner is not null && (inner.DerivesFrom(type) || IsWithin(inner.ContainingType));
    }

    private bool IsOwnObject(Place receiver) => receiver is ValuePlace value && value.Value == (_root.This as ValuePlace)?.Value;

    private bool CallsVirtually(IMethodSymbol method) => _code.BodyOf(method, _cancellation) is not { } body || Leaks.LetsThisOut(body.Root);

    private void RestoreInvariant(Call call, Expr isAllowed)
    {
        if (_mode.InClause || call.Receiver is not { } receiver || !HasInvariant(call.Method.ContainingType))
        {
            return;
        }

        if (KeepsInvariant(call.Method))
        {
            AssumeInvariant(call.Method.ContainingType, receiver, ForReplay ? False : isAllowed);
        }
        else if (receiver is ValuePlace { Type.IsReferenceType: true } target)
        {
            NoteWrittenInstance(call.Method, target.Value);
        }
        else if (Access.MayMutate(call.Method))
        {
            NoteWrittenStruct(receiver, call.Syntax);
        }
    }

    /// <summary>The invariant that a call in a clause needs before its callee's postconditions apply.</summary>
    private Expr InvariantFor(Call call)
    {
        Expr all = True;
        if (call.Receiver is { } receiver && HasInvariant(call.Method.ContainingType) && KeepsInvariant(call.Method) && _root.Owner.ContainingType.DerivesFrom(call.Method.ContainingType))
        {
            ForEachInvariant(call.Method.ContainingType, receiver, _mode.AsFact, (_, holds) => all = _ir.Bounded(And(all, holds)));
        }

        return all;
    }
}
