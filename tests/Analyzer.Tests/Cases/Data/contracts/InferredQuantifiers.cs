using VerifyAnalyzer.Contracts;

namespace Cases.InferredQuantifiers;

public static class Plain
{
    [Ensures("ForAll(0, a.Length, i => a[i] == v)")]
    public static void Fill(int[] a, int v)
    {
        for (int i = 0; i < a.Length; i++) a[i] = v;
    }

    [Ensures("result == -1 ? ForAll(0, a.Length, i => a[i] != v) : a[result] == v")]
    public static int IndexOf(int[] a, int v)
    {
        for (int i = 0; i < a.Length; i++) if (a[i] == v) return i;
        return -1;
    }

    [Ensures("result == Exists(0, a.Length, i => a[i] < 0)")]
    public static bool AnyNegative(int[] a)
    {
        foreach (int x in a) if (x < 0) return true;
        return false;
    }

    [Ensures("ForAll(0, a.Length, i => a[i] <= result)")]
    public static int Max(int[] a)
    {
        int max = int.MinValue;
        foreach (int x in a) if (x > max) max = x;
        return max;
    }
}

public static class Shapes
{
    [Ensures("ForAll(0, a.Length, i => a[i] == 0)")]
    public static void Downwards(int[] a)
    {
        for (int i = a.Length - 1; i >= 0; i--) a[i] = 0;
    }

    [Ensures("result == ForAll(0, a.Length - 1, i => a[i] <= a[i + 1])")]
    public static bool IsSorted(int[] a)
    {
        for (int i = 1; i < a.Length; i++) if (a[i - 1] > a[i]) return false;
        return true;
    }

    [Ensures("result == Exists(0, a.Length, i => a[i] == v)")]
    public static bool WithAFlag(int[] a, int v)
    {
        bool found = false;
        foreach (int x in a) if (x == v) found = true;
        return found;
    }

    [Requires("a.Length > 0"), Ensures("ForAll(0, a.Length, i => result <= a[i]) && Exists(0, a.Length, i => result == a[i])")]
    public static int Least(int[] a)
    {
        int least = a[0];
        for (int i = 1; i < a.Length; i++) if (a[i] < least) least = a[i];
        return least;
    }

    [Ensures("result.Length == a.Length && ForAll(0, a.Length, i => result[i] == a[i])")]
    public static int[] Copy(int[] a)
    {
        var copy = new int[a.Length];
        for (int i = 0; i < a.Length; i++) copy[i] = a[i];
        return copy;
    }

    [Ensures("ForAll(0, result.Count, i => result[i] > 0)")]
    public static List<int> Positives(int[] a)
    {
        var kept = new List<int>();
        foreach (int x in a) if (x > 0) kept.Add(x);
        return kept;
    }

    public static void Asserted(int[] a)
    {
        for (int i = 0; i < a.Length; i++) a[i] = i;
        Proof.Assert(Proof.ForAll(0, a.Length, i => a[i] == i)); // expect: proved
    }
}

public static class NearMisses
{
    [Ensures("ForAll(0, a.Length, i => a[i] == v)")]
    public static void SkipsTheFirst(int[] a, int v)
    {
        for (int i = 1; i < a.Length; i++) a[i] = v;
    } // expect: VA0003 refuted

    [Ensures("ForAll(0, a.Length, i => a[i] == v)")]
    public static void SpoilsAnEarlierOne(int[] a, int v)
    {
        for (int i = 0; i < a.Length; i++)
        {
            a[i] = v;
            if (i == 500) a[0] = ~v;
        }
    } // expect: VA0003

    [Ensures("ForAll(0, a.Length, i => a[i] == result)")]
    public static int ChangesTheValue(int[] a, int v)
    {
        for (int i = 0; i < a.Length; i++)
        {
            if (i == 500) v = ~v;
            a[i] = v;
        }

        return v; // expect: VA0003
    }

    [Ensures("ForAll(0, a.Length, i => a[i] == 0)")]
    public static void ThroughAnAlias(int[] a, int[] b)
    {
        for (int i = 0; i < a.Length; i++)
        {
            a[i] = 0;
            b[0] = 1;
        }
    } // expect: VA0003 refuted

    [Ensures("ForAll(0, a.Length, i => a[i] == 0)")]
    public static void LeavesEarly(int[] a)
    {
        for (int i = 0; i < a.Length; i++)
        {
            if (i == 500) break;
            a[i] = 0;
        }
    } // expect: VA0003

    [Ensures("ForAll(0, a.Length, i => a[i] == Old(a[i]))")]
    public static void KeepsAllButOne(int[] a)
    {
        for (int i = 0; i < a.Length; i++) a[i] = i == 500 ? 0 : a[i];
    } // expect: VA0003

    [Ensures("ForAll(0, result.Count, i => result[i] > 0)")]
    public static List<int> LetsOneThrough(int[] a)
    {
        var kept = new List<int>();
        foreach (int x in a) if (x > 0 || kept.Count == 500) kept.Add(x);
        return kept; // expect: VA0003
    }

    [Ensures("!result || Exists(0, a.Length, i => a[i] == 0)")]
    public static bool FlagWithoutAWitness(int[] a)
    {
        bool found = false;
        for (int i = 0; i < a.Length; i++) found |= a[i] == 0 || i == 500;
        return found; // expect: VA0003
    }
}
