using VerifyAnalyzer.Contracts;

namespace Algorithms;

[Verified]
public static class Searching
{
    /// <summary>The first index of a value, or -1.</summary>
    [Pure]
    [Ensures("-1 <= result && result < items.Length")]
    [Ensures("result < 0 || items[result] == value")]
    [Ensures("ForAll(0, result < 0 ? items.Length : result, i => items[i] != value)")]
    public static int LinearSearch(int[] items, int value)
    {
        for (int next = 0; next < items.Length; next++)
        {
            Proof.Invariant(Proof.ForAll(0, next, i => items[i] != value));
            Proof.Decreases(items.Length - next);
            if (items[next] == value)
            {
                return next;
            }
        }

        return -1;
    }

    /// <summary>An index of a value in a sorted array, or -1.</summary>
    [Pure]
    [Requires("ForAll(0, items.Length, i => ForAll(i, items.Length, j => items[i] <= items[j]))")]
    [Ensures("-1 <= result && result < items.Length")]
    [Ensures("result < 0 || items[result] == value")]
    [Ensures("result >= 0 || ForAll(0, items.Length, i => items[i] != value)")]
    public static int BinarySearch(int[] items, int value)
    {
        int lo = 0;
        int hi = items.Length - 1;
        while (lo <= hi)
        {
            Proof.Invariant(Proof.ForAll(0, lo, i => items[i] < value));
            Proof.Invariant(Proof.ForAll(hi + 1, items.Length, i => items[i] > value));
            Proof.Decreases(hi - lo);
            int mid = lo + (hi - lo) / 2;
            if (items[mid] == value)
            {
                return mid;
            }

            if (items[mid] < value)
            {
                lo = mid + 1;
            }
            else
            {
                hi = mid - 1;
            }
        }

        return -1;
    }

    /// <summary>Where a value belongs among the first items, which are sorted: before all that are not less.</summary>
    [Pure]
    [Requires("0 <= count && count <= items.Length")]
    [Requires("ForAll(0, count, i => ForAll(i, count, j => items[i] <= items[j]))")]
    [Ensures("0 <= result && result <= count")]
    [Ensures("ForAll(0, result, i => items[i] < value)")]
    [Ensures("ForAll(result, count, i => items[i] >= value)")]
    public static int LowerBound(int[] items, int count, int value)
    {
        int first = 0;
        int last = count;
        while (first < last)
        {
            Proof.Invariant(Proof.ForAll(0, first, i => items[i] < value));
            Proof.Invariant(Proof.ForAll(last, count, i => items[i] >= value));
            Proof.Decreases(last - first);
            int middle = first + (last - first) / 2;
            if (items[middle] < value)
            {
                first = middle + 1;
            }
            else
            {
                last = middle;
            }
        }

        return first;
    }

    [Pure]
    [Requires("items.Length > 0")]
    [Ensures("ForAll(0, items.Length, i => items[i] <= result)")]
    [Ensures("Exists(0, items.Length, i => items[i] == result)")]
    public static int Max(int[] items)
    {
        int best = items[0];
        for (int seen = 1; seen < items.Length; seen++)
        {
            Proof.Invariant(Proof.ForAll(0, seen, i => items[i] <= best));
            Proof.Invariant(Proof.Exists(0, seen, i => items[i] == best));
            Proof.Decreases(items.Length - seen);
            if (items[seen] > best)
            {
                best = items[seen];
            }
        }

        return best;
    }

    /// <summary>The indexes of two items of a sorted array that add up to a sum, or (-1, -1).</summary>
    [Pure]
    [Requires("ForAll(0, items.Length, i => ForAll(i, items.Length, j => items[i] <= items[j]))")]
    [Ensures("result.Left < 0 || (result.Left < result.Right && result.Right < items.Length)")]
    [Ensures("result.Left < 0 || items[result.Left] + items[result.Right] == sum")]
    [Ensures("result.Left >= 0 || ForAll(0, items.Length, i => ForAll(i + 1, items.Length, j => items[i] + items[j] != sum))")]
    public static (int Left, int Right) FindPair(int[] items, long sum)
    {
        int left = 0;
        int right = items.Length - 1;
        while (left < right)
        {
            Proof.Invariant("ForAll(0, left, i => ForAll(i + 1, items.Length, j => items[i] + items[j] != sum))");
            Proof.Invariant("ForAll(right + 1, items.Length, j => ForAll(0, j, i => items[i] + items[j] != sum))");
            Proof.Decreases(right - left);
            long pair = (long)items[left] + items[right];
            if (pair == sum)
            {
                return (left, right);
            }

            if (pair < sum)
            {
                left++;
            }
            else
            {
                right--;
            }
        }

        return (-1, -1);
    }
}
