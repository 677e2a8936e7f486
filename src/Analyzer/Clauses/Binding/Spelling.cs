namespace VerifyAnalyzer.Analyzer.Clauses.Binding;

/// <summary>Guesses the name that was meant.</summary>
internal static class Spelling
{
    /// <summary>The first of the nearest names, if it is near enough to be a slip.</summary>
    public static string? Nearest(string written, IEnumerable<string> names)
    {
        string? nearest = null;
        int limit = written.Length < 3 ? 0 : Math.Min(written.Length / 3, 3);
        foreach (string name in names)
        {
            if (name != written && Math.Abs(name.Length - written.Length) <= limit + 1 && Distance(Fold(written), Fold(name)) is var distance && distance <= limit)
            {
                (nearest, limit) = (name, distance - 1);
            }
        }

        return nearest;
    }

    private static string Fold(string name) => name.TrimStart('_').ToUpperInvariant();

    /// <summary>Counts insertions, deletions, replacements and swaps of neighbours.</summary>
    private static int Distance(string a, string b)
    {
        int[,] cost = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1, cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }
}
