using System.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace Cases.LibraryFrames;

public static class Pures
{
    [Pure]
    public static int[] UpTo(int n)
    {
        var list = new List<int>();
        for (int i = 0; i < n; i++) list.Add(i);
        return list.ToArray();
    }

    [Pure]
    public static int Distinct(int[] a)
    {
        var seen = new HashSet<int>();
        foreach (int x in a) seen.Add(x);
        return seen.Count;
    }

    [Pure]
    public static int[] Sorted(int[] a)
    {
        var copy = (int[])a.Clone();
        Array.Sort(copy);
        return copy;
    }

    [Pure]
    public static int Total(int[] a) => a.Sum();

    [Pure]
    public static int OfAnySequence(IEnumerable<int> items) => items.Sum(); // expect: VA0006

    [Pure]
    public static bool IntoAGivenSet(HashSet<int> set) => set.Add(1); // expect: VA0006

    [Pure]
    public static int Prints()
    {
        Console.WriteLine(); // expect: VA0006
        return 0;
    }
}

public static class Contents
{
    public static void FreshDictionary()
    {
        var d = new Dictionary<int, int> { [1] = 2, [3] = 4 };
        Debug.Assert(d.Count == 2 && d[1] == 2 && !d.ContainsKey(5)); // expect: proved
    }

    public static void AddRange(List<int> list, int[] more)
    {
        int before = list.Count;
        list.AddRange(more);
        Debug.Assert(list.Count == before + more.Length); // expect: proved
    }

    public static void SumOfAChangedArray(int[] a)
    {
        int before = a.Sum();
        Debug.Assert(a.Sum() == before); // expect: proved
        a[0]++;
        Debug.Assert(a.Sum() == before); // expect: VA0001
    }

    public static void EqualKeys(string a, string b)
    {
        var set = new HashSet<string> { a };
        Debug.Assert((object)a == b || !set.Contains(b)); // expect: VA0001
    }

    public static void KeysOfEarlierRounds()
    {
        var set = new HashSet<int>();
        for (int i = 0; i < 3; i++) set.Add(i);
        Debug.Assert(!set.Contains(1)); // expect: VA0001 refuted
    }
}
