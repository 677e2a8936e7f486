using System.Diagnostics;

namespace Cases.LibraryFailures;

public static class Failures
{
    public static void AbsOfNaN(double d) => Debug.Assert(Math.Abs(d) >= 0); // expect: VA0001 refuted
    public static void NotFound(string s) => Debug.Assert(s.IndexOf('a') >= 0); // expect: VA0001 refuted
    public static void NotInArray(int[] a) => Debug.Assert(Array.IndexOf(a, 1) >= 0); // expect: VA0001 refuted
    public static void Rectangular(int[,] a) => Debug.Assert(a[0, 1] == 0); // expect: VA0001 refuted
    public static void MissingKey(Dictionary<int, int> d) => Debug.Assert(d.ContainsKey(1)); // expect: VA0001 refuted
    public static void ReadOnlyView(IReadOnlyList<int> list) => Debug.Assert(list[0] == 0); // expect: VA0001 refuted
    public static void TwoItems(Stack<int> stack) => Debug.Assert(stack.Count < 2); // expect: VA0001 refuted
    public static void Pair(KeyValuePair<int, int> p) => Debug.Assert(p.Key == 0); // expect: VA0001 refuted

    public static void SameKeyTwice(Dictionary<int, int> d, int a, int b)
    {
        d[a] = 1;
        d[b] = 2;
        Debug.Assert(d[a] == 1); // expect: VA0001 refuted
    }

    public static void LastInFirstOut(Stack<int> stack)
    {
        stack.Push(1);
        stack.Push(2);
        Debug.Assert(stack.Pop() == 1); // expect: VA0001 refuted
    }
}

public static class MoreFailures
{
    public static void AfterPrinting(int x)
    {
        Console.WriteLine("x is");
        Console.Write(x);
        Debug.Assert(x != 3); // expect: VA0001 refuted
    }

    public static void NextInLine(Queue<int> queue) => Debug.Assert(queue.Count < 2 || queue.Peek() != 5); // expect: VA0001 refuted
    public static void Text(System.Text.StringBuilder text) => Debug.Assert(text[1] != 'x'); // expect: VA0001 refuted
    public static void Member(HashSet<int> set) => Debug.Assert(set.Count < 2 || !set.Contains(0)); // expect: VA0001 refuted
    public static void ByName(Dictionary<string, int> d) => Debug.Assert(!d.TryGetValue("a", out int n) || n == 0); // expect: VA0001 refuted
    public static void Largest(int[] a) => Debug.Assert(a.Max() == a[0]); // expect: VA0001 refuted
    public static void Cells(int[,] a) => Debug.Assert(a.Length != 2); // expect: VA0001 refuted
}

public static class NoFailures
{
    public static void FirstOfTwo(string s) => Debug.Assert(s.Length < 2 || s[0] != 'a' || s.IndexOf('a') == 0); // expect: true-but-hard
    public static void Cells(int[,] a) => Debug.Assert(a.GetLength(0) != 0 || a.Length == 0); // expect: true-but-hard
    public static void TwoKeys(Dictionary<int, int> d) => Debug.Assert(!d.ContainsKey(1) || !d.ContainsKey(2) || d.Count > 1); // expect: true-but-hard
    public static void EqualKeys(Dictionary<string, int> d, string a, string b) => Debug.Assert(a != b || d.ContainsKey(a) == d.ContainsKey(b)); // expect: true-but-hard
    public static void Zeros(HashSet<double> set) => Debug.Assert(set.Contains(0.0) == set.Contains(-0.0)); // expect: true-but-hard
    public static void OneList(int[] a, IReadOnlyList<int> view) => Debug.Assert(a != view || a.Length == view.Count); // expect: true-but-hard
    public static void TwoCounts(IList<int> a, IReadOnlyList<int> b) => Debug.Assert(a != b || a.Count == b.Count); // expect: true-but-hard

    public static void UnderTheTop(Stack<int> stack)
    {
        stack.Push(1);
        stack.Push(2);
        stack.Pop();
        Debug.Assert(stack.Pop() == 1); // expect: true-but-hard
    }

    public static void PrintingMayThrow()
    {
        try { Console.WriteLine(); }
        catch (IOException) { Debug.Assert(false); } // expect: VA0001 unproved
    }
}
