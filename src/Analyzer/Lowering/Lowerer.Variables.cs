using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Clauses;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Summaries;
using static VerifyAnalyzer.Analyzer.Ir.Exprs;

namespace VerifyAnalyzer.Analyzer.Lowering;

// Locals, parameters and the closures that capture them.
internal sealed partial class Lowerer
{
    private readonly Dictionary<ISymbol, Place> _outside = new(SymbolEqualityComparer.Default);
    private bool _hasInventedIdentities;

    private Place Lookup(ISymbol variable, SyntaxNode syntax)
    {
        for (Frame? frame = _frame; frame is not null; frame = frame.Outer)
        {
            if (frame.Variables.TryGetValue(variable, out Place? known))
            {
                return known;
            }

            if (variable is IParameterSymbol parameter && Declares(frame, variable))
            {
                return (_mode.At is not null && _mode.At == frame.Entry ? frame.ParametersOnEntry : frame.Parameters)[parameter.Ordinal];
            }

            if (variable is ILocalSymbol local && (Declares(frame, variable) || (frame.Outer is null && variable.ContainingSymbol is not IMethodSymbol) || frame.Owner is not IMethodSymbol))
            {
                return frame.Variables[variable] = NewVariable(frame, variable, frame.Types.Apply(local.Type));
            }

            if (frame.IsDeferred && frame.Usage!.IsReassigned(variable) && !IsCapturedByType(variable))
            {
                return frame.Variables[variable] = Shared(variable, Mutability.Mutable);
            }
        }

        if (IsCapturedByType(variable) && _frame.This is { } self)
        {
            return MemberPlace(ThisPlace() ?? self, variable, Map(((IParameterSymbol)variable).Type), syntax);
        }

        // It belongs to a member around the local function or the extension member that is being verified.
        if (!_outside.TryGetValue(variable, out Place? outside))
        {
            bool isFixed = _frame.Usage?.IsReassigned(variable) == false && !IsCapturedByType(variable);
            _outside[variable] = outside = variable is IParameterSymbol { RefKind: not RefKind.None } reference
                ? new UnknownPlace(Map(reference.Type), NotModelled(syntax)) : Shared(variable, isFixed ? Mutability.Never : Mutability.Mutable);
        }

        return outside;
    }

