using VerifyAnalyzer.Contracts;

namespace Algorithms;

/// <summary>Each contract says that the items end up in order, and that no value is lost. None counts how often a value occurs.</summary>
[Verified]
public static class Sorting
{
    [Ensures("ForAll(0, items.Length, i => ForAll(i, items.Length, j => items[i] <= items[j]))")]
    [Ensures("ForAll(0, items.Length, i => Exists(0, items.Length, j => items[j] == Old(items[i])))")]
    [Modifies("items")]
    public static void InsertionSort(int[] items)
    {
        for (int next = 1; next < items.Length; next++)
        {
            Proof.Invariant("ForAll(0, next, i => ForAll(i, next, j => items[i] <= items[j]))");
            Proof.Invariant("ForAll(0, items.Length, i => Exists(0, items.Length, j => items[j] == Old(items[i])))");
            Proof.Decreases(items.Length - next);
            for (int at = next; at > 0 && items[at - 1] > items[at]; at--)
            {
                // All pairs are in order, but for those that end at the item on its way down.
                Proof.Invariant("ForAll(0, next + 1, i => ForAll(i, next + 1, j => j == at || items[i] <= items[j]))");
                Proof.Invariant("ForAll(0, items.Length, i => Exists(0, items.Length, j => items[j] == Old(items[i])))");
                Proof.Decreases(at);
                (items[at - 1], items[at]) = (items[at], items[at - 1]);
            }
        }
    }

    [Ensures("ForAll(0, items.Length, i => ForAll(i, items.Length, j => items[i] <= items[j]))")]
    [Ensures("ForAll(0, items.Length, i => Exists(0, items.Length, j => items[j] == Old(items[i])))")]
    [Modifies("items")]
    public static void SelectionSort(int[] items)
    {
        for (int done = 0; done < items.Length; done++)
        {
            Proof.Invariant("ForAll(0, done, i => ForAll(i, items.Length, j => items[i] <= items[j]))");
            Proof.Invariant("ForAll(0, items.Length, i => Exists(0, items.Length, j => items[j] == Old(items[i])))");
            Proof.Decreases(items.Length - done);
            int least = done;
            for (int other = done + 1; other < items.Length; other++)
            {
                Proof.Invariant("ForAll(done, other, i => items[least] <= items[i])");
                Proof.Decreases(items.Length - other);
                if (items[other] < items[least])
                {
                    least = other;
                }
            }

            (items[done], items[least]) = (items[least], items[done]);
        }
    }

    /// <summary>Moves the items below a pivot to the front, and returns how many there are.</summary>
    [Ensures("0 <= result && result <= items.Length")]
    [Ensures("ForAll(0, result, i => items[i] < pivot)")]
    [Ensures("ForAll(result, items.Length, i => items[i] >= pivot)")]
    [Ensures("ForAll(0, items.Length, i => Exists(0, items.Length, j => items[j] == Old(items[i])))")]
    [Modifies("items")]
    public static int Partition(int[] items, int pivot)
    {
        int below = 0;
        for (int scan = 0; scan < items.Length; scan++)
        {
            Proof.Invariant("ForAll(0, below, i => items[i] < pivot)");
            Proof.Invariant("ForAll(below, scan, i => items[i] >= pivot)");
            Proof.Invariant("ForAll(0, items.Length, i => Exists(0, items.Length, j => items[j] == Old(items[i])))");
            Proof.Decreases(items.Length - scan);
            if (items[scan] < pivot)
            {
                (items[below], items[scan]) = (items[scan], items[below]);
                below++;
            }
        }

        return below;
    }

    /// <summary>Joins two sorted arrays into a new one.</summary>
    [Pure]
    [Requires("first.Length + second.Length <= int.MaxValue")]
    [Requires("ForAll(0, first.Length, i => ForAll(i, first.Length, j => first[i] <= first[j]))")]
    [Requires("ForAll(0, second.Length, i => ForAll(i, second.Length, j => second[i] <= second[j]))")]
    [Ensures("result.Length == first.Length + second.Length")]
    [Ensures("ForAll(0, result.Length, i => ForAll(i, result.Length, j => result[i] <= result[j]))")]
    [Ensures("ForAll(0, first.Length, i => Exists(0, result.Length, j => result[j] == first[i]))")]
    [Ensures("ForAll(0, second.Length, i => Exists(0, result.Length, j => result[j] == second[i]))")]
    public static int[] Merge(int[] first, int[] second)
    {
        int[] merged = new int[first.Length + second.Length];
        int left = 0;
        int right = 0;
        for (int filled = 0; filled < merged.Length; filled++)
        {
            Proof.Invariant("ForAll(0, filled, i => ForAll(i, filled, j => merged[i] <= merged[j]))");
            Proof.Invariant("left == first.Length || ForAll(0, filled, i => merged[i] <= first[left])");
            Proof.Invariant("right == second.Length || ForAll(0, filled, i => merged[i] <= second[right])");
            Proof.Invariant("ForAll(0, left, i => Exists(0, filled, j => merged[j] == first[i]))");
            Proof.Invariant("ForAll(0, right, i => Exists(0, filled, j => merged[j] == second[i]))");
            Proof.Decreases(merged.Length - filled);
            bool takesFirst = right == second.Length || (left < first.Length && first[left] <= second[right]);
            merged[filled] = takesFirst ? first[left++] : second[right++];
        }

        return merged;
    }
}
