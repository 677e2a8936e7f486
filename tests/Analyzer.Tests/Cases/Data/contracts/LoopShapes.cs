using System.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace Cases.Loops.ShapesCases;

// No loop in this file has a written invariant.

public static class Counters
{
    public static void StepsOfTwoStayEven(int n)
    {
        if (n > 1000) return;
        int i = 0;
        while (i < n) i += 2;
        Debug.Assert(i % 2 == 0 && i <= 1000); // expect: proved
    }

    public static void StepsOfTwoMayOvershoot(int n)
    {
        if (n < 0 || n > 1000) return;
        int i = 0;
        while (i < n) i += 2;
        Debug.Assert(i <= n + 1); // expect: proved
        Debug.Assert(i == n); // expect: VA0001 refuted
    }

    public static void HalvingStaysPositive(int n)
    {
        if (n <= 0) return;
        int rest = n, steps = 0;
        while (rest > 1)
        {
            rest /= 2;
            steps++;
        }
        Debug.Assert(rest == 1 && steps >= 0); // expect: proved
    }

    public static void DigitsAreCounted(uint n)
    {
        long digits = 0;
        do
        {
            digits++;
            n /= 10;
        }
        while (n != 0);
        Debug.Assert(digits >= 1); // expect: proved
    }

    public static void CapacityDoublesPastTheNeed(int needed)
    {
        if (needed > 1 << 20) return;
        int capacity = 4;
        while (capacity < needed) capacity *= 2;
        Debug.Assert(capacity >= needed && capacity >= 4); // expect: proved
    }

    public static void SumOfBytesIsBounded(byte[] bytes)
    {
        long sum = 0;
        foreach (byte b in bytes) sum += b;
        Debug.Assert(sum >= 0); // expect: proved
        Debug.Assert(sum <= 255L * bytes.Length); // expect: proved
    }

    public static void SumOfLengthsIsNotNegative(string[] words)
    {
        long total = 0;
        foreach (string word in words) total += word.Length;
        Debug.Assert(total >= 0); // expect: proved
    }

    public static void ScoreGrowsByOneOrThree(int[] games)
    {
        if (games.Length > 1000) return;
        int score = 0;
        foreach (int game in games) score += game > 0 ? 3 : 1;
        Debug.Assert(score >= games.Length && score <= 3 * games.Length); // expect: proved
    }

    public static void EscapingAtMostDoubles(string text)
    {
        if (text.Length > 1000) return;
        var output = new char[2 * text.Length];
        int written = 0;
        foreach (char c in text)
        {
            if (c == '"') output[written++] = '\\';
            Debug.Assert(written < output.Length); // expect: proved
            output[written++] = c;
        }
    }

    public static void DepthNeverGoesNegative(string text)
    {
        int depth = 0;
        foreach (char c in text)
        {
            if (c == '(') depth++;
            else if (c == ')' && depth > 0) depth--;
        }
        Debug.Assert(depth >= 0); // expect: proved
    }

    public static void RemainderBySubtraction(int a, int b)
    {
        if (a < 0 || b <= 0) return;
        int rest = a, quotient = 0;
        while (rest >= b)
        {
            rest -= b;
            quotient++;
        }
        Debug.Assert(rest >= 0 && rest < b && quotient >= 0); // expect: proved
    }

    public static void EuclidStaysPositive(int a, int b)
    {
        if (a <= 0 || b < 0) return;
        while (b != 0) (a, b) = (b, a % b);
        Debug.Assert(a > 0); // expect: proved
    }

    public static void RingIndexStaysInside(int[] ring, int steps)
    {
        if (ring.Length == 0) return;
        int at = 0;
        for (int i = 0; i < steps; i++) at = (at + 1) % ring.Length;
        Debug.Assert(at >= 0 && at < ring.Length); // expect: proved
    }

    public static void ChunksCoverTheWhole(int total, int chunk)
    {
        if (total < 0 || chunk <= 0) return;
        int offset = 0, left = total;
        while (left > 0)
        {
            int size = Math.Min(left, chunk);
            offset += size;
            left -= size;
        }
        Debug.Assert(offset == total); // expect: proved
    }

    public static void UnequalTestStillBounds(int[] a)
    {
        for (int i = 0; i != a.Length; i++)
            Debug.Assert(i < a.Length); // expect: proved
    }

    public static void TurnsAlternate(int n)
    {
        int turn = 0, sign = 1;
        for (int i = 0; i < n; i++)
        {
            turn = 1 - turn;
            sign = -sign;
        }
        Debug.Assert(turn == 0 || turn == 1); // expect: proved
        Debug.Assert(sign == 1 || sign == -1); // expect: proved
    }

    public static void MinimumIsAtMostMaximum(int[] a)
    {
        if (a.Length == 0) return;
        int min = int.MaxValue, max = int.MinValue;
        foreach (int item in a)
        {
            if (item < min) min = item;
            if (item > max) max = item;
        }
        Debug.Assert(min <= max); // expect: proved
    }

    public static void CellsOfAGrid(int rows, int columns)
    {
        if (rows > 100 || columns > 100) return;
        int cells = 0;
        for (int row = 0; row < rows; row++)
            for (int column = 0; column < columns; column++)
                cells++;
        Debug.Assert(cells >= 0); // expect: proved
    }

