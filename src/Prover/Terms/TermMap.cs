namespace VerifyAnalyzer.Prover;

/// <summary>A map from terms that is quicker than a dictionary, and whose size does not depend on the factory's.</summary>
internal sealed class TermMap<T>
{
    // A key is the term's id plus one, so that zero marks a free slot.
    private int[] _keys = [0];
    private T?[] _values = [default];

    public int Count { get; private set; }

    /// <summary>The default of <typeparamref name="T"/> for a term that was never set.</summary>
    public T? this[Term term]
    {
        get => _values[Find(term.Id + 1)];
        set
        {
            if (Count * 2 >= _keys.Length - 1)
            {
                Grow();
            }

            var slot = Find(term.Id + 1);
            Count += _keys[slot] == 0 ? 1 : 0;
            _keys[slot] = term.Id + 1;
            _values[slot] = value;
        }
    }

    public bool Contains(Term term) => _keys[Find(term.Id + 1)] != 0;

    [MethodImpl(Hot.Path)]
    private int Find(int key)
    {
        var keys = _keys;
        var slot = (int)((ulong)((uint)key * 0x9E3779B1) * (uint)keys.Length >> 32);
        while (keys[slot] != key && keys[slot] != 0)
        {
            slot = (slot + 1) & (keys.Length - 1);
        }

        return slot;
    }

    [MethodImpl(Hot.Path)]
    private void Grow()
    {
        var (keys, values) = (_keys, _values);
        _keys = new int[Math.Max(32, keys.Length * (keys.Length < 2048 ? 4 : 2))];
        _values = new T?[_keys.Length];
        for (var i = 0; i < keys.Length; i++)
        {
            if (keys[i] != 0)
            {
                var slot = Find(keys[i]);
                _keys[slot] = keys[i];
                _values[slot] = values[i];
            }
        }
    }
}
