using VerifyAnalyzer.Contracts;

namespace Cases.Regressions.PureReadsStaticTable;

public static class Tables
{
    private static readonly int[] Days = { 31, 28, 31 };
    private static readonly int[] Weights = new int[4];
    private static readonly List<int> Seen = new();

    [Pure]
    public static int DaysIn(int month) => month < Days.Length ? Days[month] : 0;

    [Pure]
    public static int WeightOf(int i) => Weights[i]; // expect: VA0006

    [Pure]
    public static int SeenCount() => Seen.Count; // expect: VA0006

    public static void Change() => Weights[0]++;
}
