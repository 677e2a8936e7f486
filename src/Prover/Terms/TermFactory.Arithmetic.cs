using System.Numerics;

namespace VerifyAnalyzer.Prover;

// Linear arithmetic. A sum lists each term once, in order of id, and then its constant.
[System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1720", Justification = "Int is SMT-LIB's name.")]
public sealed partial class TermFactory
{
    /// <summary>A longer sum stays whole inside another, so that a chain of additions takes linear time.</summary>
    private const int MaxFlattenedSum = 24;

    // The sum being made: its summands, and for each the id of its term in the high half and its place in the low.
    private Summand[] _summands = [];
    private long[] _order = [];
    private int _summandCount;

    public Term Int(long value) => Number(IntSort, value);

    public Term Int(BigInteger value) => Number(IntSort, value);

    public Term Real(Rational value) => Number(RealSort, value);

    public Term Add(Term left, Term right) => Combine(left, 1, right, "+");

    /// <summary>The sum of terms of one sort; the integer 0 if there are none.</summary>
    [MethodImpl(Hot.Path)]
    public Term Add(IEnumerable<Term> terms)
    {
        var all = terms as Term[] ?? Copy(terms);
        var sort = all.Length == 0 ? IntSort : RequireNumeric(all[0], "+").Sort;
        Rational constant = 0;
        _summandCount = 0;
        foreach (var term in all)
        {
            constant += Collect(1, Require(term, sort, "+"));
        }

        return SumCollected(sort, constant);
    }

    public Term Subtract(Term left, Term right) => Combine(left, -1, right, "-");

    public Term Negate(Term term) => Multiply(-1, RequireNumeric(term, "-"));

    /// <summary>The product by a constant, which must be whole if the term is an integer.</summary>
    [MethodImpl(Hot.Path)]
    public Term Multiply(Rational factor, Term term)
    {
        if (RequireNumeric(term, "*").Sort == IntSort && !factor.IsInteger)
        {
            throw NotWhole(factor);
        }

        _summandCount = 0;
        return SumCollected(term.Sort, Collect(factor, term));
    }

    /// <summary>SMT-LIB's <c>div</c>: the quotient that leaves a remainder that is not negative.</summary>
    public Term Div(Term dividend, BigInteger divisor)
    {
        var size = RequireDivision(dividend, divisor, "div");
        var quotient = size.IsOne ? dividend
            : dividend.Kind == TermKind.Number ? Number(IntSort, (dividend.Value / size).Floor())
            : _table.Intern(TermKind.Div, IntSort, dividend, Number(IntSort, size));
        return divisor.Sign < 0 ? Negate(quotient) : quotient;
    }

    /// <summary>SMT-LIB's <c>mod</c>, which is never negative.</summary>
    public Term Mod(Term dividend, BigInteger divisor)
    {
        var size = RequireDivision(dividend, divisor, "mod");
        return size.IsOne ? Int(0)
            : dividend.Kind == TermKind.Number ? Number(IntSort, dividend.Value.Mod(size))
            : dividend.Kind == TermKind.Mod && dividend.Args[1].Value <= size ? dividend
            : _table.Intern(TermKind.Mod, IntSort, dividend, Number(IntSort, size));
    }

    public Term Less(Term left, Term right) => Compare(TermKind.Less, left, right, "<");

    public Term LessOrEqual(Term left, Term right) => Compare(TermKind.LessOrEqual, left, right, "<=");

    public Term ToReal(Term term) =>
        Require(term, IntSort, "to_real").Kind == TermKind.Number ? Real(term.Value) : _table.Intern(TermKind.ToReal, RealSort, term);

    /// <summary>The greatest integer that is not above a real.</summary>
    public Term ToInt(Term term) => Require(term, RealSort, "to_int").Kind switch
    {
        TermKind.Number => Number(IntSort, term.Value.Floor()),
        TermKind.ToReal => term.Args[0],
        _ => _table.Intern(TermKind.ToInt, IntSort, term),
    };

    [MethodImpl(Hot.Path)]
    internal Term Number(Sort sort, Rational value) => _table.Constant(TermKind.Number, sort, value);

    [MethodImpl(Hot.Path)]
    private static Rational ConstantPart(Term term) => (term.Kind == TermKind.Add ? term.Args[term.Args.Length - 1] : term) is { Kind: TermKind.Number } number
        ? number.Value
        : 0;

    private static ArgumentException NotWhole(Rational factor) => new($"An Int cannot be multiplied by the fraction {factor}.");

    private static ArgumentException NotNumeric(Term term, string operation) => new($"'{operation}' needs an argument of sort Int or Real, not {term.Sort}.");

    [MethodImpl(Hot.Path)]
    private static int CountUnknowns(Term term) =>
        (term.Kind == TermKind.Add ? term.Args.Length : 1) - (term.Kind == TermKind.Number || !ConstantPart(term).IsZero ? 1 : 0);

    [MethodImpl(Hot.Path)]
    private static bool DifferByConstant(Term left, Term right)
    {
        var count = CountUnknowns(left);
        if (count != CountUnknowns(right))
        {
            return false;
        }

        for (var i = 0; i < count; i++)
        {
            if ((left.Kind == TermKind.Add ? left.Args[i] : left) != (right.Kind == TermKind.Add ? right.Args[i] : right))
            {
                return false;
            }
        }

        return ConstantPart(left) != ConstantPart(right);
    }

    [MethodImpl(Hot.Path)]
    private Term Compare(TermKind kind, Term left, Term right, string operation)
    {
        Require(right, RequireNumeric(left, operation).Sort, operation);
        return left == right ? Bool(kind == TermKind.LessOrEqual)
            : DifferByConstant(left, right) ? Bool(ConstantPart(left) < ConstantPart(right))
            : _table.Intern(kind, BoolSort, left, right);
    }

    private Term Combine(Term left, Rational factor, Term right, string operation)
    {
        Require(right, RequireNumeric(left, operation).Sort, operation);
        _summandCount = 0;
        return SumCollected(left.Sort, Collect(1, left) + Collect(factor, right));
    }

    /// <summary>Adds the summands of a product to the scratch list, and returns its constant.</summary>
    [MethodImpl(Hot.Path)]
    private Rational Collect(Rational factor, Term term)
    {
        if (term.Kind != TermKind.Add || term.Args.Length > MaxFlattenedSum)
        {
            return CollectOne(factor, term);
        }

        Rational constant = 0;
        foreach (var summand in term.Args)
        {
            constant += CollectOne(factor, summand);
        }

        return constant;
    }

    [MethodImpl(Hot.Path)]
    private Rational CollectOne(Rational factor, Term term)
    {
        if (term.Kind == TermKind.Number)
        {
            return factor * term.Value;
        }

        if (_summandCount == _summands.Length)
        {
            var summands = new Summand[Growth.After(_summandCount)];
            Array.Copy(_summands, summands, _summandCount);
            (_summands, _order) = (summands, new long[summands.Length]);
        }

        ref var summand = ref _summands[_summandCount++];
        (summand.Factor, summand.Term) = term.Kind == TermKind.Multiply ? (factor * term.Args[0].Value, term.Args[1]) : (factor, term);
        return 0;
    }

    [MethodImpl(Hot.Path)]
    private Term SumCollected(Sort sort, Rational constant)
    {
        if (_summandCount == 0)
        {
            return Number(sort, constant);
        }

        OrderSummands();
        var parts = new Term[_summandCount + (constant.IsZero ? 0 : 1)];
        var count = 0;
        for (var i = 0; i < _summandCount;)
        {
            var term = _summands[(int)_order[i]].Term;
            Rational factor = 0;
            for (; i < _summandCount && _order[i] >> 32 == term.Id; i++)
            {
                factor += _summands[(int)_order[i]].Factor;
            }

            if (!factor.IsZero)
            {
                parts[count++] = factor.IsOne ? term : _table.Intern(TermKind.Multiply, sort, Number(sort, factor), term);
            }
        }

        if (count == 0 || !constant.IsZero)
        {
            parts[count++] = Number(sort, constant);
        }

        if (count < parts.Length)
        {
            Array.Resize(ref parts, count);
        }

        return count == 1 ? parts[0] : _table.Intern(TermKind.Add, sort, parts);
    }

    [MethodImpl(Hot.Path)]
    private void OrderSummands()
    {
        var isOrdered = true;
        for (var i = 0; i < _summandCount; i++)
        {
            _order[i] = (long)_summands[i].Term.Id << 32 | (uint)i;
            isOrdered &= i == 0 || _order[i - 1] < _order[i];
        }

        if (!isOrdered)
        {
            Array.Sort(_order, 0, _summandCount);
        }
    }

    [MethodImpl(Hot.Path)]
    private Term RequireNumeric(Term term, string operation) => RequireOwn(term).Sort.IsNumeric ? term : throw NotNumeric(term, operation);

    private Rational RequireDivision(Term dividend, BigInteger divisor, string operation)
    {
        Require(dividend, IntSort, operation);
        return divisor.IsZero ? throw new ArgumentException($"The divisor of '{operation}' must not be zero.") : BigInteger.Abs(divisor);
    }

    private struct Summand
    {
        public Rational Factor;
        public Term Term;
    }
}
