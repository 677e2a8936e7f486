namespace VerifyAnalyzer.Prover;

/// <summary>Integers, taken out least first.</summary>
internal sealed class MinHeap
{
    private readonly IntList _items = new();

    public bool IsEmpty => _items.Count == 0;

    [MethodImpl(Hot.Path)]
    public void Add(int item)
    {
        var at = _items.Count;
        _items.Add(item);
        var items = _items.Items;
        for (; at > 0 && items[(at - 1) / 2] > item; at = (at - 1) / 2)
        {
            items[at] = items[(at - 1) / 2];
        }

        items[at] = item;
    }

    [MethodImpl(Hot.Path)]
    public int RemoveLeast()
    {
        var items = _items.Items;
        int least = items[0], last = _items.Pop(), at = 0;
        for (var child = 1; child < _items.Count; child = 2 * at + 1)
        {
            child += child + 1 < _items.Count && items[child + 1] < items[child] ? 1 : 0;
            if (items[child] > last)
            {
                break;
            }

            items[at] = items[child];
            at = child;
        }

        items[at] = last;
        return least;
    }
}
