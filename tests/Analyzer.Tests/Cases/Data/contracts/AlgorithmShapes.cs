using System.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace Cases.Contracts.AlgorithmShapesCases;

[Verified]
internal static class Sorting
{
    [Ensures("ForAll(0, a.Length, i => ForAll(i, a.Length, j => a[i] <= a[j]))")]
    [Modifies("a")]
    public static void BySelection(int[] a)
    {
        for (int n = 0; n < a.Length; n++)
        {
            Proof.Invariant(Proof.ForAll(0, n, i => Proof.ForAll(i, a.Length, j => a[i] <= a[j])));
            int least = n;
            for (int k = n + 1; k < a.Length; k++)
            {
                Proof.Invariant(Proof.ForAll(n, k, i => a[least] <= a[i]));
                if (a[k] < a[least]) least = k;
            }
            (a[n], a[least]) = (a[least], a[n]);
        }
    }

    [Ensures("ForAll(0, a.Length - 1, i => a[i] <= a[i + 1])")]
    [Modifies("a")]
    public static void ByBubbles(int[] a)
    {
        for (int end = a.Length - 1; end > 0; end--)
        {
            Proof.Invariant(Proof.ForAll(end + 1, a.Length, j => Proof.ForAll(0, j, i => a[i] <= a[j])));
            for (int k = 0; k < end; k++)
            {
                Proof.Invariant(Proof.ForAll(end + 1, a.Length, j => Proof.ForAll(0, j, i => a[i] <= a[j])));
                Proof.Invariant(Proof.ForAll(0, k, i => a[i] <= a[k]));
                if (a[k] > a[k + 1]) (a[k], a[k + 1]) = (a[k + 1], a[k]);
            }
        }
    }

    [Ensures("ForAll(0, a.Length, i => ForAll(i, a.Length, j => a[i] <= a[j]))")]
    [Modifies("a")]
    public static void ByShifting(int[] a)
    {
        for (int n = 1; n < a.Length; n++)
        {
            Proof.Invariant(Proof.ForAll(0, n, i => Proof.ForAll(i, n, j => a[i] <= a[j])));
            int item = a[n], hole = n;
            while (hole > 0 && a[hole - 1] > item)
            {
                Proof.Invariant(Proof.ForAll(0, n + 1, i => Proof.ForAll(i, n + 1, j => i == hole || j == hole || a[i] <= a[j])));
                Proof.Invariant(Proof.ForAll(hole + 1, n + 1, i => item < a[i]));
                a[hole] = a[hole - 1];
                hole--;
            }
            a[hole] = item;
        }
    }

    [Requires("ForAll(0, a.Length - 1, i => a[i] <= a[i + 1]) && ForAll(0, b.Length - 1, i => b[i] <= b[i + 1])")]
    [Requires("a.Length + b.Length <= 1000000")]
    [Ensures("result.Length == a.Length + b.Length && ForAll(0, result.Length - 1, i => result[i] <= result[i + 1])")]
    [Pure]
    public static int[] Merge(int[] a, int[] b)
    {
        var merged = new int[a.Length + b.Length];
        int x = 0, y = 0;
        for (int k = 0; k < merged.Length; k++)
        {
            Proof.Invariant(Proof.ForAll(0, k - 1, i => merged[i] <= merged[i + 1]));
            Proof.Invariant(k == 0 || ((x == a.Length || merged[k - 1] <= a[x]) && (y == b.Length || merged[k - 1] <= b[y])));
            merged[k] = y == b.Length || (x < a.Length && a[x] <= b[y]) ? a[x++] : b[y++];
        }
        return merged;
    }

    [Ensures("ForAll(0, a.Length, i => ForAll(i, a.Length, j => a[j] >= 0 || a[i] < 0) && ForAll(i, a.Length, j => a[i] <= 0 || a[j] > 0))")]
    [Modifies("a")]
    public static void BySign(Span<int> a)
    {
        int low = 0, mid = 0, high = a.Length;
        while (mid < high)
        {
            Proof.Invariant("ForAll(0, low, i => a[i] < 0) && ForAll(low, mid, i => a[i] == 0) && ForAll(high, a.Length, i => a[i] > 0)");
            Proof.Decreases(high - mid);
            if (a[mid] < 0) { (a[low], a[mid]) = (a[mid], a[low]); low++; mid++; }
            else if (a[mid] > 0) { high--; (a[high], a[mid]) = (a[mid], a[high]); }
            else mid++;
        }
    }

