namespace VerifyAnalyzer.Prover;

/// <summary>A list that lives in a field of its owner, for the many that hold a few items or none. It must not be copied.</summary>
internal struct ShortList<T>
    where T : class
{
    public int Count;
    private Slot<T>[]? _items;

    public readonly T this[int index]
    {
        [MethodImpl(Hot.Inline)]
        get => _items![index].Value;
    }

    [MethodImpl(Hot.Shared)]
    public void Add(T item)
    {
        if (_items is null || Count == _items.Length)
        {
            Grow();
        }

        _items![Count++].Value = item;
    }

    /// <summary>Takes the last item out. The list keeps it from being collected until its place is used again.</summary>
    [MethodImpl(Hot.Inline)]
    public T Pop() => _items![--Count].Value;

    [MethodImpl(Hot.Path)]
    public void Insert(int index, T item)
    {
        Add(item);
        if (index < Count - 1)
        {
            Array.Copy(_items!, index, _items!, index + 1, Count - 1 - index);
            _items![index].Value = item;
        }
    }

    [MethodImpl(Hot.Path)]
    public readonly T[] ToArray()
    {
        var copy = new T[Count];
        for (var i = 0; i < copy.Length; i++)
        {
            copy[i] = this[i];
        }

        return copy;
    }

    [MethodImpl(Hot.Path)]
    private void Grow()
    {
        var items = new Slot<T>[Count == 0 ? 4 : Growth.After(Count)];
        if (_items is not null)
        {
            Array.Copy(_items, items, Count);
        }

        _items = items;
    }
}

/// <summary>Storing into an array of these needs no check of the array's type.</summary>
internal struct Slot<T>
{
    public T Value;
}
