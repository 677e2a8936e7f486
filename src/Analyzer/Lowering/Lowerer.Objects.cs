using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Summaries;
using static VerifyAnalyzer.Analyzer.Ir.Exprs;

namespace VerifyAnalyzer.Analyzer.Lowering;

// Creating objects and structs: constructors, initializers and with.
internal sealed partial class Lowerer
{
    // The locals that only ever hold one new object, and its type.
    private readonly Dictionary<ILocalSymbol, ITypeSymbol> _exactTypes = new(SymbolEqualityComparer.Default);

    private ITypeSymbol? ExactTypeOf(IOperation? value) => value is IObjectCreationOperation ? TypeOf(value)
        : value is ILocalReferenceOperation { Local: var local } && _exactTypes.TryGetValue(local, out ITypeSymbol? type) ? Map(type) : null;

    private Expr CreateObject(IObjectCreationOperation creation)
    {
        ITypeSymbol type = TypeOf(creation)!;
        if (creation.Constructor is null || (type.IsValueType && creation.Constructor is { IsImplicitlyDeclared: true, Parameters.IsEmpty: true }))
        {
            return Initialized(Scratch(type, Default(type)), creation.Initializer);
        }

        Call call = Evaluate(_frame.Types.Apply(creation.Constructor), null, creation.Arguments, creation.Syntax, null);
        Expr made = NewObject(call.Method, type, call.Arguments, creation.Syntax);
        return creation.Initializer is null ? made : Initialized(type.IsValueType ? Scratch(type, made) : new ValuePlace(type, made), creation.Initializer);
    }

    private Expr CreateGeneric(ITypeParameterObjectCreationOperation creation)
    {
        Expr made = UnknownCall(TypeOf(creation), creation.Syntax);
        _ir.Assume(TypeOf(creation)!.IsReferenceType ? NotEqual(made, Null) : True);
        return Initialized(Scratch(TypeOf(creation), made), creation.Initializer);
    }

    private Expr NewObject(IMethodSymbol constructor, ITypeSymbol type, Place[] arguments, SyntaxNode syntax)
    {
        if (Intrinsics.Of(constructor) is var intrinsic and not Intrinsic.None)
        {
            return Read(CallIntrinsic(intrinsic, new Call(constructor, null, arguments, syntax)));
        }

        if (type.IsValueType)
        {
            Place value = Scratch(type, Default(type));
            Invoke(new Call(constructor, value, arguments, syntax));
            return Read(value);
        }

        if (_mode.InClause)
        {
            return UnknownObject(type, NotModelled(syntax));
        }

        // An empty string is shared, so a new one need not be fresh.
        MayRunOutOfMemory(syntax);
        Expr made = type.IsString() ? UnknownObject(type, NotModelled(syntax)) : Allocate();
        if (!ForReplay && type.IsSource())
        {
            _ir.Assume(HasType(made, type, syntax));
        }

        Invoke(new Call(constructor, new ValuePlace(type, made), arguments, syntax));
        return made;
    }

    /// <summary>What a constructor does before its own body.</summary>
    private void RunConstructorPrologue(IMethodSymbol constructor, SyntaxNode syntax)
    {
        IInvocationOperation? chained = Code.ChainedCall(_frame.Body);
        var type = (INamedTypeSymbol)Map(constructor.OriginalDefinition.ContainingType);
        bool delegates = chained is not null && chained.TargetMethod.ContainingType.OriginalDefinition.Same(type.OriginalDefinition)
            && !(type.IsValueType && chained.TargetMethod.IsImplicitlyDeclared);
        if (!delegates)
        {
            InitializeFields(constructor, type, syntax);
        }

        if (_isUnderConstruction && _frame == _root && !delegates && type.IsReferenceType && !Leaks.KeepsThis(_code, chained?.TargetMethod ?? _code.ImplicitBase(type), _cancellation))
        {
            FinishConstruction();
            _isUnderConstruction = false;
        }

        if (chained is not null && (delegates || type.IsReferenceType))
        {
            Call call = Evaluate(_frame.Types.Apply(chained.TargetMethod), null, chained.Arguments, chained.Syntax, null);
            Invoke(call with { Receiver = _frame.This, IsChained = true, Syntax = chained.IsImplicit ? syntax : chained.Syntax });
            if (delegates && _frame == _root)
            {
                AssumeFactsOfConstructed();
            }
        }
        else if (type is { IsReferenceType: true, BaseType: not null })
        {
            CallImplicitBase(_code.ImplicitBases(type), syntax);
        }
    }

