namespace VerifyAnalyzer.Prover;

/// <summary>A list of integers whose storage is open to inner loops.</summary>
internal sealed class IntList
{
    public int[] Items = [];
    public int Count;

    public ref int this[int index] => ref Items[index];

    [MethodImpl(Hot.Inline)]
    public void Add(int item)
    {
        if (Count == Items.Length)
        {
            Reserve(1);
        }

        Items[Count++] = item;
    }

    /// <summary>Makes room for further items.</summary>
    [MethodImpl(Hot.Path)]
    public void Reserve(int more)
    {
        if (Count + more > Items.Length)
        {
            var items = new int[Math.Max(Count + more, Growth.After(Items.Length))];
            Array.Copy(Items, items, Count);
            Items = items;
        }
    }

    public int Pop() => Items[--Count];

    public void Clear() => Count = 0;

    public int[] ToArray()
    {
        var copy = new int[Count];
        Array.Copy(Items, copy, Count);
        return copy;
    }
}
