using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Clauses;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Summaries;
using static VerifyAnalyzer.Analyzer.Ir.Exprs;

namespace VerifyAnalyzer.Analyzer.Lowering;

// What a call writes, and what [Pure] and [Modifies] let the member itself write.
internal sealed partial class Lowerer
{
    private List<Footprint>? _permissions;

    private enum FootprintKind
    {
        /// <summary>A field of an object, or a static if there is no owner.</summary>
        Member,
        Elements,

        /// <summary>The state of a library object.</summary>
        Collection,

        /// <summary>What this compilation cannot name, of an object or among the statics.</summary>
        Hidden,

        /// <summary>The elements of a hidden member, which the object may share with anyone.</summary>
        HiddenElements,

        /// <summary>A variable, or what a ref parameter points at.</summary>
        Variable,
    }

    private bool IsLimited
    {
        get
        {
            Frame? frame = _frame;
            while (frame is { IsDeferred: false })
            {
                frame = frame.Caller;
            }

            return _permissions is not null && frame is null && !_mode.InClause;
        }
    }

    private void LimitWrites()
    {
        if (!Probes && _root is { Checks: true, Owner: IMethodSymbol method, Contract: var contract } && (contract.Modifies is not null || contract.Purity != Purity.None))
        {
            _permissions = FootprintsOf(OwnClauseFrame(method, null), method, contract);
            _permissions.AddRange(method.Parameters.Where(parameter => parameter.RefKind == RefKind.Out || (parameter.RefKind == RefKind.Ref && contract.Purity == Purity.None))
                .Select(parameter => _root.Parameters[parameter.Ordinal]).OfType<HeapPlace>().Select(FootprintOf));
        }
    }

    private List<Footprint> FootprintsOf(Call call, MemberContract contract) =>
        contract.Modifies is { IsEmpty: false } ? FootprintsOf(ClauseFrame(call, call.Method.OriginalDefinition), call.Method, contract) : [];

    private List<Footprint> FootprintsOf(Frame frame, IMethodSymbol method, MemberContract contract) => [.. (contract.Modifies?.AsEnumerable() ?? []).Select(entry =>
    {
        using Context inside = In(Reowned(frame, method, entry.Owner), _mode.AsFact);
        return FootprintOf(entry);
    })];

    private Footprint FootprintOf(FrameEntry entry)
    {
        switch (entry.Kind)
        {
            case FrameKind.HiddenStatics:
                return new Footprint(FootprintKind.Hidden, null, null);
            case FrameKind.HiddenElements:
                return new Footprint(FootprintKind.HiddenElements, null, entry.Target is { Type.IsReferenceType: true } owner ? Value(owner) : null);
            case FrameKind.HiddenState:
                Place whole = HolderOf(entry.Target!);
                return whole is ValuePlace { Type.IsReferenceType: true } instance ? new Footprint(FootprintKind.Hidden, null, instance.Value)
                    : (whole is HeapPlace cell ? FootprintOf(cell) : new Footprint(FootprintKind.Variable, null, null)) with { Place = whole };
            case FrameKind.Elements:
                ValuePlace sequence = Operand(entry.Target!);
                if (sequence.Type.ElementType() is null)
                {
                    return new Footprint(sequence.Type?.SpecialType == SpecialType.System_Array ? FootprintKind.Elements : FootprintKind.Collection, null, sequence.Value) { OwnerType = sequence.Type };
                }

                return FootprintOf(sequence);
            default:
                Place place = entry.Target is CallNode getter && StorageBehind(CallOf(getter) with { Receiver = getter.Receiver is null ? null : HolderOf(getter.Receiver) }) is { } storage ? storage : TargetOf(entry.Target!);
                (Place root, string path) = (place, "");
                for (; root is FieldPlace field; root = field.Parent)
                {
                    path = PathOf(field, path);
                }

                Footprint around = root is HeapPlace heap ? FootprintOf(heap) : new Footprint(FootprintKind.Variable, null, null);
                return root == place && around.Kind != FootprintKind.Variable ? around : around with { Path = path, Place = place };
        }
    }