    private void CallImplicitBase(List<IMethodSymbol> candidates, SyntaxNode syntax)
    {
        if (candidates is [var only])
        {
            Run(only);
            return;
        }

        foreach (IMethodSymbol candidate in Checks || IsCheckedForTermination ? candidates : [])
        {
            Aside(syntax, () => Run(candidate));
        }

        EscapeThrough(_frame.This!);
        UnknownCall(null, syntax);

        void Run(IMethodSymbol inherited) => Invoke(new Call(inherited, _frame.This, DefaultArguments(inherited, syntax), syntax) { IsChained = true });
    }

    private void InitializeFields(IMethodSymbol constructor, INamedTypeSymbol type, SyntaxNode syntax)
    {
        Place self = _frame.This!;
        foreach (ISymbol member in type.IsReferenceType ? type.GetMembers().AsEnumerable() : [])
        {
            if (member is IFieldSymbol { IsStatic: false } or IEventSymbol { IsStatic: false, AddMethod.IsImplicitlyDeclared: true })
            {
                Place place = StorageOf(self, member, syntax);
                Initialize(place, Default(place.Type));
            }
        }

        if (constructor.IsCopyConstructor())
        {
            return;
        }

        // Positional properties come first in the part that declares them.
        IReadOnlyList<Body> initializers = _code.InitializersOf(type, _cancellation);
        bool isPositional = type.IsRecord && constructor.IsPrimaryConstructor();
        int part = isPositional ? Code.PlaceIn(type, constructor.DeclaringSyntaxReferences[0].GetSyntax(_cancellation)).Part : 0;
        int earlier = part == 0 ? 0 : initializers.Count(body => Code.PlaceIn(type, body.Syntax).Part < part);
        RunInitializers(initializers.Take(earlier), self, syntax);
        foreach (IParameterSymbol parameter in isPositional ? constructor.Parameters.AsEnumerable() : [])
        {
            if (type.GetMembers(parameter.Name).FirstOrDefault() is IPropertySymbol property && _code.Source.DeclarationsOf(property.OriginalDefinition).FirstOrDefault() is ParameterSyntax)
            {
                Initialize(StorageOf(self, property, syntax), Read(_frame.Parameters[parameter.Ordinal]));
            }
        }

        RunInitializers(initializers.Skip(earlier), self, syntax);
    }

    private void RunInitializers(IEnumerable<Body> initializers, Place self, SyntaxNode syntax)
    {
        foreach (Body body in initializers)
        {
            var initializer = (ISymbolInitializerOperation)body.Root;
            ISymbol member = (initializer as IFieldInitializerOperation)?.InitializedFields[0] ?? (ISymbol)((IPropertyInitializerOperation)initializer).InitializedProperties[0];
            Expr value;
            using (In(new Frame(member, _frame.Types, _frame) { Outer = _frame, Body = body, This = self, ScopeDepth = _scopes.Count }, _mode))
            {
                value = body.HasErrors ? UnknownCall(TypeOf(initializer.Value), syntax) : Value(initializer.Value);
            }

            Initialize(StorageOf(self, member is IFieldSymbol { AssociatedSymbol: IEventSymbol declared } ? declared : member, syntax), value);
        }
    }

    private Place StorageOf(Place self, ISymbol member, SyntaxNode syntax) => (member is IPropertySymbol property ? property.BackingField() : member) switch
    {
        IFieldSymbol field => FieldOf(self, _frame.Types.Apply(field), syntax),
        IEventSymbol declared => MemberPlace(self, declared, Map(declared.Type), syntax),
        _ => new UnknownPlace(null, NotModelled(syntax)),
    };

    private Expr Initialized(Place made, IObjectOrCollectionInitializerOperation? initializer)
    {
        if (initializer is not null && !(_mode.InClause && made.Type?.IsValueType != true))
        {
            RunInitializer(made, initializer);
            NoteWrittenStruct(made, initializer.Syntax);
        }

        return Read(made);
    }

