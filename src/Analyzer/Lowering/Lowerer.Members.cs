using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Clauses;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Summaries;
using static VerifyAnalyzer.Analyzer.Ir.Exprs;

namespace VerifyAnalyzer.Analyzer.Lowering;

// Entering and leaving the member under verification.
internal sealed partial class Lowerer
{
    private readonly Frame _root;
    private readonly List<EntryValue> _entry = [];
    private readonly List<Expr> _addresses = [];

    private Member Outermost => _request.Callers.Count > 0 ? _request.Callers[0] : _request.Member;

    private bool StartsAtMember => _request.Callers.Count + _request.History.Count == 0;

    private Frame RootFrame() => new(Outermost.Symbol, new TypeMap(_code.Compilation), null)
    {
        Body = Outermost.Body,
        Contract = Outermost.Symbol is IMethodSymbol method ? _code.Contracts.Of(method, _cancellation) : MemberContract.None,
        Checks = StartsAtMember && !ProvesFacts,
        ChecksSafety = StartsAtMember && _request.ChecksSafety,
        Link = ProvesFacts ? null : 0,
    };

    private LoweredMember LowerMember()
    {
        if (ForReplay)
        {
            _ir.Assume(Is64Bit);
        }

        switch (Outermost.Symbol)
        {
            case IMethodSymbol method when _request.History.Count > 0:
                LowerHistory(method);
                break;
            case IMethodSymbol method:
                LowerMethod(method);
                break;
            case INamedTypeSymbol type:
                _ir.Emit(new Enter([]));
                CheckInvariantOfDefault(type);
                break;
            default:
                _ir.Emit(new Enter([]));
                WatchOtherInstances();
                Value(((ISymbolInitializerOperation)Outermost.Body!.Root).Value);
                CheckOtherInstance(Outermost.Symbol.Locations[0], true);
                break;
        }

        bool reinterprets = _reinterprets || _root.Usage?.Reinterprets == true;
        return new LoweredMember(_ir.Finish(_heap.Finish(reinterprets, _ir.HasForeignSpans)), _heap, _types, _entry)
        {
            Claims = _claims,
            FieldsRead = _fieldsRead,
            CheckedSites = _checkedSites,
            HasHistory = _request.History.Count > 0,
            EnteredCalls = _enteredCalls,
            Errors = _errors,
            Assumptions = _assumptions,
        };
    }

    private void LowerMethod(IMethodSymbol method)
    {
        Place? receiver = ReceiverInput(method);
        BindParameters(_root, method, receiver, [.. method.Parameters.Select(ParameterInput)]);
        _root.ThisOnEntry ??= Clauses.Binding.ClauseSymbols.ExtensionReceiver(method) is { } extended ? Frozen(Lookup(extended, ClauseSite)) : null;

        // Before the entry is marked, so that a counterexample leaves out the references that the invariant only requires to be set.
        AssumeInvariantsOnEntry(method);
        MarkEntry(method);
        ShowInvariantOnEntry(method);
        _ir.Emit(new Save(_root.Entry = new Snapshot()));
        EvaluateMeasure();
        AssumeOwnPreconditions(method);
        AssumeArgumentFacts(method);
        CheckMeasureOnEntry();
        LimitWrites();
        _isUnderConstruction = ProvesFacts && method.MethodKind == MethodKind.Constructor;
        RunBody(method);
    }

    private void LowerHistory(IMethodSymbol member)
    {
        ITypeSymbol type = Map(member.ContainingType);
        Place receiver = type.IsReferenceType ? new ValuePlace(type, Allocate()) : Scratch(type, Default(type));
        List<Call> calls = [.. _request.History.Append(member).Select(step => new Call(step, receiver, [.. step.Parameters.Select(ParameterInput)], Outermost.Body!.Syntax))];
        if (_request.ShowsCaller)
        {
            ShowEntry([.. calls.SelectMany(call => call.Method.Parameters.Select(parameter => (new EntryValue(parameter, Map(parameter.Type)), call.Arguments[parameter.Ordinal])))]);
        }

        for (int i = 0; i < calls.Count; i++)
        {
            _isLastOfHistory = i == calls.Count - 1;
            Invoke(calls[i]);
        }
    }

