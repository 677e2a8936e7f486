using System.Numerics;
using VerifyAnalyzer.Analyzer.Conditions.Encoding;
using VerifyAnalyzer.Analyzer.Ir;

namespace VerifyAnalyzer.Analyzer.Replay;

internal sealed partial class Run
{
    private static object? OverflowIn(Value[] values) => Array.Find(values, value => value.Overflow is not null)?.Overflow;

    private Value? Evaluate(Expr expr) => expr switch
    {
        Constant constant => new Value(constant.Value),
        Text text => new Value(Logic.ValueOf(entry.Strings.Literal(text.Value))),
        Temporary temporary => _temporaries[temporary.Id],
        Operation { Op: Op.And or Op.Or } junction => Junction(junction),
        Operation { Op: Op.Ite } choice => Evaluate(choice.Operands[0]) is { } condition && Evaluate(choice.Operands[condition.IsTrue ? 1 : 2]) is { } chosen
            ? chosen with { Overflow = chosen.Overflow ?? condition.Overflow }
            : null,
        Operation operation => Evaluate(operation.Operands) is { } operands ? Operate(operation, operands) : null,
        Application application => Evaluate(application.Arguments) is { } arguments
            && application.Function.Compute?.Invoke(Array.ConvertAll(arguments, argument => argument.Number)) is { } result
            ? new Value(result, OverflowIn(arguments))
            : Stop(),
        Load load => _variables[load.Variable.Id],
        Read read => Evaluate([read.Owner, read.Index]) is { } place ? _memory.Read(read.Region, place[0].Number, place[1].Number, TimeOf(read.At)) : null,
        Input input => new Value(entry.Input(input)),
        Allocation => new Value(_nextAllocation--),
        ForAll all => Quantify(all),
        _ => Stop(),
    };

    private Value[]? Evaluate(Expr[] exprs) =>
        Array.ConvertAll(exprs, Evaluate) is var values && Array.TrueForAll(values, value => value is not null) ? (Value[])values! : null;

    /// <summary>One operand may decide it though the other is not known.</summary>
    private Value? Junction(Operation junction)
    {
        bool decisive = junction.Op == Op.Or;
        Value? left = Evaluate(junction.Operands[0]);
        if (left?.IsTrue == decisive)
        {
            return left;
        }

        Value? right = Evaluate(junction.Operands[1]);
        return right?.IsTrue == decisive ? right : left is null || right is null ? null : right with { Overflow = left.Overflow ?? right.Overflow };
    }

    private Value? Operate(Operation operation, Value[] operands)
    {
        object? overflow = OverflowIn(operands);
        BigInteger a = operands.Length > 0 ? operands[0].Number : default, b = operands.Length > 1 ? operands[1].Number : default;
        switch (operation.Op)
        {
            case Op.Not:
                return Value.Of(a.IsZero, overflow);
            case Op.Equal:
                return Value.Of(a == b, overflow);
            case Op.Less:
                return Value.Of(a < b, overflow);
            case Op.LessOrEqual:
                return Value.Of(a <= b, overflow);
            case Op.Is64Bit:
                return Value.Of(true, null);
            case Op.Wrap:
                BigInteger wrapped = operation.Domain!.Wrap(a);
                return new Value(wrapped, overflow ?? (wrapped == a ? null : operation.Source));
            case Op.Construct:
                return new Value(entry.Construct(operands), overflow);
            case Op.Project:
                _projected.Add(new Field(a, operation.Field));
                return entry.Project(operation.Domain!, a, operation.Field) is { } field ? field with { Overflow = overflow is null ? null : field.Overflow } : null;
            case Op.SameText:
                return a == b || a.IsZero || b.IsZero ? Value.Of(a == b, null) : SameText(a, b);
            default:
                return IntegerOps.Compute(operation.Op, a, b) is { } result ? new Value(result, overflow) : null;
        }
    }

    private Value? SameText(BigInteger a, BigInteger b)
    {
        BigInteger? length = At(Procedure.Lengths, a, 0), other = At(Procedure.Lengths, b, 0);
        BigInteger? left = length, right = other;
        for (int i = 0; left == right && left is not null && i < length && Step(); i++)
        {
            (left, right) = (At(Procedure.Characters, a, i), At(Procedure.Characters, b, i));
        }

        return left is null || right is null || _hasStopped ? null : Value.Of(left == right, null);

        BigInteger? At(int region, BigInteger owner, int index) => _memory.Read(procedure.Regions[region], owner, index, _memory.Time)?.Number;
    }

    private Value? Quantify(ForAll all)
    {
        if (Evaluate([all.From, all.To]) is not { } range)
        {
            return null;
        }

        Value?[] outer = _variables;
        Value? result = Value.Of(true, null);
        for (BigInteger index = range[0].Number; index < range[1].Number && result is not { IsTrue: false } && Step(); index++)
        {
            _steps += outer.Length / 16;
            _variables = (Value?[])outer.Clone();
            _variables[all.Index.Id] = new Value(index);
            int start = _memory.Time;
            Value? holds = Execute(all.Body[0]) == all.Body[all.Body.Count - 1] && !_hasStopped ? Evaluate(all.Holds) : Stop();
            result = holds is { IsTrue: true } ? result : holds;
            if (_memory.Time != start)
            {
                _memory.Restore(start);
            }
        }

        _variables = outer;
        return result;
    }
}
