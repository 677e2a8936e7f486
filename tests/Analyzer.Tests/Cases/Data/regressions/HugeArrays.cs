// An overflow that takes more than 2^30 elements is still refuted.
using VerifyAnalyzer.Contracts;

[Verified]
public static class HugeArrays
{
    public static int IndexOf(int[] a, int key)
    {
        int lo = 0, hi = a.Length - 1;
        while (lo <= hi)
        {
            int mid = (lo + hi) / 2; // expect: VA0103 refuted
            if (a[mid] == key) return mid;
            if (a[mid] < key) lo = mid + 1; else hi = mid - 1;
        }

        return -1;
    }

    public static int Twice(byte[] a) => 2 * a.Length; // expect: VA0103 refuted

    // No array is as long as int.MaxValue.
    public static int Next(byte[] a) => a.Length + 1;
}