    // A nested initializer's member is read again for each of its parts, and its arguments only once.
    private void RunInitializer(Place target, IObjectOrCollectionInitializerOperation initializer)
    {
        using Context deeper = Deeper();
        _implicitReceivers.Add(target);
        foreach (IOperation part in initializer.Initializers)
        {
            switch (part)
            {
                case IMemberInitializerOperation { InitializedMember: IFieldReferenceOperation field } nested:
                    Place inner = PlaceOf(field);
                    RunInitializer(inner, nested.Initializer);
                    NoteWrittenStruct(inner, nested.Syntax);
                    break;
                case IMemberInitializerOperation { InitializedMember: IPropertyReferenceOperation { Property: { RefKind: RefKind.None, GetMethod: { } getter } } property } nested:
                    Call get = Evaluate(_frame.Types.Apply(getter), property.Instance, property.Arguments, property.Syntax, null);
                    RunInitializer(new PropertyPlace(TypeOf(property), property.Property, get), nested.Initializer);
                    break;
                default:
                    Value(part);
                    break;
            }
        }

        _implicitReceivers.RemoveAt(_implicitReceivers.Count - 1);
    }

    private Expr CreateAnonymous(IAnonymousObjectCreationOperation creation)
    {
        var members = new List<(IOperation Target, Expr Value)>();
        foreach (ISimpleAssignmentOperation member in creation.Initializers.Cast<ISimpleAssignmentOperation>())
        {
            members.Add((member.Target, Value(member.Value)));
            EscapeValue(members[members.Count - 1].Value, TypeOf(member.Value));
        }

        MayRunOutOfMemory(creation.Syntax);
        Expr made = OpaqueObject(TypeOf(creation), creation.Syntax);
        foreach ((IOperation target, Expr value) in members.Where(_ => !ForReplay && !_mode.InClause))
        {
            _ir.Assume(target is IPropertyReferenceOperation property ? Equal(AnonymousMember(made, property), value) : True);
        }

        return made;
    }

    private Expr AnonymousMember(Expr owner, IPropertyReferenceOperation member) => _ir.Define(Apply(
        FunctionOf($"anonymous {member.Property.Name}", TypeOf(member), () => new Function(member.Property.Name, DomainOf(TypeOf(member)), new Cause(CauseKind.Inputs))), owner));

    private Expr With(IWithOperation copy)
    {
        ITypeSymbol type = TypeOf(copy)!;
        if (type.IsAnonymousType || _mode.InClause && !type.IsValueType)
        {
            return Unmodelled(copy);
        }

        var original = new ValuePlace(type, Value(copy.Operand));
        if (type.IsValueType)
        {
            return Initialized(Scratch(type, original.Value), copy.Initializer);
        }

        RequireObject(original.Value, copy.Syntax);
        foreach (IMethodSymbol constructor in Checks || IsCheckedForTermination ? ImplicitCalls.Of(copy).OfType<IMethodSymbol>().Select(_frame.Types.Apply) : [])
        {
            // Generated constructors only pass the original on, and the first that is written answers for the rest.
            if (!constructor.IsImplicitlyDeclared)
            {
                Aside(copy.Syntax, () => NewObject(constructor, Erased(constructor.ContainingType), [original], copy.Syntax));
                break;
            }
        }

        MayThrow(copy.Syntax);
        bool copiesFields = type is INamedTypeSymbol { BaseType.SpecialType: SpecialType.System_Object } named && type.IsSource() && (type.IsSealed || type.Same(ExactTypeOf(copy.Operand)))
            && named.InstanceConstructors.Any(constructor => constructor.IsImplicitlyDeclared && constructor.Parameters.Length == 1)
            && !type.GetMembers().Any(member => member is IEventSymbol);
        var clone = new ValuePlace(type, Allocate());
        if (copiesFields)
        {
            foreach (IFieldSymbol field in type.GetMembers().OfType<IFieldSymbol>().Where(field => !field.IsStatic))
            {
                Initialize(FieldOf(clone, field, copy.Syntax), Read(FieldOf(original, field, copy.Syntax)));
            }
        }
        else
        {
            EscapeThrough(original);
            EscapeThrough(clone);
            UnknownCall(null, copy.Syntax);
            _ir.Emit(new Forget(region => region.Kind == RegionKind.Field && _heap.IsWritable(region), NotModelled(copy.Syntax)) { Owner = clone.Value });
        }

        return Initialized(clone, copy.Initializer);
    }
}
