using System.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace Cases.Regressions.ReadsOfPureMembers;

public class Node { public int Value; }

public ref struct Window { public Span<int> Items; }

public static class Reads
{
    private static readonly object Shared = new Node();

    [Pure]
    public static int Sum(Window window)
    {
        int sum = 0;
        foreach (int x in window.Items) sum += x;
        return sum;
    }

    public static void FieldBehindASpan(Node node)
    {
        var window = new Window { Items = new Span<int>(ref node.Value) };
        int before = Sum(window);
        node.Value++;
        Debug.Assert(Sum(window) == before); // expect: VA0001
    }

    [Pure]
    public static int ThroughACast() => ((Node)Shared).Value; // expect: VA0006
}