    [Requires("0 <= at && at < heap.Length")]
    [Requires("ForAll(1, heap.Length, i => heap[(i - 1) / 2] <= heap[i]) && key <= heap[at]")]
    [Ensures("ForAll(1, heap.Length, i => heap[(i - 1) / 2] <= heap[i])")]
    [Modifies("heap")]
    public static void DecreaseKey(int[] heap, int at, int key)
    {
        heap[at] = key;
        while (at > 0 && heap[(at - 1) / 2] > heap[at])
        {
            Proof.Invariant(Proof.ForAll(1, heap.Length, i => i == at || heap[(i - 1) / 2] <= heap[i]));
            Proof.Invariant(at == 0 || Proof.ForAll(1, heap.Length, i => (i - 1) / 2 != at || heap[(at - 1) / 2] <= heap[i]));
            int parent = (at - 1) / 2;
            (heap[parent], heap[at]) = (heap[at], heap[parent]);
            at = parent;
        }
    }
}

[Verified]
internal static class Sequences
{
    [Ensures("result.Length == a.Length && ForAll(0, a.Length, i => result[i] == a[a.Length - 1 - i])")]
    [Pure]
    public static int[] Reversed(int[] a)
    {
        var copy = new int[a.Length];
        for (int k = 0; k < a.Length; k++)
        {
            Proof.Invariant(Proof.ForAll(0, k, i => copy[i] == a[a.Length - 1 - i]));
            copy[k] = a[a.Length - 1 - k];
        }
        return copy;
    }

    [Ensures("result == ForAll(0, text.Length, i => text[i] == text[text.Length - 1 - i])")]
    [Pure]
    public static bool IsPalindrome(string text)
    {
        for (int k = 0; k < text.Length / 2; k++)
        {
            Proof.Invariant(Proof.ForAll(0, k, i => text[i] == text[text.Length - 1 - i]));
            if (text[k] != text[text.Length - 1 - k]) return false;
        }
        return true;
    }

    [Ensures("result == Exists(0, a.Length, i => Exists(i + 1, a.Length, j => a[i] == a[j]))")]
    [Pure]
    public static bool HasDuplicate(int[] a)
    {
        for (int x = 0; x < a.Length; x++)
        {
            Proof.Invariant(Proof.ForAll(0, x, i => Proof.ForAll(i + 1, a.Length, j => a[i] != a[j])));
            for (int y = x + 1; y < a.Length; y++)
            {
                Proof.Invariant(Proof.ForAll(x + 1, y, j => a[x] != a[j]));
                if (a[x] == a[y]) return true;
            }
        }
        return false;
    }

    [Ensures("0 <= result && result <= a.Length && ForAll(0, result, i => a[i] != 0 && Exists(i, a.Length, j => a[i] == Old(a[j])))")]
    [Modifies("a")]
    public static int Compact(int[] a)
    {
        int kept = 0;
        for (int k = 0; k < a.Length; k++)
        {
            Proof.Invariant(Proof.ForAll(0, kept, i => a[i] != 0 && Proof.Exists(i, k, j => a[i] == Proof.Old(a[j]))));
            Proof.Invariant(Proof.ForAll(k, a.Length, i => a[i] == Proof.Old(a[i])));
            if (a[k] != 0) a[kept++] = a[k];
        }
        return kept;
    }

