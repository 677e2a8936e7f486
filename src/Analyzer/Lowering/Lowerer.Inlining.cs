using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Clauses;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Summaries;
using static VerifyAnalyzer.Analyzer.Ir.Exprs;

namespace VerifyAnalyzer.Analyzer.Lowering;

// Seeing through a callee by lowering its body in place.
internal sealed partial class Lowerer
{
    private static readonly InlineLimits ForProofs = new(BodySize: 150, Depth: 4, Total: 4000, Repeats: 1);
    private static readonly InlineLimits ForRuns = new(BodySize: 1500, Depth: 8, Total: 8000, Repeats: 3);

    private readonly HashSet<SyntaxNode> _enteredCalls = [];
    private readonly Dictionary<ILocalSymbol, IAnonymousFunctionOperation> _lambdas = new(SymbolEqualityComparer.Default);
    private int _inlinedSize;
    private bool _isLastOfHistory;
    private bool _reinterprets;

    /// <summary>Whether the call is the next link in the chain from the outermost caller to the member under verification.</summary>
    private bool EntersMember(Call call) => NextLink(call) is not null;

    private int? NextLink(Call call)
    {
        if (_mode.InClause || _mode.IsSilent || StartsAtMember || _frame.Link is not { } link)
        {
            return null;
        }

        if (_request.History.Count > 0)
        {
            return link == 0 && _isLastOfHistory ? 1 : null;
        }

        Member? next = link + 1 < _request.Callers.Count ? _request.Callers[link + 1] : link + 1 == _request.Callers.Count ? _request.Member : null;
        return next?.Symbol.Same(call.Method.OriginalDefinition) == true && CanRun(call, next.Body) ? link + 1 : null;
    }

    // What a callee captures or exposes, the analysis of its caller's variables knows nothing of.
    private bool CanRun(Call call, Body? body) =>
        call is { IsVirtual: false, Method: { IsAsync: false, IsVararg: false } } && !call.Method.IsExtensionMember()
        && !InitializersWithReferences(call.Method).Any(initializer => initializer.Usage.ExposesReferences)
        && (body is null || (body is { HasErrors: false, IsIterator: false }
            && (call.Method.MethodKind == MethodKind.LocalFunction || !body.Usage.ExposesReferences)
            && (call.Method.RefKind == RefKind.None || ReturnedReference(body) is not null)));

    /// <summary>The initializers, where they can name <c>ref</c> parameters of the method.</summary>
    private IReadOnlyList<Body> InitializersWithReferences(IMethodSymbol method) =>
        method.MethodKind == MethodKind.Constructor && Access.TakesReference(method) && method.IsPrimaryConstructor() ? _code.InitializersOf(method.ContainingType, _cancellation) : [];

    private static IOperation? ReturnedReference(Body body) => body.Code is IBlockOperation { Operations: [IReturnOperation { ReturnedValue: var reference }] } ? reference : null;

    private bool CanInline(Call call)
    {
        IMethodSymbol method = call.Method;
        InlineLimits limits = ForReplay ? ForRuns : _unfoldsConstants ? ForProofs with { Depth = MaxUnfoldings + 1, Repeats = MaxUnfoldings } : ForProofs;
        if (call.IsVirtual || !method.IsSource() || _frame.Depth >= limits.Depth || _inlinedSize > limits.Total)
        {
            return false;
        }

        Body? body = _code.BodyOf(method, _cancellation);
        bool constructs = method.MethodKind == MethodKind.Constructor;
        int size = (body?.Size ?? 0) + (constructs ? _code.InitializersOf(method.ContainingType, _cancellation).Sum(initializer => initializer.Size) : 0);
        if ((constructs ? !_code.SeesConstructor(method, _cancellation) : body is null) || size > limits.BodySize || !CanRun(call, body)
            || (body is { HasLoop: true } && (!ForReplay || _mode.InClause)) || (body is { Usage.Reinterprets: true } && method.MethodKind != MethodKind.LocalFunction))
        {
            return false;
        }

        int repeats = 0;
        for (Frame? frame = _frame; frame is not null; frame = frame.Caller)
        {
            repeats += frame.CallSite is not null && frame.Owner.Same(method.OriginalDefinition) ? 1 : 0;
        }

        bool isSelf = !ForReplay && _mode.FactDepth == 0 && _root.Owner.Same(method.OriginalDefinition);
        return repeats < limits.Repeats && !isSelf && (!Probes || IsDefinition(method, body)) && (!(_mode.InClause || call.MayBeSkipped) || IsHarmless(call));
    }