    /// <summary>The elements of an array or a span.</summary>
    private Footprint FootprintOf(ValuePlace sequence)
    {
        View view = ViewOf(sequence);
        return new Footprint(FootprintKind.Elements, null, view.Owner) { Region = view.Region, Index = sequence.Type.IsSpan() ? view.Offset : null, Count = sequence.Type.IsSpan() ? view.Length : null };
    }

    private static string PathOf(FieldPlace field, string inner) => field is { Index: >= 0, Layout.MayOverlap: false } ? $"{field.Index}.{inner}" : "";

    private Footprint FootprintOf(HeapPlace place)
    {
        Storage storage = _heap[place.Region];
        FootprintKind kind = storage.IsLibraryState ? FootprintKind.Collection
            : storage.IsArrayElements ? FootprintKind.Elements
            : place.Region.Kind == RegionKind.Cell || (place.Region.Kind == RegionKind.Global && storage.Holder is null) ? FootprintKind.Variable
            : FootprintKind.Member;
        bool hasIndex = place.Region.Kind == RegionKind.Elements;
        return new Footprint(kind, kind == FootprintKind.Member ? storage.Member : null, place.Region.Kind == RegionKind.Global ? null : place.Owner)
        {
            Region = place.Region,
            Index = hasIndex ? place.Index : null,
            Count = hasIndex ? One : null,
        };
    }

    private void Overwrite(Footprint footprint, Cause cause, SyntaxNode syntax)
    {
        if (footprint.Place is { } place)
        {
            using Context callee = In(_mode with { IsSilent = true });
            ForgetPlace(place, cause, syntax);
            return;
        }

        CheckWrite(footprint, syntax);
        if (footprint is { Kind: FootprintKind.Collection, Region: null })
        {
            ForgetViewsInto(footprint.OwnerType, cause);
        }

        _libraryWrites += footprint.Kind is FootprintKind.Collection or FootprintKind.HiddenElements ? 1 : 0;
        RegionFilter regions = footprint switch
        {
            { Region: { } named } => region => region == named,
            { Kind: FootprintKind.Collection } => region => _heap.IsMutable(region) && (region == _heap.Unnamed || _heap[region].MayBeLibraryStateOf(footprint.OwnerType)),
            { Kind: FootprintKind.Elements } => region => _heap[region].IsArrayElements || region == _heap.Unnamed,
            { Kind: FootprintKind.HiddenElements } => region => _heap.IsMutable(region) && _heap[region] is { Member: null } or { IsLibraryState: true } or { IsAddressable: true },
            _ => region => region == _heap.Unnamed || (_heap.IsMutable(region) && _heap[region].Member is { } member && (region.Kind == RegionKind.Global) == (footprint.Owner is null)
                && Clauses.Binding.Visibility.IsHiddenFrom(_code.Compilation.Assembly, (member as IFieldSymbol)?.AssociatedSymbol ?? member)),
        };
        _ir.Emit(new Forget(regions, cause) { Owner = footprint.Kind == FootprintKind.HiddenElements ? null : footprint.Owner, Index = footprint.Index, Count = footprint.Count });
    }

    // A ref or a span may point at a collection's items. Once the items' region exists, forgetting it reaches those too.
    private void ForgetViewsInto(ITypeSymbol? collection, Cause cause)
    {
        if (collection?.TypeKind != TypeKind.Class)
        {
            _ir.Emit(new Forget(_heap.IsView, cause));
        }

        for (ITypeSymbol? type = collection; type is not null; type = type.BaseType)
        {
            foreach (IMethodSymbol items in type.GetMembers().Where(HeapLayout.IsMarshalled).OfType<IMethodSymbol>().Where(getter => !getter.IsSource()))
            {
                _heap.LibraryState(items, Erased(items.ReturnType), isMutable: true);
            }
        }
    }