    [Ensures("result < 0 || ForAll(0, pattern.Length, j => text[result + j] == pattern[j])")]
    [Ensures("result >= 0 || ForAll(0, text.Length - pattern.Length + 1, i => Exists(0, pattern.Length, j => text[i + j] != pattern[j]))")]
    [Pure]
    public static int Find(string text, string pattern)
    {
        for (int at = 0; at <= text.Length - pattern.Length; at++)
        {
            Proof.Invariant(Proof.ForAll(0, at, i => Proof.Exists(0, pattern.Length, j => text[i + j] != pattern[j])));
            int k = 0;
            while (k < pattern.Length && text[at + k] == pattern[k])
            {
                Proof.Invariant(Proof.ForAll(0, k, j => text[at + j] == pattern[j]));
                k++;
            }
            if (k == pattern.Length) return at;
        }
        return -1;
    }

    [Requires("a.Length <= 1000 && ForAll(0, a.Length, i => 0 <= a[i] && a[i] <= 1000)")]
    [Ensures("result >= 0")]
    [Pure]
    public static int Sum(int[] a)
    {
        int sum = 0;
        foreach (int item in a) sum += item;
        return sum;
    }

    [Requires("0 <= at && at < parent.Length && ForAll(0, parent.Length, i => 0 <= parent[i] && parent[i] <= i)")]
    [Ensures("parent[result] == result")]
    [Pure]
    public static int Root(int[] parent, int at)
    {
        while (parent[at] != at)
        {
            Proof.Decreases(at);
            at = parent[at];
        }
        return at;
    }

    [Requires("ForAll(0, grid.Length, i => grid[i] != null && grid[i].Length == width) && width > 0")]
    [Ensures("ForAll(0, grid.Length, i => grid[i][0] == 0)")]
    public static void ClearFirstColumn(int[][] grid, int width)
    {
        for (int row = 0; row < grid.Length; row++)
        {
            Proof.Invariant(Proof.ForAll(0, row, i => grid[i][0] == 0));
            grid[row][0] = 0;
        }
    }
}

[Verified]
internal static class Numbers
{
    [Requires("n >= 0")]
    [Ensures("result >= 0 && result * result <= n && n < (result + 1) * (result + 1)")]
    [Pure]
    public static int SquareRoot(int n)
    {
        int root = 0;
        while ((long)(root + 1) * (root + 1) <= n)
        {
            Proof.Invariant(root >= 0 && root * root <= n);
            root++;
        }
        return root;
    }

    [Requires("a >= 0 && b > 0")]
    [Ensures("result * b + rest == a && 0 <= rest && rest < b")]
    public static int Divide(int a, int b, out int rest)
    {
        int quotient = 0;
        rest = a;
        while (rest >= b)
        {
            Proof.Invariant(quotient * b + rest == a);
            Proof.Decreases(rest);
            rest -= b;
            quotient++;
        }
        return quotient;
    }

    [Requires("n >= 0 && n <= 10000")]
    [Ensures("2 * result == n * (n + 1)")]
    [Pure]
    public static int Triangle(int n)
    {
        int sum = 0;
        for (int i = 1; i <= n; i++)
        {
            Proof.Invariant(2 * sum == i * (i - 1));
            sum += i;
        }
        return sum;
    }

    [Requires("a >= 0 && b >= 0")]
    [Ensures("result == a * b")]
    [Pure]
    public static long ProductByAddition(int a, int b)
    {
        long product = 0;
        for (int i = 0; i < a; i++)
        {
            Proof.Invariant(product == i * b);
            product += b;
        }
        return product;
    }
}

[Verified]
[Invariant("_items != null && _items.Length > 0 && _items.Length <= 1000000")]
[Invariant("0 <= _head && _head < _items.Length && 0 <= _count && _count <= _items.Length")]
[Invariant("ForAll(0, _count, i => _items[(_head + i) % _items.Length] > 0)")]
public sealed class PositiveRing
{
    private readonly int[] _items = new int[16];
    private int _head, _count;

    [Requires("item > 0")]
    public bool TryAdd(int item)
    {
        if (_count == _items.Length) return false;
        _items[(_head + _count) % _items.Length] = item;
        _count++;
        return true;
    }

    [Ensures("result > 0")]
    public int TakeOrOne()
    {
        if (_count == 0) return 1;
        int item = _items[_head];
        _head = (_head + 1) % _items.Length;
        _count--;
        return item;
    }
}
