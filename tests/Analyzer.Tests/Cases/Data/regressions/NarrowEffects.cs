using System.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace Cases.Regressions.NarrowEffects;

public class Node { public int Value; public Node Next; }

public static class Pures
{
    private static void Zero(int[] a)
    {
        for (int i = 0; i < a.Length; i++) a[i] = 0;
    }

    [Pure]
    public static int HelperFillsAFreshArray()
    {
        var scratch = new int[3];
        Zero(scratch);
        return scratch[0];
    }

    [Modifies("a")]
    public static void HelperFillsTheListedArray(int[] a) => Zero(a);

    [Pure]
    public static int Length(Node node)
    {
        int count = 0;
        for (; node != null; node = node.Next) count++;
        return count;
    }

    public static void UnrelatedWrite(Node node, int[] a)
    {
        int before = Length(node);
        a[0] = 1;
        node.Value = 1;
        Debug.Assert(Length(node) == before); // expect: proved
    }

    public static void RelatedWrite(Node node)
    {
        int before = Length(node);
        node.Next = null;
        Debug.Assert(Length(node) == before); // expect: VA0001
    }

    [Modifies("a")]
    public static void HelperFillsAnother(int[] a, int[] b) => Zero(b); // expect: VA0006

    private static void Swap(int[] a, int[] b, int rounds)
    {
        for (int i = 0; i < a.Length; i++) a[i] = 0;
        if (rounds > 0) Swap(b, a, rounds - 1);
    }

    public static void RecursionReachesTheOtherArgument(int[] a)
    {
        int[] b = { 1 };
        Swap(a, b, 1);
        Debug.Assert(b[0] == 1); // expect: VA0001
    }
}
