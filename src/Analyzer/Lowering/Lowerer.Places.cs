using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Summaries;
using static VerifyAnalyzer.Analyzer.Ir.Exprs;

namespace VerifyAnalyzer.Analyzer.Lowering;

// Finding, reading and writing storage.
internal sealed partial class Lowerer
{
    // The objects that initializers, conditional accesses and property patterns leave implicit, innermost last.
    private readonly List<Place> _implicitReceivers = [];
    private readonly List<Place> _conditionalReceivers = [];
    private int _libraryWrites;
    private int _mutableReads;

    /// <summary>Evaluates an expression up to, but not including, reading it.</summary>
    private Place PlaceOf(IOperation operation)
    {
        using Context nested = Deeper();
        ITypeSymbol? type = TypeOf(operation);
        return operation switch
        {
            { ConstantValue.HasValue: true } => new ValuePlace(type, Value(operation)),
            ILocalReferenceOperation local => Lookup(local.Local, local.Syntax),
            IParameterReferenceOperation parameter => Lookup(parameter.Parameter, parameter.Syntax),
            IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance } when ThisPlace() is { } self => self,
            IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ImplicitReceiver } when _implicitReceivers.Count > 0 => _implicitReceivers[_implicitReceivers.Count - 1],
            IInstanceReferenceOperation or IInterpolatedStringHandlerArgumentPlaceholderOperation => new UnknownPlace(type, NotModelled(operation.Syntax)),
            IConditionalAccessInstanceOperation => _conditionalReceivers[_conditionalReceivers.Count - 1],
            IDeclarationExpressionOperation declaration => PlaceOf(declaration.Expression),
            IDiscardOperation => Scratch(type, Default(type)),
            IFieldReferenceOperation field => FieldOf(HolderOf(field.Instance), _frame.Types.Apply(field.Field), field.Syntax),
            IEventReferenceOperation reference => MemberPlace(HolderOf(reference.Instance), reference.Event, type!, reference.Syntax),
            IPropertyReferenceOperation property => PropertyOf(property),
            IArrayElementReferenceOperation element => ElementOf(element),
            IImplicitIndexerReferenceOperation indexer => ImplicitIndexer(indexer),
            IInvocationOperation call => Invocation(call),
            IConditionalOperation { IsRef: true } choice => ChoiceOf(choice),
            ISimpleAssignmentOperation { IsRef: true } rebinding => Rebind(rebinding),
            IInlineArrayAccessOperation access => InlineElement(access),
            { Kind: OperationKind.None, Syntax: PrefixUnaryExpressionSyntax or ElementAccessExpressionSyntax } => PointerAccess(operation),
            { Kind: OperationKind.None, IsImplicit: true, ChildOperations.Count: 1 } when operation.ChildOperations.First().Type is IPointerTypeSymbol => PointerAccess(operation),
            _ when operation.Kind is OperationKind.None or OperationKind.DynamicMemberReference or OperationKind.DynamicIndexerAccess or OperationKind.FunctionPointerInvocation
                && Access.IsWritten(operation) => UnmodelledPlace(operation),
            _ => new ValuePlace(type, Compute(operation)),
        };
    }

    private UnknownPlace UnmodelledPlace(IOperation operation)
    {
        Unmodelled(operation);
        return new UnknownPlace(TypeOf(operation), NotModelled(operation.Syntax));
    }

    private UnknownPlace InlineElement(IInlineArrayAccessOperation access)
    {
        EscapeThrough(Reached(PlaceOf(access.Instance)));
        Expr length = Int(access.Instance.Type!.GetAttributes().First(attribute => attribute.AttributeClass?.Name == "InlineArrayAttribute").ConstructorArguments[0].Value as int? ?? 0);
        if (access.Argument.Type.Is("System", "Range"))
        {
            Expr[] range = StartAndCount(access.Argument, () => length);
            RequirePart(range[0], range[1], length, access.Syntax);
        }
        else
        {
            RequireIndex(_ir.Bounded(access.Argument.Type.IsPrimitive() ? Value(access.Argument) : OffsetOf(access.Argument)(() => length)), length, access.Syntax);
        }

        return new UnknownPlace(TypeOf(access), NotModelled(access.Syntax));
    }

    private UnknownPlace PointerAccess(IOperation access)
    {
        foreach (IOperation operand in access.ChildOperations)
        {
            EscapeThrough(PlaceOf(operand));
        }

        MayThrow(access.Syntax);
        return new UnknownPlace(TypeOf(access), NotModelled(access.Syntax));
    }

    private Place Rebind(ISimpleAssignmentOperation rebinding)
    {
        if (rebinding.Target is IFieldReferenceOperation { Instance: { } holder })
        {
            ForgetPlace(PlaceOf(holder), NotModelled(rebinding.Syntax), rebinding.Syntax);
        }

        Place target = Reached(PlaceOf(rebinding.Value));
        EscapeThrough(target);
        return target;
    }

    private ChoicePlace ChoiceOf(IConditionalOperation choice)
    {
        Expr condition = _ir.Define(AsBool(Value(choice.Condition)));
        Place? first = null, second = null;
        _ir.If(condition, () => first = Held(Reached(PlaceOf(choice.WhenTrue))), () => second = Held(Reached(PlaceOf(choice.WhenFalse!))));
        return new ChoicePlace(TypeOf(choice), condition, Released(first!), Released(second!));

        // A place names temporaries of its own branch, so they cross the join in variables.
        Place Held(Place place) => place switch
        {
            HeapPlace heap => heap with { Origin = null, Owner = new Load(Keep(heap.Owner, Domain.AnyReference)), Index = new Load(Keep(heap.Index, Domain.Unbounded)) },
            FieldPlace field => field with { Parent = Held(field.Parent) },
            ChoicePlace inner => new ChoicePlace(inner.Type, new Load(Keep(inner.Condition, Domain.Boolean)), Held(inner.WhenTrue), Held(inner.WhenFalse)),
            ValuePlace value => Scratch(value.Type, value.Value),
            _ => place,
        };

        Place Released(Place place) => place switch
        {
            HeapPlace heap => heap with { Owner = _ir.Define(heap.Owner), Index = _ir.Define(heap.Index) },
            FieldPlace field => field with { Parent = Released(field.Parent) },
            ChoicePlace inner => new ChoicePlace(inner.Type, _ir.Define(inner.Condition), Released(inner.WhenTrue), Released(inner.WhenFalse)),
            _ => place,
        };

        Variable Keep(Expr value, Domain domain)
        {
            Variable kept = _ir.NewVariable("reference", domain);
            _ir.Assign(kept, value);
            return kept;
        }
    }

    /// <summary>The place of a struct, or the value of a reference, whose field is meant.</summary>
    private Place? HolderOf(IOperation? instance) =>
        instance is null ? null : TypeOf(instance) is { IsReferenceType: false } ? Settled(PlaceOf(instance)) : new ValuePlace(TypeOf(instance), Value(instance));

    /// <summary>Calls a property's getter now, so that the place can be used more than once.</summary>
    private Place Settled(Place place) => place is PropertyPlace ? Frozen(place) : place;

    private Place FieldOf(Place? holder, IFieldSymbol field, SyntaxNode syntax)
    {
        ITypeSymbol type = Erased(field.Type);
        if (field.RefKind != RefKind.None || field.IsFixedSizeBuffer)
        {
            return new UnknownPlace(type, NotModelled(syntax));
        }

        if (field.IsStatic && field.Name == nameof(string.Empty) && field.ContainingType.IsString())
        {
            return new ValuePlace(type, new Text(""));
        }

        Place place = MemberPlace(holder, field, type, syntax);
        return place is not HeapPlace heap ? place : heap with
        {
            IsVolatile = field.IsVolatile,
            MayOverlap = field.IsSource() ? field.HasAttribute("System.Runtime.InteropServices", "FieldOffsetAttribute")
                : field is { IsStatic: false, ContainingType.IsGenericType: false } && CompiledLayout.IsExplicit(field.ContainingType),
        };
    }

    private Place MemberPlace(Place? holder, ISymbol member, ITypeSymbol type, SyntaxNode syntax)
    {
        if (holder is null)
        {
            CheckStaticRead(member, syntax);
            MayThrow(syntax, null, nameof(TypeInitializationException));
            return new HeapPlace(type, _heap.Member(member, type, Map(member.ContainingType)), Zero, Zero) { Origin = (new ValuePlace(Map(member.ContainingType), Zero), syntax) };
        }

        if (member.ContainingType.IsValueType)
        {
            StructLayout? layout = _types.LayoutOf(holder.Type!);
            return new FieldPlace(type, holder, layout, layout?.IndexOf(member) ?? -1, syntax);
        }

        var owner = new ValuePlace(Erased(member.ContainingType), Read(holder));
        return new HeapPlace(type, _heap.Member(member, type, member.ContainingType), owner.Value, Zero) { Dereference = syntax, Origin = (owner, syntax) };
    }

    private Place PropertyOf(IPropertyReferenceOperation reference)
    {
        IPropertySymbol property = reference.Property;
        ITypeSymbol? type = TypeOf(reference);
        if (property.ContainingType.IsAnonymousType)
        {
            Expr owner = Value(reference.Instance!);
            RequireObject(owner, reference.Syntax);
            return new ValuePlace(type, AnonymousMember(owner, reference));
        }

        // A constructor assigns a get-only auto-property through its field.
        bool isAssigned = reference.Parent is IAssignmentOperation or IIncrementOrDecrementOperation or ITupleOperation && Access.IsWritten(reference);
        if (isAssigned && property is { RefKind: RefKind.None, SetMethod: null } && property.BackingField() is { } field)
        {
            Place storage = FieldOf(HolderOf(reference.Instance), _frame.Types.Apply(field), reference.Syntax);
            return reference.Parent is ISimpleAssignmentOperation or ITupleOperation || (!property.IsOverridable() && property.GetMethod!.AutoField() is not null) ? storage
                : new PropertyPlace(type, property, Evaluate(_frame.Types.Apply(property.GetMethod!), reference.Instance, reference.Arguments, reference.Syntax, null)) { Storage = storage };
        }

        IMethodSymbol accessor = _frame.Types.Apply(((isAssigned ? property.Setter() : null) ?? property.Getter() ?? property.Setter())!);
        Call access = Evaluate(accessor, reference.Instance, reference.Arguments, reference.Syntax, reference.ConstrainedToType);
        return isAssigned && property.RefKind == RefKind.None ? new PropertyPlace(type, property, access) : Invoke(access);
    }

    private Expr Read(Place place)
    {
        switch (place)
        {
            case ValuePlace value:
                return value.Value;
            case VariablePlace variable:
                return _ir.Load(variable.Variable);
            case HeapPlace heap:
                Reach(heap);
                if (heap.Origin is var (holder, _))
                {
                    AssumeFieldFacts(_heap[heap.Region].Member, holder);
                    AssumeDefaultComparer(heap);
                    AssumeInvariantWasKept(holder);
                    NoteReadOfContents(heap);
                }

                return Spellable(ReadHeap(heap.Region, heap.Owner, heap.Index), _heap[heap.Region] is { IsLibraryState: true, Mutability: Mutability.Never } ? null : heap.Type);
            case FieldPlace { Index: >= 0 } field:
                var whole = new ValuePlace(field.Parent.Type, Read(field.Parent));
                AssumeFieldFacts(field.Layout!.Members[field.Index], whole);
                return _ir.Bounded(Project(field.Layout.Domain, whole.Value, field.Index));
            case FieldPlace untracked:
                Read(untracked.Parent);
                return Unknown(untracked.Type, NotModelled(untracked.Syntax));
            case ChoicePlace choice:
                return ReadEither(choice);
            case PropertyPlace property:
                return Read(Invoke(property.Access with { Method = _frame.Types.Apply(property.Property.Getter()!) }));
            default:
                return Unknown(place.Type, ((UnknownPlace)place).Cause);
        }
    }

    private Expr ReadEither(ChoicePlace choice) => Choose(choice.Condition, () => Read(choice.WhenTrue), () => Read(choice.WhenFalse), choice.Type);

    private Expr ReadHeap(Region region, Expr owner, Expr index)
    {
        Storage storage = _heap[region];
        _foreignReads += storage.Mutability == Mutability.Never || (region.Kind == RegionKind.Field && owner == (_root.This as ValuePlace)?.Value) ? 0 : 1;
        _mutableReads += storage.Mutability == Mutability.Never ? 0 : 1;
        bool isCurrent = storage.Mutability == Mutability.Never || (region.Kind == RegionKind.Global && storage.Member is ILocalSymbol or IParameterSymbol);
        return _ir.Define(new Read(region, owner, AsInt(index), isCurrent ? null : _mode.At));
    }

    // An assignment checks its target only after its value has been computed, so the checks wait for the access itself.
    private void Reach(HeapPlace place)
    {
        if (place.Dereference is { } syntax)
        {
            RequireObject(place.Owner, syntax);
        }

        place.CheckBounds?.Invoke();
        if (place.IsVolatile)
        {
            Synchronize(place.Dereference ?? _root.Body?.Syntax ?? SyntaxOf(_root.Owner));
        }
    }

    /// <summary>Makes the checks that taking a reference makes.</summary>
    private Place Reached(Place place)
    {
        switch (Settled(place))
        {
            case HeapPlace heap:
                Reach(heap);
                CheckElementType(heap, heap.Dereference);
                return heap with { Dereference = null, CheckBounds = null };
            case FieldPlace field:
                return field with { Parent = Reached(field.Parent) };
            case var other:
                return other;
        }
    }

    /// <summary>The path names the part of a struct that changes, where the rest stays as it was.</summary>
    private void Write(Place place, Expr value, SyntaxNode syntax, string path = "")
    {
        value = _request.Doubt is { NamesAssignments: true } ? Named(value, place.Type, syntax) : value;
        switch (place)
        {
            case VariablePlace:
                Initialize(place, value);
                break;
            case HeapPlace heap when !_mode.InClause:
                Reach(heap);
                CheckWrite(FootprintOf(heap) with { Path = path }, syntax);
                AsNestedType(heap.Origin?.Holder, _heap[heap.Region].Member, syntax, () => WriteHeap(heap, value, syntax));
                break;
            case FieldPlace field:
                Expr whole = WithField(field, value);
                ISymbol? member = field.Index < 0 ? null : field.Layout!.Members[field.Index];
                AsNestedType(field.Parent, member, syntax, () => Write(field.Parent, whole, syntax, PathOf(field, path)));
                NoteWrittenStruct(field.Parent, syntax);
                CheckFieldFacts(member, field.Parent == _root.This ? field.Parent : new ValuePlace(field.Parent.Type, whole), field.Syntax);
                break;
            case ChoicePlace choice:
                _ir.If(choice.Condition, () => Write(choice.WhenTrue, value, syntax), () => Write(choice.WhenFalse, value, syntax));
                break;
            case PropertyPlace { Storage: { } storage }:
                Write(storage, value, syntax);
                break;
            case PropertyPlace { Access: var access } property:
                Invoke(access with { Arguments = [.. access.Arguments, new ValuePlace(property.Type, value)] });
                break;
            case UnknownPlace unknown when !_mode.InClause:
                EscapeValue(value, unknown.Type);
                CheckWrite(null, syntax);
                _ir.Emit(new Forget(_heap.IsWritable, unknown.Cause));
                MayThrow(syntax);
                break;
        }
    }

    // The array may be of a more derived element type.
    private void CheckElementType(HeapPlace place, SyntaxNode? syntax)
    {
        if (syntax is not null && _heap[place.Region].IsArrayElements && place.Type is { IsValueType: false, IsSealed: false } or IArrayTypeSymbol)
        {
            MayThrow(syntax, null, nameof(ArrayTypeMismatchException));
        }
    }

    private void WriteHeap(HeapPlace place, Expr value, SyntaxNode syntax)
    {
        Storage storage = _heap[place.Region];
        CheckElementType(place, syntax);
        if (place.MayOverlap)
        {
            _ir.Emit(new Forget(region => region.Kind == RegionKind.Field && _heap.IsWritable(region), NotModelled(syntax)) { Owner = place.Owner });
        }

        _libraryWrites += storage.IsLibraryState ? 1 : 0;
        NoteWrittenInstance(storage.Member, place.Owner);
        _ir.Emit(new Store(place.Region, place.Owner, AsInt(place.Index), As(place.Region.Domain, value)));
        if (place.Origin is var (holder, origin))
        {
            CheckFieldFacts(storage.Member, holder, origin);
        }
    }

    /// <summary>Gives a variable, or a field of an object that is being set up, its first value.</summary>
    private void Initialize(Place place, Expr value)
    {
        switch (place)
        {
            case VariablePlace variable:
                _ir.Assign(variable.Variable, value);
                if (variable.IsCaptured)
                {
                    EscapeValue(value, variable.Type);
                }

                break;
            case HeapPlace heap:
                _ir.Emit(new Store(heap.Region, heap.Owner, AsInt(heap.Index), As(heap.Region.Domain, value)) { Initializes = heap.Region.Kind != RegionKind.Global });
                break;
            case FieldPlace field:
                Initialize(field.Parent, WithField(field, value));
                break;
        }
    }

    private Expr WithField(FieldPlace field, Expr value)
    {
        Expr before = Read(field.Parent);
        if (field.Index < 0 || field.Layout!.MayOverlap)
        {
            EscapeValue(before, field.Parent.Type);
            EscapeValue(value, field.Type);
            before = Unknown(field.Parent.Type, NotModelled(field.Syntax));
        }

        if (field.Index < 0)
        {
            return before;
        }

        Domain domain = field.Layout!.Domain;
        var parts = new Expr[domain.Fields.Length];
        for (int i = 0; i < parts.Length; i++)
        {
            parts[i] = i == field.Index ? value : Project(domain, before, i);
        }

        return _ir.Define(Exprs.Construct(domain, parts));
    }
}
