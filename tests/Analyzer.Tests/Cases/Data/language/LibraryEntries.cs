using System.Diagnostics;
using System.Diagnostics.Contracts;
using System.Globalization;
using System.Collections.Immutable;
using System.Text;
using VerifyAnalyzer.Contracts;

namespace Cases.Language.LibraryEntriesCases;

public static class Entries
{
    public static void FillingWithNaNIsNoContradiction(double[] a, int x)
    {
        if (a.Length == 0) return;
        Array.Fill(a, double.NaN);
        Debug.Assert(a[0] == a[0]); // expect: VA0001
    }

    [Ensures("result == item")]
    public static T Same<T>(T item) { T r = item; for (int i = 0; i < 2; i++) r = item; return r; }

    public static void IdentityIsNotFloatingPointEquality(double x)
    {
        double y = Same(x);
        Debug.Assert(y == x); // expect: VA0001
    }

    public static void DefaultComparerKeepsOtherKeys(int[] a)
    {
        var map = new Dictionary<int, int>();
        a[0] = 1;
        map[1] = 10;
        map[2] = 20;
        Debug.Assert(map[1] == 10 && a[0] == 1); // expect: proved
    }

    public static void AComparerMayWrite(Dictionary<int, int> map, int[] a)
    {
        a[0] = 1;
        map.ContainsKey(3);
        Debug.Assert(a[0] == 1); // expect: VA0001
    }

    public static void EqualTextIsOneKey(string a, string b)
    {
        var map = new Dictionary<string, int>();
        if ((object)a == (object)b) return;
        map[a] = 1;
        map[b] = 2;
        Debug.Assert(map[a] == 1); // expect: VA0001
    }

    public static void ASetHoldsWhatWasAdded(HashSet<string> set, string s)
    {
        set.Add(s);
        Debug.Assert(set.Contains(s) && set.Count > 0); // expect: proved
    }

    public static void ANewSetIsEmpty(int x)
    {
        var set = new HashSet<int>();
        Debug.Assert(!set.Contains(x)); // expect: proved
    }

    public static void TheCultureMayChange(string s, CultureInfo other)
    {
        bool before = s.StartsWith("ch");
        CultureInfo.CurrentCulture = other;
        Debug.Assert(s.StartsWith("ch") == before); // expect: VA0001
    }

    public static void SubstringsAreDistinctObjects(string s) => Debug.Assert((object)s.Substring(1) == (object)s.Substring(1)); // expect: VA0001

    public static void WritingLeavesFactsAlone(int[] a, int x)
    {
        a[0] = 1;
        Console.WriteLine("x");
        Console.WriteLine(x);
        Console.WriteLine($"{x}");
        Debug.Assert(a[0] == 1); // expect: proved
    }

    public static void CopyWritesItsTarget(int[] a, int[] b)
    {
        b[0] = 1;
        Array.Copy(a, b, 1);
        Debug.Assert(a.Length >= 1); // expect: proved
        Debug.Assert(b[0] == 1); // expect: VA0001
    }

    public static void ResizeKeepsElements(int[] a)
    {
        int first = a[0];
        int[] old = a;
        Array.Resize(ref a, 10);
        Debug.Assert(a.Length == 10 && a[0] == first); // expect: proved
        Debug.Assert(a == old); // expect: VA0001
    }

    public static void ResizeToAnotherLengthIsReachable(int x)
    {
        int[] a = new int[1];
        Array.Resize(ref a, 10);
        Debug.Assert(x > 0); // expect: VA0001
    }

    public static void BuilderCounts(string s)
    {
        if (s == null) return;
        var text = new StringBuilder();
        text.Append('a').Append(s);
        Debug.Assert(text.Length == s.Length + 1 && text.ToString().Length > 0); // expect: proved
        Debug.Assert(text.Length == 1); // expect: VA0001
    }

    public static void NewStringIsNoContradiction(int n, int x)
    {
        string s = new string('a', n);
        Debug.Assert(s.Length == n); // expect: proved
        Debug.Assert(n == 0); // expect: VA0001
    }

    public static void PairsKeepTheirParts(int k, int x)
    {
        var pair = new KeyValuePair<int, int>(k, 2);
        Debug.Assert(pair.Key == k && pair.Value == 2); // expect: proved
        Debug.Assert(x > 0); // expect: VA0001
    }