    // A clause allocates nothing and catches nothing, so it cannot run code that fills an object of its own or has a try.
    private bool IsHarmless(Call call) => _code.Effects.Of(call.Method, false, _cancellation).WritesNothing
        && !(_mode.InClause && _code.BodyOf(call.Method, _cancellation)?.Root.Descendants().Any(part =>
            part is ITryOperation or IArrayCreationOperation or IObjectCreationOperation { Type.IsReferenceType: true, Parent: not (IThrowOperation or IConversionOperation { Parent: IThrowOperation }) }
                or ILocalFunctionOperation) == true);

    private Place Inline(Call call, MemberContract contract)
    {
        IMethodSymbol method = call.Method, definition = method.OriginalDefinition;
        int? link = NextLink(call);
        bool isMember = link == Math.Max(1, _request.Callers.Count);
        bool isLocal = method.MethodKind == MethodKind.LocalFunction;
        Body? body = isMember ? _request.Member.Body : _code.BodyOf(method, _cancellation);
        var frame = new Frame(definition, _frame.Types.Inside(method, definition), _frame)
        {
            Body = body,
            Contract = contract,
            Outer = isLocal ? _frame : null,
            CallSite = call.Syntax,
            ScopeDepth = _scopes.Count,
            Link = link,
            Checks = isMember,
            ChecksSafety = isMember && _request.ChecksSafety,
        };
        _inlinedSize += link is null ? body?.Size ?? 1 : 0;
        _reinterprets |= body?.Usage.Reinterprets == true;
        if (link is not null)
        {
            _enteredCalls.Add(call.Syntax);
        }

        if (!method.ContainingType.StaticConstructors.IsEmpty && !method.ContainingType.OriginalDefinition.Same(_frame.Owner.ContainingType))
        {
            MayThrow(call.Syntax, null, nameof(TypeInitializationException));
            ExactIf(Bool(method.ContainingType.StaticConstructors.All(initializer => initializer.IsImplicitlyDeclared)), call.Syntax);
        }

        Place? self = isLocal ? _frame.This : call.Receiver;
        using Context inside = In(frame, _mode with { IsUnbounded = false });
        BindParameters(frame, method, self, call.Arguments);
        if (isMember)
        {
            MarkEntry(definition);
            _ir.Emit(new Save(frame.Entry = new Snapshot()));

            // The caller has met them. They are read again so that a counterexample lists what they depend on.
            ForEachClause(contract.Requires.Where(_ => ForReplay), OwnClauseFrame(definition, null), method, _mode.AsClause, (_, holds) => _ir.Assume(holds));
        }

        ITypeSymbol type = Erased(method.ReturnType);

        // A longer body that returns a reference is run only as the last call of a history, where nothing uses the result.
        if (method.RefKind != RefKind.None && ReturnedReference(body!) is { } reference)
        {
            return Reached(PlaceOf(reference));
        }

        RunBody(definition);
        return new ValuePlace(type, frame.ResultVariable is { } result ? _ir.Load(result) : Zero);
    }

    /// <summary>A call of a local that only ever holds one lambda.</summary>
    private ValuePlace? CallKnownLambda(IInvocationOperation invocation)
    {
        InlineLimits limits = ForReplay ? ForRuns : ForProofs;
        if (invocation is not { TargetMethod.MethodKind: MethodKind.DelegateInvoke, Instance: ILocalReferenceOperation { Local: var local } } || _mode.InClause
            || !_lambdas.TryGetValue(local, out IAnonymousFunctionOperation? lambda) || lambda.Symbol is not { IsAsync: false, RefKind: RefKind.None } function
            || function.Parameters.Length != invocation.Arguments.Length || new Body(lambda) is not { HasLoop: false } body
            || body.Size > limits.BodySize || _frame.Depth >= limits.Depth || _inlinedSize > limits.Total)
        {
            return null;
        }

        _inlinedSize += body.Size;
        Call call = Evaluate(function, null, invocation.Arguments, invocation.Syntax, null);
        Place? self = _frame.This;
        var frame = new Frame(function, _frame.Types, _frame) { Body = body, Outer = _frame, CallSite = invocation.Syntax, ScopeDepth = _scopes.Count };
        using Context inside = In(frame, _mode);
        BindParameters(frame, function, self, call.Arguments);
        RunBody(function);
        return new ValuePlace(Map(function.ReturnType), frame.ResultVariable is { } result ? _ir.Load(result) : Zero);
    }

    /// <param name="BodySize">In operations.</param>
    /// <param name="Depth">Of calls within calls.</param>
    /// <param name="Total">Operations for one member.</param>
    /// <param name="Repeats">Activations of one method at a time.</param>
    private sealed record InlineLimits(int BodySize, int Depth, int Total, int Repeats);
}
