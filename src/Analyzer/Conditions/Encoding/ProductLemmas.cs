using System.Numerics;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Conditions.Encoding;

/// <summary>Linear facts about products of variables, each true of all integers.</summary>
internal sealed class ProductLemmas(Logic logic, Arithmetic arithmetic)
{
    private const int MaxExpandedSummands = 3;

    /// <summary>Larger coefficients cost the prover more than they tell it.</summary>
    private const int MaxCorner = 1 << 20;

    /// <summary>The factors whose products all fit an int.</summary>
    private static readonly Interval Small = new(-46340, 46340);

    private readonly TermFactory _terms = logic.Terms;

    public Term Of(Term product)
    {
        Term x = product.Arguments[0], y = product.Arguments[1];
        var lemmas = new List<Term> { _terms.Equal(product, arithmetic.Commuted(product)), Expansion(product, x, y), Limits(product, Small, Small) };
        for (int value = -1; value <= 1; value++)
        {
            lemmas.Add(_terms.Implies(logic.Equal(x, _terms.Int(value)), _terms.Equal(product, _terms.Multiply(value, y))));
            lemmas.Add(_terms.Implies(logic.Equal(y, _terms.Int(value)), _terms.Equal(product, _terms.Multiply(value, x))));
        }

        for (int signs = 0; signs < 4; signs++)
        {
            bool xUp = signs < 2, yUp = signs % 2 == 0;
            lemmas.Add(Corner(product, xUp ? 1 : -1, xUp, yUp ? 1 : -1, yUp));
        }

        return _terms.And(lemmas);
    }

    /// <summary>What follows where the factors lie in these ranges.</summary>
    public Term InBox(Term product, Interval x, Interval y) => _terms.And(
    [
        Limits(product, x, y),
        Corner(product, x.Min, true, y.Min, true),
        Corner(product, x.Min, true, y.Max, false),
        Corner(product, x.Max, false, y.Min, true),
        Corner(product, x.Max, false, y.Max, false),
    ]);

    /// <summary>How two products compare if they share a factor or are both squares.</summary>
    public Term Monotonicity(Term first, Term second)
    {
        IReadOnlyList<Term> p = first.Arguments, q = second.Arguments;
        for (int i = 0; i < 4; i++)
        {
            if (p[i / 2] == q[i % 2])
            {
                Term shared = p[i / 2], a = p[1 - (i / 2)], b = q[1 - (i % 2)];
                return _terms.And(Grows(shared, a, first, b, second), Grows(shared, b, second, a, first));
            }
        }

        return p[0] == p[1] && q[0] == q[1] ? _terms.And(SquareGrows(first, second), SquareGrows(second, first)) : _terms.True;
    }

    private Term Limits(Term product, Interval x, Interval y) => _terms.Implies(
        _terms.And(logic.Within(product.Arguments[0], x), logic.Within(product.Arguments[1], y)), logic.Within(product, x.Times(y)));

    private Term Grows(Term shared, Term a, Term timesA, Term b, Term timesB)
    {
        Term next = _terms.Add(timesA, shared);
        return _terms.Implies(logic.Less(a, b), _terms.And(
            _terms.Implies(logic.LessOrEqual(logic.Zero, shared), _terms.LessOrEqual(next, timesB)),
            _terms.Implies(logic.LessOrEqual(shared, logic.Zero), _terms.LessOrEqual(timesB, next))));
    }

    private Term SquareGrows(Term small, Term large) => _terms.Implies(
        _terms.And(logic.LessOrEqual(logic.Zero, small.Arguments[0]), logic.Less(small.Arguments[0], large.Arguments[0])),
        _terms.Less(_terms.Add(small, _terms.Multiply(2, small.Arguments[0])), large));

    /// <summary>The sign of (x - a)(y - b), on one side of each.</summary>
    private Term Corner(Term product, BigInteger? cornerX, bool xUp, BigInteger? cornerY, bool yUp)
    {
        if (cornerX is not { } a || cornerY is not { } b || BigInteger.Abs(a) > MaxCorner || BigInteger.Abs(b) > MaxCorner)
        {
            return _terms.True;
        }

        Term x = product.Arguments[0], y = product.Arguments[1];
        Term plane = _terms.Add([_terms.Multiply(b, x), _terms.Multiply(a, y), _terms.Int(-a * b)]);
        return _terms.Implies(
            _terms.And(Side(x, a, xUp), Side(y, b, yUp)), xUp == yUp ? _terms.LessOrEqual(plane, product) : _terms.LessOrEqual(product, plane));
    }

    private Term Side(Term term, BigInteger bound, bool up) =>
        up ? logic.LessOrEqual(_terms.Int(bound), term) : logic.LessOrEqual(term, _terms.Int(bound));

    private Term Expansion(Term product, Term x, Term y)
    {
        IReadOnlyList<Term> left = Logic.Summands(x), right = Logic.Summands(y);
        if (left.Count > MaxExpandedSummands || right.Count > MaxExpandedSummands)
        {
            return _terms.True;
        }

        var monomials = new List<Term>();
        foreach (Term a in left)
        {
            foreach (Term b in right)
            {
                Term monomial = arithmetic.Apply(Op.Multiply, Logic.Unscaled(a, out BigInteger m), Logic.Unscaled(b, out BigInteger n));
                monomials.Add(_terms.Multiply(m * n, monomial));
            }
        }

        return _terms.Equal(product, _terms.Add(monomials));
    }
}
