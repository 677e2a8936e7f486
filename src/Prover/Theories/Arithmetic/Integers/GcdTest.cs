namespace VerifyAnalyzer.Prover.Theories.Arithmetic.Integers;

/// <summary>Refutes a row of integers whose fixed part is no multiple of what divides all the other coefficients.</summary>
internal static class GcdTest
{
    /// <summary>The bounds to blame, or null if the row passes.</summary>
    public static Bound[]? Refute(Row row, Budget budget)
    {
        var divisor = row.Scale;
        Rational constant = 0;
        for (var i = 0; i < row.Count && !divisor.IsOne; i++)
        {
            var entry = row.Entries[i];
            budget.Spend(3 * entry.Coefficient.Cost);
            if (!entry.Variable.IsInteger)
            {
                return null;
            }

            if (entry.Variable.IsFixed)
            {
                constant += entry.Coefficient * entry.Variable.Value.Real;
            }
            else
            {
                divisor = Rational.Gcd(divisor, entry.Coefficient);
            }
        }

        if ((constant / divisor).IsInteger)
        {
            return null;
        }

        var blamed = new List<Bound>();
        for (var i = 0; i < row.Count; i++)
        {
            if (row.Entries[i].Variable is { IsFixed: true } variable && !(row.Entries[i].Coefficient / divisor).IsInteger)
            {
                blamed.Add(variable.Lower!);
                blamed.Add(variable.Upper!);
            }
        }

        return [.. blamed];
    }
}