    public static void TenTimesThree()
    {
        int cells = 0;
        for (int row = 0; row < 10; row++)
            for (int column = 0; column < 3; column++)
                cells++;
        Debug.Assert(cells == 30); // expect: proved
    }
}

public sealed class Node
{
    public Node Next;
}

public static class Structures
{
    public static void LastNodeIsNotNull(Node head)
    {
        if (head == null) return;
        Node last = head;
        while (last.Next != null) last = last.Next;
        Debug.Assert(last != null && last.Next == null); // expect: proved
    }

    public static void PreviousIsSetAfterOneRound(Node head)
    {
        if (head == null) return;
        Node previous = null;
        for (Node node = head; node != null; node = node.Next) previous = node;
        Debug.Assert(previous != null); // expect: proved
    }

    public static void ListGrowsInStep(int n)
    {
        if (n < 0) return;
        var list = new List<int>();
        for (int i = 0; i < n; i++) list.Add(i);
        Debug.Assert(list.Count == n); // expect: proved
    }

    public static void SpanShrinksInStep(ReadOnlySpan<byte> data)
    {
        int length = data.Length, read = 0;
        while (data.Length >= 4)
        {
            data = data.Slice(4);
            read += 4;
        }
        Debug.Assert(read + data.Length == length); // expect: proved
    }

    public static void OtherElementsAreLeftAlone(int[] a)
    {
        a[0] = 7;
        for (int i = 1; i < a.Length; i++) a[i] = 0;
        Debug.Assert(a[0] == 7); // expect: proved
    }

    public static void BestIndexHoldsTheBest(int[] a)
    {
        int best = a[0], at = 0;
        for (int i = 1; i < a.Length; i++)
        {
            if (a[i] > best)
            {
                best = a[i];
                at = i;
            }
        }
        Debug.Assert(a[at] == best); // expect: proved
    }

    public static void FoundIndexHoldsTheKey(int[] a, int key)
    {
        int at = -1;
        for (int i = 0; i < a.Length; i++)
            if (a[i] == key) at = i;
        Debug.Assert(at < 0 || a[at] == key); // expect: proved
    }
}

[Verified]
public static class InRange
{
    public static void SelectionSort(int[] a)
    {
        for (int i = 0; i < a.Length - 1; i++)
        {
            int least = i;
            for (int j = i + 1; j < a.Length; j++)
                if (a[j] < a[least]) least = j;
            (a[i], a[least]) = (a[least], a[i]);
        }
    }

    public static void BubbleSort(int[] a)
    {
        for (int pass = 0; pass < a.Length; pass++)
            for (int j = 0; j < a.Length - 1 - pass; j++)
                if (a[j] > a[j + 1]) (a[j], a[j + 1]) = (a[j + 1], a[j]);
    }

    public static void ThreeWayPartition(int[] a, int pivot)
    {
        int low = 0, mid = 0, high = a.Length - 1;
        while (mid <= high)
        {
            if (a[mid] < pivot) { (a[low], a[mid]) = (a[mid], a[low]); low++; mid++; }
            else if (a[mid] > pivot) { (a[high], a[mid]) = (a[mid], a[high]); high--; }
            else mid++;
        }
    }

    [Requires("0 <= at && at < heap.Length")]
    public static void SiftUp(int[] heap, int at)
    {
        while (at > 0 && heap[(at - 1) / 2] > heap[at])
        {
            int parent = (at - 1) / 2;
            (heap[parent], heap[at]) = (heap[at], heap[parent]);
            at = parent;
        }
    }

    public static int Find(string text, string pattern)
    {
        for (int i = 0; i <= text.Length - pattern.Length; i++)
        {
            int j = 0;
            while (j < pattern.Length && text[i + j] == pattern[j]) j++;
            if (j == pattern.Length) return i;
        }
        return -1;
    }

    public static bool IsPalindrome(string text)
    {
        for (int i = 0, j = text.Length - 1; i < j; i++, j--)
            if (text[i] != text[j]) return false;
        return true;
    }

    [Requires("rows >= 0 && columns >= 0 && cells.Length == rows * columns")]
    public static void ClearGrid(int[] cells, int rows, int columns)
    {
        for (int row = 0; row < rows; row++)
            for (int column = 0; column < columns; column++)
                cells[row * columns + column] = 0;
    }

    [Requires("bytes.Length < 1000")]
    public static char[] Hex(byte[] bytes)
    {
        var text = new char[bytes.Length * 2];
        int at = 0;
        foreach (byte b in bytes)
        {
            text[at++] = "0123456789abcdef"[b >> 4];
            text[at++] = "0123456789abcdef"[b & 15];
        }
        return text;
    }

    [Requires("n >= 2 && n <= 10000")]
    public static bool[] Sieve(int n)
    {
        var composite = new bool[n + 1];
        for (int i = 2; i * i <= n; i++)
            for (int j = i * i; j <= n; j += i)
                composite[j] = true;
        return composite;
    }

    public static int LowerBound(int[] a, int key)
    {
        int first = 0, count = a.Length;
        while (count > 0)
        {
            int half = count / 2;
            if (a[first + half] < key)
            {
                first += half + 1;
                count -= half + 1;
            }
            else count = half;
        }
        return first;
    }
}