    private void Overwrite(Effects effects, ValuePlace? receiver, Cause cause, SyntaxNode syntax)
    {
        bool hasOwner = receiver is { Type.IsReferenceType: true };
        if (effects.WritesLibraryState || effects.Elements.Count > 0 || effects.Members.Any(member => !member.IsStatic))
        {
            CheckWrite(null, syntax);
        }

        _libraryWrites += effects.WritesLibraryState ? 1 : 0;
        if (IsLimited && !effects.WritesNothing)
        {
            Expr isAllowed = effects.Members.Where(member => member.IsStatic).Select(member => new Footprint(FootprintKind.Member, member, null))
                .Concat(effects.OwnMembers.Where(_ => hasOwner).Select(member => new Footprint(FootprintKind.Member, member, receiver!.Value)))
                .OrderBy(footprint => footprint.Member!.Name, StringComparer.Ordinal).Aggregate(True, (all, write) => _ir.Bounded(And(all, IsPermitted(write))));
            CheckFrame(isAllowed, syntax);
        }

        if (effects.WritesOthers || effects.OwnMembers.Count > 0)
        {
            _ir.Emit(new Forget(_heap.WrittenBy(effects), cause));
        }

        if (effects.OwnMembers.Count > 0 && hasOwner)
        {
            _ir.Emit(new Forget(region => region == _heap.Unnamed || (_heap.IsMutable(region) && _heap[region].Member is { } member && effects.OwnMembers.Contains(member)), cause) { Owner = receiver!.Value });
        }
    }

    /// <summary>A write, or one that may go anywhere if null.</summary>
    private void CheckWrite(Footprint? write, SyntaxNode syntax)
    {
        if (IsLimited && write is not { Kind: FootprintKind.Variable, Owner: null })
        {
            if (write is null)
            {
                ExactIf(False, syntax);
            }

            CheckFrame(write is null ? Perhaps(new Cause(CauseKind.CallEffect, syntax)) : IsPermitted(write), syntax);
        }
    }

    private Expr IsPermitted(Footprint write)
    {
        Expr isPermitted = write is { Owner: { } owner, Kind: not (FootprintKind.Variable or FootprintKind.HiddenElements) } ? IsFresh(owner) : False;
        foreach (Footprint permission in _permissions!.Where(permission => permission.Kind == write.Kind && permission.Member.Same(write.Member)
            && permission.Owner is null == write.Owner is null && write.Path.StartsWith(permission.Path, StringComparison.Ordinal)))
        {
            Expr isInside = permission.Index is null ? True : write.Index is null ? False
                : And(LessOrEqual(permission.Index, write.Index), LessOrEqual(Add(write.Index, write.Count!), Add(permission.Index, permission.Count!)));
            isPermitted = _ir.Bounded(Or(isPermitted, And(write.Owner is null ? True : Equal(write.Owner, permission.Owner!), isInside)));
        }

        return write.Count is null ? isPermitted : Or(isPermitted, Equal(write.Count, Zero));
    }

    private void CheckStaticRead(ISymbol member, SyntaxNode syntax) =>
        CheckDeterminism(_root.Contract.Purity != Purity.Function || ConstantStatics.IsConstant(_code, member, syntax), syntax, member is not IFieldSymbol { IsReadOnly: true }, CauseKind.SharedState);

    private void CheckDeterminism(bool isDeterministic, SyntaxNode syntax, bool isCertain = false, CauseKind kind = CauseKind.CallEffect)
    {
        if (!isDeterministic && IsLimited && _root.Contract.Purity == Purity.Function)
        {
            CheckFrame(isCertain ? False : Perhaps(new Cause(kind, syntax)), syntax);
        }
    }

    // A write inside a callee that is seen through is the fault of the member's own call.
    private void CheckFrame(Expr isPermitted, SyntaxNode syntax)
    {
        for (Frame? frame = _frame; frame is not null; frame = frame.Caller)
        {
            syntax = frame.CallSite ?? syntax;
        }

        Check(new Obligation(ObligationKind.Frame, syntax.GetLocation(), syntax.ToString()) { Subject = _root.Contract.Purity == Purity.None ? "Modifies" : "Pure" }, isPermitted);
    }

    /// <summary>Some storage: <see cref="Count"/> indexes from <see cref="Index"/>, or all of them.</summary>
    private sealed record Footprint(FootprintKind Kind, ISymbol? Member, Expr? Owner)
    {
        public ITypeSymbol? OwnerType { get; init; }

        public Region? Region { get; init; }

        public Expr? Index { get; init; }

        public Expr? Count { get; init; }

        /// <summary>The indexes of the fields that lead to a part of a struct, each followed by a dot.</summary>
        public string Path { get; init; } = "";

        /// <summary>For a struct's field or a variable, which is written through its place.</summary>
        public Place? Place { get; init; }
    }
}
