using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Summaries;
using static VerifyAnalyzer.Analyzer.Ir.Exprs;

namespace VerifyAnalyzer.Analyzer.Lowering;

/// <summary>
/// Turns a member's operations into IR. Each part of this class gives the meaning of one area of C#; this part holds what they share.
/// Whatever no part knows is <see cref="Unmodelled"/>, so a gap costs power and never soundness.
/// </summary>
internal sealed partial class Lowerer
{
    public const int MaxNesting = 600;

    private readonly Code _code;
    private readonly LoweringRequest _request;
    private readonly CancellationToken _cancellation;
    private readonly IrBuilder _ir;
    private readonly TypeModel _types;
    private readonly HeapLayout _heap;
    private readonly HashSet<Claim> _claims = [];
    private readonly Dictionary<(string Name, ISymbol? Symbol), Function> _functions = new(new FunctionKeyComparer());
    private Frame _frame;
    private Mode _mode;
    private int _nesting;

    private Lowerer(Code code, LoweringRequest request, CancellationToken cancellation)
    {
        _code = code;
        _request = request;
        _cancellation = cancellation;
        _ir = new IrBuilder(cancellation);
        _types = new TypeModel(code.Compilation);
        _heap = new HeapLayout(code, _types);
        _root = _frame = RootFrame();
    }

    private bool ForReplay => _request.ForReplay;

    /// <summary>No replay gets this far, so the code here need not be lowered with care.</summary>
    private bool IsPastReplay => ForReplay && !_ir.IsReachedExactly;

    /// <summary>Whether what is being lowered states obligations of the member under verification.</summary>
    private bool Checks => _frame.Checks && !_mode.InClause && !_mode.IsSilent;

    private bool Doubts => _request.Doubt is not null;

    private bool Probes => _request.Doubt is { ProbesConditions: true };

    private ITypeSymbol Int32Type => _code.Compilation.GetSpecialType(SpecialType.System_Int32);

    private ITypeSymbol BooleanType => _code.Compilation.GetSpecialType(SpecialType.System_Boolean);

    /// <exception cref="LimitException">The member is too large or too deep.</exception>
    public static LoweredMember Lower(Code code, LoweringRequest request, CancellationToken cancellation) =>
        new Lowerer(code, request, cancellation).LowerMember();

    private ITypeSymbol? TypeOf(IOperation operation) => Map(operation.Type);

    [return: System.Diagnostics.CodeAnalysis.NotNullIfNotNull(nameof(type))]
    private ITypeSymbol? Map(ITypeSymbol? type) => type is null ? null : _frame.Types.Apply(type);

    private Domain DomainOf(ITypeSymbol? type) => _types.DomainOf(type);

    private Expr Unknown(ITypeSymbol? type, Cause cause) => _ir.Define(new Unknown(DomainOf(type), cause));

    private Expr UnknownObject(ITypeSymbol? type, Cause cause)
    {
        Expr value = Unknown(type, cause);
        if (DomainOf(type).Kind == DomainKind.Reference)
        {
            _ir.Assume(NotEqual(value, Null));
        }

        return value;
    }

    private Expr Perhaps(Cause cause) => _ir.Define(new Unknown(Domain.Boolean, cause));

    private static Cause NotModelled(SyntaxNode syntax) => new(CauseKind.NotModelled, syntax);

    /// <summary>A replay goes on only if the condition holds.</summary>
    private void ExactIf(Expr condition, SyntaxNode syntax)
    {
        if (ForReplay && condition != True)
        {
            _ir.Emit(new Exact(AsBool(condition), NotModelled(syntax)));
        }
    }

    private Expr Choose(Expr condition, Func<Expr> then, Func<Expr> otherwise, ITypeSymbol? type)
    {
        Domain domain = DomainOf(type);
        return _ir.Choose(condition, then, otherwise, domain.IsIntegral && _mode.IsUnbounded ? Domain.Unbounded : domain, mayReadEarly: !ForReplay);
    }

    private Expr AndAlso(Expr left, Func<Expr> right) => left == True ? AsBool(right()) : Choose(left, right, () => False, BooleanType);

    private Expr OrElse(Expr left, Func<Expr> right) => left == False ? AsBool(right()) : Choose(left, () => True, right, BooleanType);

    private Function FunctionOf(string name, ISymbol? symbol, Func<Function> create)
    {
        if (!_functions.TryGetValue((name, symbol), out Function? function))
        {
            _functions[(name, symbol)] = function = create();
        }

        return function;
    }

    private void Check(Conjunct claim, Expr condition)
    {
        if (!IsPastReplay)
        {
            _claims.Add(claim);
        }

        _ir.Emit(_request.OnlyClaims?.Contains(claim) == false ? new Assume(AsBool(condition)) : new Check(claim, AsBool(condition)));
    }

    private void Check(Obligation obligation, Expr condition) => Check(_request.Obligations.Claim(obligation), condition);

    /// <summary>Lowers code that may or may not run, and that nothing follows.</summary>
    private void Aside(SyntaxNode syntax, Action lower)
    {
        if (ForReplay || _mode.InClause)
        {
            return;
        }

        List<TryScope> scopes = _scopes;
        _scopes = [];
        _ir.If(Perhaps(NotModelled(syntax)), () =>
        {
            lower();
            _ir.Stop();
        });
        _scopes = scopes;
    }

    private Context In(Frame frame, Mode mode)
    {
        var outer = new Context(this, _frame, _mode, _nesting);
        (_frame, _mode) = (frame, mode);
        if (++_nesting > MaxNesting)
        {
            throw new LimitException($"it is nested more than {MaxNesting} deep");
        }

        System.Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack();
        return outer;
    }

    private Context In(Mode mode) => In(_frame, mode);

    private Context Deeper() => In(_frame, _mode);

    /// <param name="InClause">Nothing runs: there are no effects, no exceptions and no obligations, and every operation has a value.</param>
    /// <param name="IsUnbounded">Integer arithmetic does not wrap.</param>
    /// <param name="At">The earlier heap that reads see, inside <c>Old</c>.</param>
    /// <param name="IsSilent">The code runs, but its obligations are stated elsewhere.</param>
    /// <param name="FactDepth">How many callees' clauses or definitions are being unfolded.</param>
    private readonly record struct Mode(bool InClause, bool IsUnbounded, Snapshot? At, bool IsSilent, int FactDepth)
    {
        public Mode AsClause => this with { InClause = true, IsUnbounded = true };

        public Mode AsFact => AsClause with { FactDepth = FactDepth + 1 };
    }

    private readonly struct Context(Lowerer lowerer, Frame frame, Mode mode, int nesting) : IDisposable
    {
        public void Dispose() => (lowerer._frame, lowerer._mode, lowerer._nesting) = (frame, mode, nesting);
    }

    private sealed class FunctionKeyComparer : IEqualityComparer<(string Name, ISymbol? Symbol)>
    {
        public bool Equals((string Name, ISymbol? Symbol) x, (string Name, ISymbol? Symbol) y) => x.Name == y.Name && x.Symbol.Same(y.Symbol);

        public int GetHashCode((string Name, ISymbol? Symbol) key) => key.Name.GetHashCode() ^ SymbolEqualityComparer.Default.GetHashCode(key.Symbol);
    }
}