    private static bool IsCapturedByType(ISymbol variable) =>
        variable is IParameterSymbol { ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.Constructor } constructor } && constructor.IsPrimaryConstructor();

    private static bool Declares(Frame frame, ISymbol variable) =>
        frame.Owner is IMethodSymbol method && variable.ContainingSymbol.OriginalDefinition is var owner
        && (owner.Same(method.OriginalDefinition) || owner.Same(method.OriginalDefinition.PartialImplementationPart)
            || owner.Same(method.OriginalDefinition.PartialDefinitionPart) || (owner is IPropertySymbol && owner.Same(method.OriginalDefinition.AssociatedSymbol)));

    private HeapPlace Shared(ISymbol variable, Mutability mutability)
    {
        ITypeSymbol type = Map((variable as ILocalSymbol)?.Type ?? ((IParameterSymbol)variable).Type);
        return new HeapPlace(type, _heap.Variable(variable, type, mutability, isAddressable: mutability == Mutability.Mutable), Zero, Zero);
    }

    private Place NewVariable(Frame frame, ISymbol variable, ITypeSymbol? type)
    {
        VariableUsage? usage = frame.Usage;
        return usage is not null && type is not null && !(_mode.InClause && frame.CallSite is not null) && (usage.IsShared(variable) || usage.IsExposed(variable))
            ? new HeapPlace(type, _heap.Variable(variable, type, Mutability.Mutable, usage.IsExposed(variable)), Zero, Zero)
            : new VariablePlace(type, _ir.NewVariable(variable.Name, DomainOf(type)), usage?.IsCaptured(variable) == true);
    }

    /// <summary>The initializers are code of a primary constructor too, and their lambdas may write its parameters at any later call.</summary>
    private Place PrimaryParameter(Frame frame, IParameterSymbol parameter, ITypeSymbol type, SyntaxNode syntax)
    {
        List<VariableUsage> uses = [.. _code.InitializersOf(parameter.ContainingType, _cancellation).Append(frame.Body).OfType<Body>().Select(code => code.Usage)];
        bool isShared = uses.Exists(usage => usage.IsShared(parameter) || usage.IsExposed(parameter));
        if (isShared && !parameter.IsCaptured())
        {
            return new HeapPlace(type, _heap.Variable(parameter, type, Mutability.Mutable, isAddressable: true), Zero, Zero);
        }

        if (isShared)
        {
            EscapeThrough(frame.This!);
        }

        return parameter.IsCaptured() || parameter.ContainingType is { IsReferenceType: true, IsRecord: false } ? MemberPlace(frame.This, parameter, type, syntax)
            : new VariablePlace(type, _ir.NewVariable(parameter.Name, DomainOf(type)), uses.Exists(usage => usage.IsCaptured(parameter)));
    }

    private VariablePlace Scratch(ITypeSymbol? type, Expr value)
    {
        var place = new VariablePlace(type, _ir.NewVariable("copy", DomainOf(type)));
        _ir.Assign(place.Variable, value);
        return place;
    }

    private Place? ThisPlace() => _mode.At is not null && _mode.At == _frame.Entry ? _frame.ThisOnEntry : _frame.This;

    private Expr CreateDelegate(IDelegateCreationOperation creation)
    {
        switch (creation.Target)
        {
            case IAnonymousFunctionOperation function:
                CheckLambda(function);
                break;
            case IMethodReferenceOperation reference:
                ConvertToDelegate(reference);
                break;
            default:
                RequireObject(Value(creation.Target), creation.Syntax);
                break;
        }

        MayRunOutOfMemory(creation.Syntax);
        return OpaqueObject(TypeOf(creation), creation.Syntax);
    }

    /// <summary>An object that may or may not be new, and whose contents nothing reads.</summary>
    private Expr OpaqueObject(ITypeSymbol? type, SyntaxNode syntax) => ForReplay && !_mode.InClause ? InventIdentity() : UnknownObject(type, NotModelled(syntax));

    private Expr InventIdentity()
    {
        _hasInventedIdentities = true;
        return Allocate();
    }

    // The body runs at any later time, with any arguments. Only the captured variables that never change keep their values.
    private void CheckLambda(IAnonymousFunctionOperation function)
    {
        bool isSearched = _request.Callers.Count > 0 || (ProvesFacts && _frame.Depth == 0);
        if (!Checks && !isSearched && !IsCheckedForTermination)
        {
            return;
        }

        foreach (AttributeData attribute in function.Symbol.GetAttributes().Where(attribute => Checks && attribute.AttributeClass?.Name != "VerifiedAttribute"
            && attribute.AttributeClass?.ContainingNamespace.ToDisplayString() == "VerifyAnalyzer.Contracts"))
        {
            _errors.Add(new ClauseError(attribute.ApplicationSyntaxReference!.GetSyntax(_cancellation).GetLocation(), "A lambda cannot have a contract; make it a local function"));
        }

        var frame = new Frame(function.Symbol, _frame.Types, _frame)
        {
            Outer = _frame,
            IsDeferred = true,
            Body = new Body(function),
            Checks = Checks,
            ChecksSafety = _frame.ChecksSafety,
            Entry = _frame.Entry,
            Link = _frame.Link,
        };
        if (!frame.ChecksSafety && !Probes && !isSearched && _root.Measure is null && _invariantType is null && !ObligationScan.Finds(_code, function, _cancellation))
        {
            return;
        }

        Aside(function.Syntax, () =>
        {
            Place? self = _frame.This;
            using Context inside = In(frame, _mode);
            var cause = new Cause(CauseKind.SharedState, function.Syntax);
            _ir.Emit(new Forget(_heap.IsWritable, cause));
            Place? selfOnEntry = frame.Outer.ThisOnEntry;
            BindParameters(frame, function.Symbol, self, AnyArguments(function.Symbol, cause));
            frame.ThisOnEntry = selfOnEntry;
            KeepInvariantAround(function, () => RunBody(function.Symbol));
        });
    }

    private Place[] AnyArguments(IMethodSymbol method, Cause cause) => [.. method.Parameters.Select(Place (parameter) =>
    {
        ITypeSymbol type = Map(parameter.Type);
        return parameter.RefKind == RefKind.None ? new ValuePlace(type, Unknown(type, new Cause(CauseKind.Inputs) { Subject = parameter.Name }))
            : new HeapPlace(type, _heap.Cells(type), _ir.Define(new Unknown(Domain.Count, cause)), Zero);
    })];

    // Whoever calls the delegate knows nothing of the precondition, so it must hold for all arguments and at any time.
    private void ConvertToDelegate(IMethodReferenceOperation reference)
    {
        IMethodSymbol method = _frame.Types.Apply(reference.Method);
        ValuePlace? receiver = reference.Instance is { } instance && method.MethodKind != MethodKind.LocalFunction ? new ValuePlace(TypeOf(instance), Value(instance)) : null;
        if (receiver is not null)
        {
            EscapeThrough(receiver);
            MayThrow(reference.Syntax);
            ExactIf(receiver.Type?.IsValueType == true ? True : NotEqual(receiver.Value, Null), reference.Syntax);
        }

        MayCall(method, receiver, new Cause(CauseKind.SharedState, reference.Syntax), reference.Syntax);
    }

    /// <summary>A call whose arguments and moment are not known, so that its precondition must hold of all.</summary>
    private void MayCall(IMethodSymbol method, ValuePlace? receiver, Cause cause, SyntaxNode syntax)
    {
        if (IsCheckedForTermination && LeadsBack(method))
        {
            Aside(syntax, () => Check(GetsSmaller(_root.Measure!.Value.Decreases), Perhaps(NotModelled(syntax))));
        }

        MemberContract contract = _code.Contracts.Of(Extensions.MemberBehind(method) ?? method, _cancellation);
        if (!Checks || Doubts || contract.Requires.IsEmpty)
        {
            return;
        }

        Aside(syntax, () =>
        {
            _ir.Emit(new Forget(_heap.IsWritable, cause));
            ForgetCapturedVariables(method, cause, syntax);
            method = method.GetConstructedReducedFrom() ?? method;
            Place[] arguments = AnyArguments(method, cause);
            if (method.IsExtensionMethod && receiver is not null)
            {
                arguments[0] = receiver;
            }

            ITypeSymbol holder = Erased(method.ContainingType);
            CheckPreconditions(OnExtendedValue(new Call(method, method.IsStatic ? null : receiver ?? new ValuePlace(holder, UnknownObject(holder, cause)), arguments, syntax)), contract);
        });
    }

    private void ForgetCapturedVariables(IMethodSymbol function, Cause cause, SyntaxNode syntax)
    {
        if (function.MethodKind == MethodKind.LocalFunction && _frame.Usage is { } usage)
        {
            foreach (ISymbol variable in usage.Captured.Where(usage.IsReassigned))
            {
                ForgetPlace(Lookup(variable, syntax), cause, syntax);
            }
        }
    }
}
