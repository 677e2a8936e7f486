using System.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace Cases.Regressions.ModifiesStructPart;

public struct Point { public int X, Y; }

public class Node { public Point P; }

public static class Frames
{
    [Modifies("n.P.X")]
    public static void WritesTheOtherField(Node n)
    {
        n.P.Y = 1; // expect: VA0006
    }

    public static Func<int, int> OnALambda() => [Ensures("result > 0")] (int x) => x; // expect: VA0301

    [Modifies("n.P.X")]
    public static void WritesTheListedField(Node n) => n.P.X = 1;

    public static void CallersKeepTheOtherField(Node n)
    {
        int y = n.P.Y;
        WritesTheListedField(n);
        Debug.Assert(n.P.Y == y); // expect: proved
    }
}
