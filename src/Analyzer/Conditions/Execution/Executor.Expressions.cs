using VerifyAnalyzer.Analyzer.Conditions.Encoding;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Conditions.Execution;

internal abstract partial class Executor
{
    private readonly Dictionary<Ir.Function, Prover.Function> _functions = [];

    /// <summary>The conditions under which the expression at hand is evaluated, within its statement.</summary>
    protected List<Term> Guards { get; } = [];

    public Term Operate(Operation operation, Term[] operands, PathCondition? path) => operation.Op switch
    {
        Op.Not => Terms.Not(operands[0]),
        Op.And => Terms.And(operands[0], operands[1]),
        Op.Or => Terms.Or(operands[0], operands[1]),
        Op.Ite => Logic.Ite(operands[0], operands[1], operands[2]),
        Op.Equal => Logic.Equal(operands[0], operands[1]),
        Op.Less => Logic.Less(operands[0], operands[1]),
        Op.LessOrEqual => Logic.LessOrEqual(operands[0], operands[1]),
        Op.Add => Terms.Add(operands[0], operands[1]),
        Op.Subtract => Terms.Subtract(operands[0], operands[1]),
        Op.Wrap when operation.Domain is { Kind: DomainKind.NativeInteger } native => Logic.Ite(
            Values.Is64Bit, Logic.Wrap(operands[0], native, path), Logic.Wrap(operands[0], native.Min.IsZero ? Domain.UInt32 : Domain.Int32, path)),
        Op.Wrap => Logic.Wrap(operands[0], operation.Domain!, path),
        Op.Construct => Values.Construct(operation.Domain!, operands),
        Op.Project => Values.Project(operation.Domain!, operands[0], operation.Field),
        Op.SameText => Strings.SameText(operands[0], operands[1]),
        Op.Is64Bit => Values.Is64Bit,
        _ => Arithmetic.Apply(operation.Op, operands[0], operands[1], path, operation.Source),
    };

    public Term Read(State state, Region region, Term owner, Term index) =>
        Strings.Read(region, owner, index) ?? Heap.Read(state, region.Id, owner, index);

    public Term Evaluate(Expr expr, State state) => expr switch
    {
        Constant constant => constant.IsBoolean ? Terms.Bool(!constant.Value.IsZero) : Terms.Int(constant.Value),
        Text text => Strings.Literal(text.Value),
        Temporary temporary => state.Carried?[temporary.Id] ?? Temporaries[temporary.Id]
            ?? Logic.Atom("lost", temporary.IsBoolean, new Cause(CauseKind.Loop)),
        Operation operation => Evaluate(operation, state),
        Application application => Apply(application.Function, Integers(application.Arguments, state), state),
        _ => throw new InvalidOperationException($"A {expr.GetType().Name} can only define a temporary."),
    };

    protected Term Condition(Expr expr, State state) => Logic.As(isBoolean: true, Evaluate(expr, state));

    protected Term Integer(Expr expr, State state) => Logic.AsInt(Evaluate(expr, state));

    protected virtual Term Sample(Temporary temporary, State state) => temporary.Definition switch
    {
        Load load => ValueOf(state, load.Variable),
        Read read => Read(Recall(read.At, state), read.Region, Integer(read.Owner, state), Integer(read.Index, state)),
        Input input => Values.Fresh(input.Name, input.Domain, null, floor: 0),
        var other => Evaluate(other, state),
    };

    protected virtual Term Apply(Ir.Function function, Term[] arguments, State state)
    {
        if (function.Compute is not null && Array.TrueForAll(arguments, Logic.IsNumber)
            && function.Compute(Array.ConvertAll(arguments, Logic.ValueOf)) is { } value)
        {
            return Logic.As(function.Result.IsBoolean, Terms.Int(value));
        }

        if (!_functions.TryGetValue(function, out Prover.Function? symbol))
        {
            _functions[function] = symbol = Logic.Declare(function.Name, arguments.Length, function.Result.IsBoolean);
        }

        Term result = Terms.Apply(symbol, arguments);
        Values.Declare(result, function.Result, function.Cause);
        Logic.NoteOn(result).Compute = function.Compute;
        return result;
    }

    private Term[] Integers(Expr[] exprs, State state) => Array.ConvertAll(exprs, expr => Integer(expr, state));

    private Term Evaluate(Operation operation, State state)
    {
        var operands = new Term[operation.Operands.Length];
        bool isLazy = operation.Op is Op.And or Op.Or or Op.Ite;
        for (int i = 0; i < operands.Length; i++)
        {
            if (i == 0 || !isLazy)
            {
                operands[i] = Evaluate(operation.Operands[i], state);
                continue;
            }

            Guards.Add(operation.Op == Op.Or || i == 2 ? Terms.Not(operands[0]) : operands[0]);
            operands[i] = Evaluate(operation.Operands[i], state);
            Guards.RemoveAt(Guards.Count - 1);
        }

        if (operation.Op == Op.SameText && Survey.Allocations.Count > 0)
        {
            Assume(state, Terms.Implies(Terms.And(Guards), Strings.AreSettled(operands[0], operands[1], state)), null);
        }

        return Operate(operation, operands, state.Path);
    }
}
