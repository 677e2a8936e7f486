using VerifyAnalyzer.Contracts;

[Verified]
public static class DecreasesProvesIndex
{
    public static void Sink(int[] a, int n)
    {
        if (n < 1 || n >= a.Length) return;
        for (int at = n; at >= 0 && a[at - 1] > a[at]; at--) // expect: VA0101 refuted
        {
            Proof.Decreases(at);
        }
    }
}
