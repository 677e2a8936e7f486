namespace VerifyAnalyzer.Prover;

internal static class ListExtensions
{
    public static T Pop<T>(this List<T> list)
    {
        var last = list[list.Count - 1];
        list.RemoveAt(list.Count - 1);
        return last;
    }

    public static void Truncate<T>(this List<T> list, int count) => list.RemoveRange(count, list.Count - count);
}