    private Place? ReceiverInput(IMethodSymbol method)
    {
        ISymbol member = method;
        while (member is IMethodSymbol { MethodKind: MethodKind.LocalFunction or MethodKind.AnonymousFunction, IsStatic: false })
        {
            member = member.ContainingSymbol;
        }

        if (member.IsStatic || member.IsExtensionMember() || member.ContainingType is null)
        {
            return null;
        }

        ITypeSymbol type = Map(member.ContainingType);
        if (method.MethodKind == MethodKind.Constructor)
        {
            return type.IsReferenceType ? new ValuePlace(type, Allocate()) : Scratch(type, Default(type));
        }

        if (type.IsValueType)
        {
            return CellInput("this", type);
        }

        Expr self = _ir.Define(new Input("this", DomainOf(type)));
        _ir.Assume(NotEqual(self, Null));
        return new ValuePlace(type, self);
    }

    private Place ParameterInput(IParameterSymbol parameter)
    {
        ITypeSymbol type = Map(parameter.Type);
        return parameter.RefKind == RefKind.None ? new ValuePlace(type, Spellable(_ir.Define(new Input(parameter.Name, DomainOf(type))), type)) : CellInput(parameter.Name, type);
    }

    /// <summary>Keeps a search away from objects that existed on entry and that no counterexample could spell.</summary>
    private Expr Spellable(Expr value, ITypeSymbol? type)
    {
        if (type is { IsReferenceType: true } && _request.CanSpell?.Invoke(type) == false)
        {
            _ir.Assume(LessOrEqual(value, Null));
        }

        return value;
    }

    private HeapPlace CellInput(string name, ITypeSymbol type)
    {
        Expr address = _ir.Define(new Input($"ref {name}", Domain.AnyReference));
        _ir.Assume(NotEqual(address, Null));

        // A counterexample cannot say that two references are one variable.
        foreach (Expr other in ForReplay ? _addresses : [])
        {
            _ir.Assume(NotEqual(address, other));
        }

        _addresses.Add(address);
        return new HeapPlace(type, _heap.Cells(type), address, Zero);
    }

    private void BindParameters(Frame frame, IMethodSymbol method, Place? receiver, Place[] arguments)
    {
        frame.This = receiver;
        frame.ThisOnEntry = receiver is null ? null : Frozen(receiver);
        frame.ParametersOnEntry = Array.ConvertAll(arguments, Frozen);
        frame.Parameters = new Place[arguments.Length];
        IMethodSymbol code = method.OriginalDefinition.PartialImplementationPart ?? method.OriginalDefinition;
        bool isPrimary = code.IsPrimaryConstructor();
        for (int i = 0; i < arguments.Length; i++)
        {
            IParameterSymbol parameter = code.Parameters[i];
            if (parameter.RefKind != RefKind.None)
            {
                bool isRebound = frame.Usage?.IsRebound(parameter) == true || InitializersWithReferences(code).Any(initializer => initializer.Usage.IsRebound(parameter));
                frame.Parameters[i] = isRebound ? new UnknownPlace(arguments[i].Type, NotModelled(frame.Body?.Syntax ?? SyntaxOf(method))) : arguments[i];
                continue;
            }

            SyntaxNode syntax = frame.Body?.Syntax ?? frame.CallSite ?? SyntaxOf(method);
            frame.Parameters[i] = isPrimary ? PrimaryParameter(frame, parameter, arguments[i].Type!, syntax) : NewVariable(frame, parameter, arguments[i].Type);
            Initialize(frame.Parameters[i], Read(frame.ParametersOnEntry[i]));
        }
    }

    private Place Frozen(Place place) => place as ValuePlace ?? new ValuePlace(place.Type, Read(place));

    private SyntaxNode SyntaxOf(ISymbol symbol) =>
        _code.Source.DeclarationsOf(symbol).FirstOrDefault()
        ?? _code.Source.DeclarationsOf((symbol as IMethodSymbol)?.AssociatedSymbol as IEventSymbol ?? (ISymbol)symbol.ContainingType).First();

    private void MarkEntry(IMethodSymbol method)
    {
        var values = new List<(EntryValue Entry, Place Place)>();
        if (_frame.ThisOnEntry is { } receiver && method.MethodKind != MethodKind.Constructor && !method.IsExtensionMember())
        {
            values.Add((new EntryValue(null, receiver.Type!), receiver));
        }

        values.AddRange(method.Parameters.Where(parameter => parameter.RefKind != RefKind.Out)
            .Select(parameter => (new EntryValue(parameter, _frame.ParametersOnEntry[parameter.Ordinal].Type!), _frame.ParametersOnEntry[parameter.Ordinal])));
        if (_request.ShowsCaller ? _frame == _root : _frame.Checks)
        {
            ShowEntry(values);
        }
    }

