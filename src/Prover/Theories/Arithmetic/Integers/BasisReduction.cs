using System.Numerics;

namespace VerifyAnalyzer.Prover.Theories.Arithmetic.Integers;

/// <summary>
/// The LLL algorithm in the manner of Schnorr and Euchner. Floating point only chooses the column operations, which
/// are exact, so rounding can spoil the quality of the basis but never its correctness.
/// </summary>
internal sealed class BasisReduction(Rational[][] columns, double[] weights, Budget budget)
{
    private const double Lovasz = 0.9;
    private const double SizeLimit = 0.51;

    /// <summary>A column that will not settle after so many tries has outrun the precision.</summary>
    private const int MaxRetries = 8;

    private readonly Rational[][] _inverse = new Rational[columns.Length][];

    // Gram-Schmidt: the part of each weighted column that is orthogonal to those before, and its squared length.
    private readonly double[][] _orthogonal = new double[columns.Length][];
    private readonly double[] _squares = new double[columns.Length];

    // For each column, its projections on the orthogonal parts before it.
    private readonly double[][] _projections = new double[columns.Length][];

    /// <summary>Reduces the columns in place, and returns each new coordinate in terms of the old ones.</summary>
    public Rational[][] Run()
    {
        var size = columns.Length;
        for (var j = 0; j < size; j++)
        {
            _orthogonal[j] = new double[weights.Length];
            _projections[j] = new double[j];
            _inverse[j] = new Rational[size];
            _inverse[j][j] = 1;
        }

        for (int k = 0, retries = 0, rounds = 200 + 20 * size * size; k < size && rounds > 0; rounds--)
        {
            Orthogonalize(k);
            if (!(_squares[k] > 0 && _squares[k] < double.MaxValue))
            {
                break;
            }

            if (Shorten(k))
            {
                if (++retries > MaxRetries)
                {
                    break;
                }

                continue;
            }

            retries = 0;
            if (k > 0 && _squares[k] < (Lovasz - _projections[k][k - 1] * _projections[k][k - 1]) * _squares[k - 1])
            {
                (columns[k], columns[k - 1]) = (columns[k - 1], columns[k]);
                (_inverse[k], _inverse[k - 1]) = (_inverse[k - 1], _inverse[k]);
                k--;
            }
            else
            {
                k++;
            }
        }

        return _inverse;
    }

    private static double Dot(double[] a, double[] b)
    {
        double sum = 0;
        for (var i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    private static void Subtract(double[] target, double factor, double[] source)
    {
        for (var i = 0; i < target.Length; i++)
        {
            target[i] -= factor * source[i];
        }
    }

    private double[] Weighted(int k, double[] vector)
    {
        for (var i = 0; i < vector.Length; i++)
        {
            vector[i] = columns[k][i].IsZero ? 0 : columns[k][i].ToDouble() * weights[i];
        }

        return vector;
    }

    private void Orthogonalize(int k)
    {
        budget.Spend(1 + weights.Length * (k + 4L) / 8);
        var vector = Weighted(k, _orthogonal[k]);
        for (var j = 0; j < k; j++)
        {
            _projections[k][j] = Dot(vector, _orthogonal[j]) / _squares[j];
            Subtract(vector, _projections[k][j], _orthogonal[j]);
        }

        _squares[k] = Dot(vector, vector);
    }

    /// <summary>Subtracts from a column whole multiples of the earlier ones on which it has a long projection.</summary>
    private bool Shorten(int k)
    {
        var changed = false;
        for (var j = k - 1; j >= 0; j--)
        {
            if (Math.Abs(_projections[k][j]) is > SizeLimit and < double.MaxValue)
            {
                var rounded = Math.Round(_projections[k][j]);
                Rational multiple = Math.Abs(rounded) < 1e18 ? (long)rounded : (Rational)new BigInteger(rounded);
                AddMultiple(columns[k], -multiple, columns[j]);
                AddMultiple(_inverse[j], multiple, _inverse[k]);
                for (var i = 0; i < j; i++)
                {
                    _projections[k][i] -= rounded * _projections[j][i];
                }

                changed = true;
            }
        }

        return changed;
    }

    private void AddMultiple(Rational[] target, Rational factor, Rational[] source)
    {
        long steps = target.Length / 4;
        for (var i = 0; i < target.Length; i++)
        {
            if (!source[i].IsZero)
            {
                target[i] += factor * source[i];
                steps += target[i].Cost;
            }
        }

        budget.Spend(steps);
    }
}
