using System.Numerics;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Conditions.Encoding;

/// <summary>Linear facts about quotients, remainders, shifts and bit operations of variables, each true of all integers.</summary>
internal sealed class OperationLemmas(Logic logic, Arithmetic arithmetic)
{
    private readonly TermFactory _terms = logic.Terms;

    /// <summary>Where the operation leaves its result open, so does the range.</summary>
    public static Interval RangeOf(Op op, Interval x, Interval y, bool sameOperands)
    {
        bool divides = y.Min is { Sign: > 0 } || y.Max is { Sign: < 0 }, shifts = y.IsWithin(0, IntegerOps.MaxShift);
        var toZero = x.Join(new Interval(BigInteger.Zero, BigInteger.Zero));
        return op switch
        {
            Op.Multiply => x.Times(y).Meet(sameOperands ? new Interval(BigInteger.Zero, null) : Interval.All),
            Op.Divide when divides => y.IsNatural ? toZero : toZero.Times(-1),
            Op.Remainder when divides => toZero.Meet(new Interval(1 - y.Magnitude, y.Magnitude - 1)),
            Op.ShiftLeft when shifts => x.Join(x.Times(BigInteger.One << (int)y.Max!.Value)),
            Op.ShiftRight when shifts => toZero,
            Op.BitAnd when x.IsNatural || y.IsNatural => (x.IsNatural ? toZero : Interval.All).Meet(y.IsNatural ? new Interval(BigInteger.Zero, y.Max) : Interval.All),
            Op.BitAnd or Op.BitOr or Op.BitXor => Width(x.Join(y)),
            _ => Interval.All,
        };
    }

    public Term Of(Op op, Term result)
    {
        Term x = result.Arguments[0], y = result.Arguments[1];
        return op switch
        {
            Op.Divide => Quotient(result, x, y),
            Op.Remainder => Remainder(result, x, y),
            Op.BitAnd => BitAnd(result, x, y),
            Op.BitOr or Op.BitXor => _terms.Equal(
                _terms.Add(result, _terms.Multiply(op == Op.BitOr ? 1 : 2, arithmetic.Apply(Op.BitAnd, x, y))), _terms.Add(x, y)),
            _ => Shift(op, result, x, y),
        };
    }

    /// <summary>The narrowest two's complement or unsigned range that holds the interval.</summary>
    private static Interval Width(Interval range)
    {
        if (range.Min is not { } min || range.Max is not { } max)
        {
            return range.IsNatural ? new Interval(BigInteger.Zero, null) : Interval.All;
        }

        BigInteger size = BigInteger.One;
        while (size <= max || -size > min)
        {
            size <<= 1;
        }

        return new Interval(range.IsNatural ? BigInteger.Zero : -size, size - 1);
    }

    private Term Quotient(Term q, Term x, Term y)
    {
        Term size = Abs(x), divisor = Abs(y);
        Term magnitude = _terms.Ite(_terms.Equal(Negative(x), Negative(y)), q, _terms.Negate(q));
        return _terms.Or(logic.Equal(y, logic.Zero), _terms.And(
        [
            _terms.Equal(x, _terms.Add(arithmetic.Apply(Op.Multiply, q, y), arithmetic.Apply(Op.Remainder, x, y))),
            Between(logic.Zero, magnitude, size),
            _terms.Equal(_terms.Less(size, divisor), _terms.Equal(q, logic.Zero)),
            _terms.Implies(_terms.Less(logic.One, divisor), _terms.LessOrEqual(_terms.Multiply(2, magnitude), size)),
        ]));
    }

    private Term Remainder(Term r, Term x, Term y)
    {
        Term size = Abs(x), divisor = Abs(y), rest = _terms.Ite(Negative(x), _terms.Negate(r), r);
        Term once = _terms.Subtract(size, divisor);
        return _terms.Or(logic.Equal(y, logic.Zero), _terms.And(
        [
            _terms.LessOrEqual(logic.Zero, rest),
            _terms.Less(rest, divisor),
            _terms.Ite(_terms.Less(size, divisor), _terms.Equal(r, x), _terms.LessOrEqual(rest, once)),
            _terms.Implies(_terms.And(_terms.LessOrEqual(divisor, size), _terms.Less(once, divisor)), _terms.Equal(rest, once)),
        ]));
    }

    private Term BitAnd(Term r, Term x, Term y)
    {
        Term sum = _terms.Add(x, y), or = _terms.Subtract(sum, r);
        Interval width = Width(logic.Range(x).Join(logic.Range(y)));
        return _terms.And(
        [
            _terms.Ite(Negative(x), Between(x, or, _terms.Int(-1)), Between(logic.Zero, r, x)),
            _terms.Ite(Negative(y), Between(y, or, _terms.Int(-1)), Between(logic.Zero, r, y)),
            _terms.Implies(logic.Equal(x, y), _terms.Equal(r, x)),
            _terms.Implies(logic.Equal(sum, _terms.Int(-1)), _terms.Equal(r, logic.Zero)),
            _terms.Equal(r, arithmetic.Commuted(r)),
            logic.Within(or, width),
        ]);
    }

    private Term Shift(Op op, Term r, Term x, Term count)
    {
        Term twice = _terms.Multiply(2, op == Op.ShiftLeft ? x : r);
        Term moved = op == Op.ShiftLeft
            ? _terms.Ite(Negative(x), _terms.LessOrEqual(r, twice), _terms.Ite(logic.Equal(x, logic.Zero), _terms.Equal(r, x), _terms.LessOrEqual(twice, r)))
            : _terms.Ite(Negative(x), Between(_terms.Subtract(x, logic.One), twice, _terms.Int(-2)), Between(logic.Zero, twice, x));
        return _terms.And(
            _terms.Implies(logic.Equal(count, logic.Zero), _terms.Equal(r, x)),
            _terms.Implies(Between(logic.One, count, _terms.Int(IntegerOps.MaxShift)), moved));
    }

    private Term Negative(Term term) => logic.Less(term, logic.Zero);

    private Term Abs(Term term) => _terms.Ite(Negative(term), _terms.Negate(term), term);

    private Term Between(Term low, Term term, Term high) => _terms.And(_terms.LessOrEqual(low, term), _terms.LessOrEqual(term, high));
}
