using System.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace Cases.Regressions.RecordEquality;

public record Point(int X, int Y);

public sealed record Pair(int X, int Y);

public record struct Size(int W, int H);

public static class Records
{
    public static void WithOnAFreshRecord()
    {
        var p = new Point(1, 2);
        var q = p with { X = 3 };
        Debug.Assert(q.Y == 2 && p.X == 1); // expect: proved
    }

    public static void NotNull(Point p)
    {
        if (p != null) Debug.Assert(p is not null); // expect: proved
    }

    public static void NewIsNotNull(int x)
    {
        var p = new Point(x, 2);
        Debug.Assert(p != null); // expect: proved
    }

    public static void SameValues() => Debug.Assert(new Pair(1, 2) == new Pair(1, 2)); // expect: proved

    public static void CopyIsEqual(Size a)
    {
        Size b = a;
        Debug.Assert(a == b); // expect: proved
    }

    public static void EqualMeansEqualFields(Size a, Size b)
    {
        if (a == b) Debug.Assert(a.W == b.W); // expect: proved
    }

    public static void ChangedCopy(Size a) => Debug.Assert(a with { W = 1 } == a); // expect: VA0001 refuted
}
