using VerifyAnalyzer.Contracts;

namespace Algorithms;

[Verified]
public static class Sequences
{
    [Ensures("ForAll(0, items.Length, i => items[i] == Old(items[items.Length - 1 - i]))")]
    [Modifies("items")]
    public static void Reverse(int[] items)
    {
        for (int front = 0, back = items.Length - 1; front < back; front++, back--)
        {
            Proof.Invariant("ForAll(0, items.Length, i => items[i] == (i < front || i > back ? Old(items[items.Length - 1 - i]) : Old(items[i])))");
            Proof.Decreases(back - front);
            (items[front], items[back]) = (items[back], items[front]);
        }
    }

    [Pure]
    [Ensures("result == ForAll(0, text.Length, i => text[i] == text[text.Length - 1 - i])")]
    public static bool IsPalindrome(ReadOnlySpan<char> text)
    {
        for (int matched = 0; matched < text.Length / 2; matched++)
        {
            Proof.Invariant("ForAll(0, matched, i => text[i] == text[text.Length - 1 - i])");
            Proof.Decreases(text.Length - matched);
            if (text[matched] != text[text.Length - 1 - matched])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Element i of the result is the sum of the first i items.</summary>
    [Pure]
    [Requires("items.Length < int.MaxValue")]
    [Ensures("result.Length == items.Length + 1 && result[0] == 0")]
    [Ensures("ForAll(0, items.Length, i => result[i + 1] == result[i] + items[i])")]
    public static long[] PrefixSums(int[] items)
    {
        long[] sums = new long[items.Length + 1];
        for (int added = 0; added < items.Length; added++)
        {
            Proof.Invariant(sums[0] == 0 && Proof.ForAll(0, added, i => sums[i + 1] == sums[i] + items[i]));

            // Why a long is enough.
            Proof.Invariant((long)int.MinValue * added <= sums[added] && sums[added] <= (long)int.MaxValue * added);
            Proof.Decreases(items.Length - added);
            sums[added + 1] = sums[added] + items[added];
        }

        return sums;
    }

    /// <summary>Moves one of each value of a sorted array to its front, and returns how many there are.</summary>
    [Requires("ForAll(0, items.Length, i => ForAll(i, items.Length, j => items[i] <= items[j]))")]
    [Ensures("0 <= result && result <= items.Length")]
    [Ensures("ForAll(0, result, i => ForAll(i + 1, result, j => items[i] < items[j]))")]
    [Ensures("ForAll(0, items.Length, i => Exists(0, result, j => items[j] == Old(items[i])))")]
    [Ensures("ForAll(0, result, i => Exists(0, items.Length, j => items[i] == Old(items[j])))")]
    [Modifies("items")]
    public static int RemoveDuplicates(int[] items)
    {
        if (items.Length == 0)
        {
            return 0;
        }

        int kept = 1;
        for (int read = 1; read < items.Length; read++)
        {
            Proof.Invariant("items[kept - 1] == Old(items[read - 1])");
            Proof.Invariant("ForAll(kept, items.Length, i => items[i] == Old(items[i]))");
            Proof.Invariant("ForAll(0, kept, i => ForAll(i + 1, kept, j => items[i] < items[j]))");
            Proof.Invariant("ForAll(0, read, i => Exists(0, kept, j => items[j] == Old(items[i])))");
            Proof.Invariant("ForAll(0, kept, i => Exists(0, items.Length, j => items[i] == Old(items[j])))");
            Proof.Decreases(items.Length - read);
            if (items[read] != items[kept - 1])
            {
                items[kept++] = items[read];
            }
        }

        return kept;
    }

    /// <summary>Moves a range one place up, over the item after it.</summary>
    [Requires("0 <= start && start <= end && end < items.Length")]
    [Ensures("ForAll(0, items.Length, i => items[i] == (start < i && i <= end ? Old(items[i - 1]) : Old(items[i])))")]
    [Modifies("items")]
    public static void ShiftUp(int[] items, int start, int end)
    {
        for (int gap = end; gap > start; gap--)
        {
            Proof.Invariant("ForAll(0, items.Length, i => items[i] == (gap < i && i <= end ? Old(items[i - 1]) : Old(items[i])))");
            Proof.Decreases(gap);
            items[gap] = items[gap - 1];
        }
    }
}
