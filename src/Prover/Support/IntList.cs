namespace VerifyAnalyzer.Prover;

/// <summary>A list of integers whose storage is open to inner loops.</summary>
internal sealed class IntList
{
    public int[] Items = [];
    public int Count;

    public ref int this[int index] => ref Items[index];

    [MethodImpl(Hot.Path)]
    public void Add(int item)
    {
        if (Count == Items.Length)
        {
            Array.Resize(ref Items, Math.Max(8, Count * 2));
        }

        Items[Count++] = item;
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
