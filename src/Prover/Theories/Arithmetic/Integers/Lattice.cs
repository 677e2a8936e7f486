namespace VerifyAnalyzer.Prover.Theories.Arithmetic.Integers;

/// <summary>
/// A change of variables that maps whole points to whole points both ways. Each new coordinate goes by the name of an
/// original variable, and starts out as that variable.
/// </summary>
internal sealed class Lattice
{
    private readonly Dictionary<Variable, LinearForm> _meanings = [];
    private readonly Budget _budget;

    /// <summary>Tracks the given variables, original or slack, through the changes.</summary>
    public Lattice(List<Variable> tracked, Budget budget)
    {
        _budget = budget;
        Rows = tracked.ConvertAll(static variable => variable.Form).ToArray();
    }

    /// <summary>Each tracked variable in the coordinates that are still free; the constant accounts for the others.</summary>
    public LinearForm[] Rows { get; }

    /// <summary>A coordinate as a sum of original variables.</summary>
    public LinearForm MeaningOf(Variable coordinate) => _meanings.TryGetValue(coordinate, out var meaning) ? meaning : LinearForm.Of(coordinate);

    /// <summary>A sum of free coordinates as a sum of original variables.</summary>
    public LinearForm MeaningOf(LinearForm sum)
    {
        var parts = new LinearForm[sum.Count];
        for (var i = 0; i < parts.Length; i++)
        {
            parts[i] = MeaningOf(sum.Variables[i]).Times(sum.Coefficients[i]);
            _budget.Spend(4 * parts[i].Cost);
        }

        return LinearForm.Sum(parts);
    }

    /// <summary>
    /// Holds a row at a value, which takes away one coordinate. If that is an integer whose value is not whole,
    /// returns its meaning: the rows held so far then have no whole solution, and it is the proof.
    /// </summary>
    public LinearForm? Hold(int row, Rational value)
    {
        if (Array.Find(Rows[row].Variables, static variable => !variable.IsInteger) is { } real)
        {
            Substitute(real, Rows[row].WithConstant(Rows[row].Constant - value).Times(-Rows[row].CoefficientOf(real).Inverse()));
            return null;
        }

        while (Rows[row].Count > 1)
        {
            ReduceBySmallest(Rows[row]);
        }

        if (Rows[row].Count == 0)
        {
            return null;
        }

        var coordinate = Rows[row].Variables[0];
        var solution = (value - Rows[row].Constant) / Rows[row].Coefficients[0];
        if (!solution.IsInteger)
        {
            return MeaningOf(coordinate);
        }

        Substitute(coordinate, new([coordinate], [-1], solution));
        return null;
    }

    /// <summary>One round of Euclid's algorithm on a row's coefficients, carried out on all rows.</summary>
    private void ReduceBySmallest(LinearForm row)
    {
        var smallest = 0;
        for (var i = 1; i < row.Count; i++)
        {
            smallest = row.Coefficients[i].Abs() <= row.Coefficients[smallest].Abs() ? i : smallest;
        }

        var builder = new LinearForm.Builder(row.Count);
        for (var i = 0; i < row.Count; i++)
        {
            builder.Add(row.Variables[i], i == smallest ? default : (row.Coefficients[i] / row.Coefficients[smallest]).Round());
        }

        var quotients = builder.Build(default);
        var coordinate = row.Variables[smallest];
        _meanings[coordinate] = MeaningOf(coordinate).Plus(1, MeaningOf(quotients));
        Substitute(coordinate, quotients.Times(-1));
    }

    /// <summary>Replaces a coordinate, in every row, by itself plus a change.</summary>
    private void Substitute(Variable coordinate, LinearForm change)
    {
        _budget.Spend(Rows.Length);
        for (var i = 0; i < Rows.Length; i++)
        {
            if (Rows[i].CoefficientOf(coordinate) is { IsZero: false } coefficient)
            {
                Rows[i] = Rows[i].Plus(coefficient, change);
                _budget.Spend(4 + 2 * Rows[i].Cost);
            }
        }
    }

    /// <summary>Changes to a basis that is reduced when each row counts with a weight. The last coordinate is then the thinnest.</summary>
    public void Reduce(Variable[] coordinates, double[] weights)
    {
        var size = coordinates.Length;
        var columns = new Rational[size][];
        for (var j = 0; j < size; j++)
        {
            columns[j] = Array.ConvertAll(Rows, row => row.CoefficientOf(coordinates[j]));
        }

        var inverse = new BasisReduction(columns, weights, _budget).Run();
        var meanings = Array.ConvertAll(inverse, row => MeaningOf(Combine(coordinates, j => row[j], default)));
        for (var j = 0; j < size; j++)
        {
            _meanings[coordinates[j]] = meanings[j];
        }

        for (var i = 0; i < Rows.Length; i++)
        {
            Rows[i] = Combine(coordinates, j => columns[j][i], Rows[i].Constant);
        }
    }

    private LinearForm Combine(Variable[] coordinates, Func<int, Rational> coefficient, Rational constant)
    {
        _budget.Spend(2 * coordinates.Length);
        var sum = new LinearForm.Builder(coordinates.Length);
        for (var j = 0; j < coordinates.Length; j++)
        {
            sum.Add(coordinates[j], coefficient(j));
        }

        return sum.Build(constant);
    }
}
