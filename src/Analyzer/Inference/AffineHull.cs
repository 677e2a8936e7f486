using System.Numerics;
using VerifyAnalyzer.Analyzer.Conditions.Encoding;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Inference;

/// <summary>
/// The linear equations that the changes since entry satisfy. It starts from "nothing changes", and each counterexample
/// eliminates one equation from the others, so it ends after as many counterexamples as there are quantities.
/// </summary>
internal sealed class AffineHull : Guess
{
    /// <summary>A larger coefficient is an accident of one model, and slow to reason with.</summary>
    private const int MaxCoefficient = 1 << 20;

    private readonly TermFactory _terms;
    private readonly List<Quantity> _quantities;
    private readonly List<BigInteger[]> _equations = [];

    public AffineHull(TermFactory terms, List<Quantity> quantities)
    {
        (_terms, _quantities) = (terms, quantities);
        for (int i = 0; i < quantities.Count; i++)
        {
            _equations.Add(Unit(i));
        }
    }

    public override void State(List<Term> atHead, List<Term> atBack)
    {
        foreach (BigInteger[] equation in _equations)
        {
            atHead.Add(Holds(equation, quantity => quantity.Head));
            atBack.Add(Holds(equation, quantity => quantity.Back));
        }
    }

    public override void Admit(Model model)
    {
        BigInteger[] change = [.. _quantities.ConvertAll(quantity => Logic.ValueOf(model.Evaluate(quantity.Back)) - Logic.ValueOf(model.Evaluate(quantity.Entry)))];
        while (true)
        {
            List<BigInteger[]> wider = Including(change);
            BigInteger[]? unwieldy = wider.Find(equation => Array.Exists(equation, factor => BigInteger.Abs(factor) > MaxCoefficient));
            if (unwieldy is null)
            {
                Replace(wider);
                return;
            }

            Replace(Including(Unit(Wildest(unwieldy))));
        }
    }

    /// <summary>The quantity with the least coefficient made the largest jump.</summary>
    private static int Wildest(BigInteger[] equation)
    {
        int least = -1;
        for (int i = 0; i < equation.Length; i++)
        {
            if (!equation[i].IsZero && (least < 0 || BigInteger.Abs(equation[i]) < BigInteger.Abs(equation[least])))
            {
                least = i;
            }
        }

        return least;
    }

    private static BigInteger Error(BigInteger[] equation, BigInteger[] change)
    {
        BigInteger sum = BigInteger.Zero;
        for (int i = 0; i < equation.Length; i++)
        {
            sum += equation[i] * change[i];
        }

        return sum;
    }

    private static BigInteger[] Combine(BigInteger m, BigInteger[] a, BigInteger n, BigInteger[] b)
    {
        var sum = new BigInteger[a.Length];
        BigInteger divisor = BigInteger.Zero;
        for (int i = 0; i < sum.Length; i++)
        {
            sum[i] = (m * a[i]) - (n * b[i]);
            divisor = BigInteger.GreatestCommonDivisor(divisor, sum[i]);
        }

        return Array.ConvertAll(sum, factor => factor / divisor);
    }

    private void Replace(List<BigInteger[]> equations)
    {
        _equations.Clear();
        _equations.AddRange(equations);
    }

    // The equation with the least error is the pivot, which keeps the others' coefficients small.
    private List<BigInteger[]> Including(BigInteger[] change)
    {
        BigInteger[]? pivot = null;
        BigInteger least = BigInteger.Zero;
        foreach (BigInteger[] equation in _equations)
        {
            BigInteger error = Error(equation, change);
            if (!error.IsZero && (pivot is null || BigInteger.Abs(error) < BigInteger.Abs(least)))
            {
                (pivot, least) = (equation, error);
            }
        }

        return _equations.FindAll(equation => equation != pivot)
            .ConvertAll(equation => Error(equation, change) is { IsZero: false } error ? Combine(least, equation, error, pivot!) : equation);
    }

    private BigInteger[] Unit(int index)
    {
        var unit = new BigInteger[_quantities.Count];
        unit[index] = BigInteger.One;
        return unit;
    }

    private Term Holds(BigInteger[] equation, Func<Quantity, Term> value)
    {
        var summands = new List<Term>();
        for (int i = 0; i < equation.Length; i++)
        {
            if (!equation[i].IsZero)
            {
                summands.Add(_terms.Multiply(equation[i], _terms.Subtract(value(_quantities[i]), _quantities[i].Entry)));
            }
        }

        Term sum = _terms.Add(summands), zero = _terms.Int(0);
        return _terms.And(_terms.LessOrEqual(sum, zero), _terms.LessOrEqual(zero, sum));
    }
}