    public static void SortOrders(int[] a)
    {
        if (a.Length < 2) return;
        Array.Sort(a);
        Debug.Assert(a[0] <= a[1]); // expect: proved
        Debug.Assert(a[0] < a[1]); // expect: VA0001
    }

    public static void RemoveAtShifts(List<string> list)
    {
        string second = list[1];
        list.RemoveAt(0);
        Debug.Assert((object)list[0] == second); // expect: proved
    }

    public static void ThrowHelpersGuard(int n, string s)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(n);
        ArgumentException.ThrowIfNullOrEmpty(s);
        Debug.Assert(n >= 0 && s.Length > 0); // expect: proved
        Debug.Assert(n > 0); // expect: VA0001 refuted
    }

    public static void AnInterfaceSeesItsList(List<int> list)
    {
        IReadOnlyList<int> view = list.AsReadOnly();
        int before = view.Count;
        list.Add(1);
        Debug.Assert(view.Count == before); // expect: VA0001
    }

    public static void TryPopEmpties(Stack<int> stack)
    {
        if (stack.TryPop(out int top)) return;
        Debug.Assert(stack.Count == 0 && top == 0); // expect: proved
    }

    public static void TwoPopsDiffer(Stack<int> stack)
    {
        int a = stack.Pop(), b = stack.Pop();
        Debug.Assert(a == b); // expect: VA0001
    }

    public static void DigitsAreNotAllAscii(char c)
    {
        if (char.IsDigit(c)) Debug.Assert(c <= '9'); // expect: VA0001
    }

    public static void TuplesFromDivRem(int a)
    {
        (int q, int r) = Math.DivRem(a, 7);
        Debug.Assert(q * 7 + r == a); // expect: proved
    }

    public static void ImmutableArraysKeepTheirLength(ImmutableArray<int> a)
    {
        int n = a.Length;
        Debug.Assert(a.Add(1).Length == n + 1); // expect: proved
        Debug.Assert(n > 0); // expect: VA0001
    }

    public static void ClearOverwrites(int[] a)
    {
        a[0] = 1;
        Array.Clear(a);
        Debug.Assert(a[0] == 1); // expect: VA0001
    }

    public static void ReadsOfOtherTypesDiffer(byte[] b)
    {
        int before = BitConverter.ToInt32(b, 0);
        b[0]++;
        Debug.Assert(BitConverter.ToInt32(b, 0) == before); // expect: VA0001
    }

    public static void ToArrayIsACopy(List<int> list, int x)
    {
        int[] a = list.ToArray(), b = list.ToArray();
        Debug.Assert(a == b); // expect: VA0001
    }

    public static void SplitGivesNonNullParts(string s)
    {
        string[] parts = s.Split(',');
        Debug.Assert(parts.Length >= 1 && parts[0] != null); // expect: proved
    }

    public static void EmptyArraysOfTwoTypes() => Debug.Assert((object)Array.Empty<int>() == Array.Empty<long>()); // expect: VA0001

    [Requires("n is > 0 and < 5 && s?.Length > 1 && (k ?? 0) == 1 && pair == (1, 2) && a[^1] > 0")]
    public static void Sugar(int n, string s, int? k, (int A, int B) pair, int[] a)
    {
        Debug.Assert(n < 5 && s != null && k == 1 && pair.B == 2 && a[a.Length - 1] > 0); // expect: proved
        Debug.Assert(n < 4); // expect: VA0001
    }

    [Ensures("result > 0")]
    public static Task<int> NotAsync() => Task.FromResult(0); // expect: VA0003

    [Ensures("result != null")]
    public static Task<string> NotAsyncReference() => Task.FromResult<string>(null); // expect: VA0003
}

[ContractClass(typeof(BagContract<>))]
public interface IBag<T> { int Count { [System.Diagnostics.Contracts.Pure] get; } T Take(); }
[ContractClassFor(typeof(IBag<>))]
internal abstract class BagContract<T> : IBag<T>
{
    public int Count => 0;
    public T Take() { Contract.Ensures(Count >= 0); Contract.Ensures(Count < 5 || Count > 5); Contract.Ensures(Count != 0); return default; }
}

public static class BagUser
{
    public static void ADummyGetterIsNoDefinition(IBag<int> bag, int x)
    {
        bag.Take();
        Debug.Assert(x > 0); // expect: VA0001
    }
}
