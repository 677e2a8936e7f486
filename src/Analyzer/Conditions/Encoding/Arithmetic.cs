using System.Numerics;
using VerifyAnalyzer.Analyzer.Conditions.Execution;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Conditions.Encoding;

/// <summary>Products, quotients, shifts and bit operations: exact where an operand is constant, and otherwise functions with lemmas.</summary>
internal sealed class Arithmetic(Logic logic)
{
    private const int MaxMaskRuns = 8;

    private readonly TermFactory _terms = logic.Terms;
    private readonly Prover.Function?[] _functions = new Prover.Function?[(int)Op.Wrap];

    /// <summary>The result is right wherever the path holds.</summary>
    public Term Apply(Op op, Term a, Term b, PathCondition? path = null, object? source = null)
    {
        if (Logic.IsNumber(a) && Logic.IsNumber(b))
        {
            return IntegerOps.Compute(op, Logic.ValueOf(a), Logic.ValueOf(b)) is { } value ? _terms.Int(value) : Opaque(op, a, b, source);
        }

        if (Commutes(op) && !Logic.IsNumber(b) && (Logic.IsNumber(a) || a.Id > b.Id))
        {
            (a, b) = (b, a);
        }

        if ((Logic.IsNumber(b) ? ByConstant(op, a, Logic.ValueOf(b), path) : Absorbed(op, a, b) ?? Absorbed(op, b, a)) is { } exact)
        {
            return exact;
        }

        if (op == Op.ShiftLeft && Logic.IsNumber(a) && logic.Range(b).IsWithin(0, IntegerOps.MaxShift))
        {
            return ShiftedConstant(Logic.ValueOf(a), b);
        }

        Term result = Opaque(op, a, b, source);
        if (op == Op.Multiply && path is not null)
        {
            logic.AddFact(result, () => new ProductLemmas(logic, this).InBox(result, logic.RangeOn(path, a), logic.RangeOn(path, b)));
        }

        return result;
    }

    /// <summary>The same function with its arguments the other way round, and no lemmas of its own.</summary>
    public Term Commuted(Term application) => _terms.Apply(application.Function!, application.Arguments[1], application.Arguments[0]);

    private static bool Commutes(Op op) => op is Op.Multiply or Op.BitAnd or Op.BitOr or Op.BitXor;

    private Term? ByConstant(Op op, Term a, BigInteger b, PathCondition? path) => op switch
    {
        Op.Multiply => _terms.Multiply(b, a),
        Op.Divide when !b.IsZero => _terms.Multiply(b.Sign, Truncated(a, path, x => _terms.Div(x, BigInteger.Abs(b)))),
        Op.Remainder when !b.IsZero => Truncated(a, path, x => Mod(x, BigInteger.Abs(b))),
        Op.ShiftLeft when b.Sign >= 0 && b <= IntegerOps.MaxShift => _terms.Multiply(BigInteger.One << (int)b, a),
        Op.ShiftRight when b.Sign >= 0 && b <= IntegerOps.MaxShift => _terms.Div(a, BigInteger.One << (int)b),
        Op.BitAnd => b.Sign >= 0 ? Masked(a, b) : Cleared(a, ~b),
        Op.BitOr or Op.BitXor when b.IsZero => a,
        Op.BitXor when b == BigInteger.MinusOne => _terms.Subtract(_terms.Int(b), a),
        _ => null,
    };

    private Term Truncated(Term dividend, PathCondition? path, Func<Term, Term> ofNatural) => logic.RangeOn(path, dividend).IsNatural
        ? ofNatural(dividend)
        : logic.Ite(logic.LessOrEqual(logic.Zero, dividend), ofNatural(dividend), _terms.Negate(ofNatural(_terms.Negate(dividend))));

    private Term Mod(Term term, BigInteger modulus) => logic.Range(term).IsWithin(0, modulus - 1) ? term : _terms.Mod(term, modulus);

    private Term? Masked(Term term, BigInteger mask)
    {
        var runs = new List<Term>();
        for (int low = 0; !(mask >> low).IsZero; low++)
        {
            int high = low;
            while (!(mask >> high).IsEven)
            {
                high++;
            }

            if (high > low)
            {
                BigInteger unit = BigInteger.One << low;
                runs.Add(_terms.Multiply(unit, Mod(_terms.Div(term, unit), BigInteger.One << (high - low))));
                low = high;
            }
        }

        return runs.Count <= MaxMaskRuns ? _terms.Add(runs) : null;
    }

    // Clearing the lowest bits is written as a multiple, whose range is then as narrow as the term's.
    private Term? Cleared(Term term, BigInteger bits) =>
        (bits + 1).IsPowerOfTwo ? _terms.Multiply(bits + 1, _terms.Div(term, bits + 1))
        : Masked(term, bits) is { } cleared ? _terms.Subtract(term, cleared)
        : null;

    /// <summary>Bit operations in which one operand is, or is made from, the other.</summary>
    private Term? Absorbed(Op op, Term a, Term b)
    {
        if (op is not (Op.BitAnd or Op.BitOr or Op.BitXor))
        {
            return null;
        }

        if (a == b)
        {
            return op == Op.BitXor ? logic.Zero : a;
        }

        return logic.Find(a)?.Operation is not { } inner || (a.Arguments[0] != b && a.Arguments[1] != b) ? null : (op, inner) switch
        {
            (Op.BitXor, Op.BitXor) => a.Arguments[a.Arguments[0] == b ? 1 : 0],
            (Op.BitAnd, Op.BitAnd) or (Op.BitOr, Op.BitOr) => a,
            (Op.BitAnd, Op.BitOr) or (Op.BitOr, Op.BitAnd) => b,
            _ => null,
        };
    }

    private Term ShiftedConstant(BigInteger value, Term count)
    {
        Interval counts = logic.Range(count);
        Term result = _terms.Int(value << (int)counts.Max!.Value);
        for (int i = (int)counts.Max.Value - 1; i >= counts.Min; i--)
        {
            result = logic.Ite(_terms.LessOrEqual(count, _terms.Int(i)), _terms.Int(value << i), result);
        }

        return result;
    }

    private Term Opaque(Op op, Term a, Term b, object? source)
    {
        Term result = _terms.Apply(_functions[(int)op] ??= logic.Declare(op.ToString(), 2), a, b);
        Note note = logic.NoteOn(result);
        if (note.Operation is null)
        {
            note.Operation = op;
            logic.SetRange(result, OperationLemmas.RangeOf(op, logic.Range(a), logic.Range(b), a == b));
            logic.AddFact(result, () => op == Op.Multiply ? new ProductLemmas(logic, this).Of(result) : new OperationLemmas(logic, this).Of(op, result));
        }

        if (note.Cause?.Source is null)
        {
            note.Cause = new Cause(CauseKind.Arithmetic, source);
        }

        return result;
    }
}