    private void ShowEntry(List<(EntryValue Entry, Place Place)> values)
    {
        _entry.Clear();
        _entry.AddRange(values.Select(value => value.Entry));
        _ir.Emit(new Enter([.. values.Select(value => AsInt(Read(value.Place)))]));
    }

    /// <summary>Lowers the present frame's code, up to the point after it has returned.</summary>
    private void RunBody(IMethodSymbol method)
    {
        Frame frame = _frame;
        bool isIterator = frame.Body?.IsIterator == true;
        ITypeSymbol? resultType = isIterator ? null : Map(ResultTypeOf(method));
        frame.ResultVariable = resultType is null ? null : _ir.NewVariable("result", DomainOf(resultType));
        SyntaxNode syntax = frame.Body?.Code?.Syntax ?? frame.CallSite ?? SyntaxOf(method);
        if (frame.This is ValuePlace self && frame.Body is { Usage.HasNestedFunctions: true })
        {
            _ir.Emit(new Escape(self.Value));
        }

        if (isIterator && frame.Checks && !frame.Contract.Ensures.IsEmpty)
        {
            CheckPostconditions(method.Locations[0], new ValuePlace(Map(method.ReturnType), UnknownObject(Map(method.ReturnType), NotModelled(syntax))));
        }

        if (method.MethodKind == MethodKind.Constructor)
        {
            RunConstructorPrologue(method, syntax);
        }

        if (frame.Body?.Code is { } code)
        {
            Statement(code);
        }
        else if (method.AutoField() is { } field)
        {
            RunAutoAccessor(method, field, syntax);
        }
        else if (method.MethodKind != MethodKind.Constructor)
        {
            ForgetOutputs(new Call(method, null, frame.Parameters, syntax), MemberContract.None, NotModelled(syntax));
            Expr unknown = UnknownCall(resultType, syntax);
            if (frame.ResultVariable is { } result)
            {
                _ir.Assign(result, unknown);
                Return(method.Locations[0]);
            }
        }

        if (resultType is null || syntax is CompilationUnitSyntax)
        {
            Return(frame.Body?.Code is null ? method.Locations[0] : EndOf(syntax));
        }

        _ir.Stop();
        var done = new Block();
        foreach ((Location location, Target target) in frame.Returns)
        {
            _ir.Start(target.Block);
            if (frame.Checks && !frame.IsDeferred)
            {
                if (!isIterator)
                {
                    CheckPostconditions(location, frame.ResultVariable is null ? null : new VariablePlace(resultType, frame.ResultVariable));
                }

                CheckInvariantsOnExit(method, location);
            }

            _ir.Goto(done);
        }

        _ir.Start(done);
        CheckFactsOnExit(resultType);
    }

    private void RunAutoAccessor(IMethodSymbol accessor, IFieldSymbol field, SyntaxNode syntax)
    {
        Place place = FieldOf(_frame.This, _frame.Types.Apply(field), syntax);
        if (accessor.MethodKind == MethodKind.PropertyGet)
        {
            _ir.Assign(_frame.ResultVariable!, Read(place));
            Return(accessor.Locations[0]);
        }
        else
        {
            Write(place, Read(_frame.Parameters[0]), syntax);
        }
    }

    private static ITypeSymbol? ResultTypeOf(IMethodSymbol method) =>
        method.ReturnsVoid ? null : method.IsAsync ? AwaitedTypeOf(method.ReturnType) : method.ReturnType;

    private static ITypeSymbol? AwaitedTypeOf(ITypeSymbol task) => task is INamedTypeSymbol { Arity: 1 } generic ? generic.TypeArguments[0] : null;

    private static Location EndOf(SyntaxNode code) => code switch
    {
        BlockSyntax block => block.CloseBraceToken.GetLocation(),
        ArrowExpressionClauseSyntax arrow => arrow.Expression.GetLocation(),
        _ => code.GetLocation(),
    };

    private void Return(Location location)
    {
        bool hasOwnChecks = _frame.Checks && !_frame.IsDeferred && (!_frame.Contract.Ensures.IsEmpty || _invariantType is not null || _request.History.Count > 0);
        if (hasOwnChecks || _frame.Returns.Count == 0)
        {
            _frame.Returns.Add((location, new Target(new Block(), _frame.ScopeDepth)));
        }

        Jump(_frame.Returns[_frame.Returns.Count - 1].Target);
    }
}
