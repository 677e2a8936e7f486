using System.Diagnostics;

namespace Cases.Enumeration;

public class Totals
{
    public int Limit;

    public void OverADictionary(Dictionary<int, int> d)
    {
        Limit = 1;
        foreach (var (key, value) in d) { }
        Debug.Assert(Limit == 1); // expect: proved
    }

    public void OverASet(HashSet<int> set)
    {
        Limit = 1;
        int count = 0;
        foreach (int x in set) count++;
        Debug.Assert(Limit == 1); // expect: proved
        Debug.Assert(count == set.Count); // expect: true-but-hard
    }

    public static void OverARange(int n)
    {
        foreach (int i in Enumerable.Range(0, n)) Debug.Assert(i >= 0 && i < n); // expect: proved
    }

    public static void ReadFully(Stream stream, byte[] buffer)
    {
        int offset = 0;
        while (offset < buffer.Length)
        {
            int read = stream.Read(buffer, offset, buffer.Length - offset);
            if (read == 0) break;
            offset += read;
        }

        Debug.Assert(offset <= buffer.Length); // expect: proved
    }
}

public class NearMisses
{
    public int Limit;

    public void OverKeysAndValues(Dictionary<string, int> d)
    {
        Limit = 1;
        foreach (string key in d.Keys) { }
        foreach (int value in d.Values) { }
        Debug.Assert(Limit == 1); // expect: proved
    }

    public void OverAnySequence(IEnumerable<int> items)
    {
        Limit = 1;
        foreach (int x in items) { }
        Debug.Assert(Limit == 1); // expect: VA0001
    }

    public static void TwoPairs(Dictionary<int, int> d)
    {
        var pairs = d.GetEnumerator();
        int first = pairs.Current.Key;
        pairs.MoveNext();
        Debug.Assert(pairs.Current.Key == first); // expect: VA0001
    }

    public static void CountIsNoEnd(int n)
    {
        foreach (int i in Enumerable.Range(1, n)) Debug.Assert(i < n); // expect: VA0001 refuted
    }

    public static void ShortRead(Stream stream, byte[] buffer) => Debug.Assert(stream.Read(buffer, 0, 4) == 4); // expect: VA0001
}

public interface IGuard
{
    void Check([System.Diagnostics.CodeAnalysis.DoesNotReturnIf(false)] bool holds);
    void Reject([System.Diagnostics.CodeAnalysis.DoesNotReturnIf(true)] bool isBad);
}

public static class Guards
{
    public static void Bounds(IGuard guard, int x)
    {
        guard.Check(x > 0);
        guard.Reject(x > 9);
        Debug.Assert(x is >= 1 and <= 9); // expect: proved
        Debug.Assert(x < 9); // expect: VA0001
    }

    public static void Caught(IGuard guard, int x)
    {
        try { guard.Check(x > 0); }
        catch (ArgumentException) { }
        Debug.Assert(x > 0); // expect: VA0001
    }
}
