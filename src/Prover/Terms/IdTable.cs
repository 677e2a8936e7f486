namespace VerifyAnalyzer.Prover;

/// <summary>The keys of a hash table of small numbers, by open addressing. Its size does not depend on how large they are.</summary>
internal abstract class IdTable
{
    public int Count;

    // A key is the id plus one, so that zero marks a free slot.
    private int[]? _keys;

    /// <summary>Makes room for so many ids in all.</summary>
    public void Reserve(int count)
    {
        var size = 16;
        while (size <= 2 * count)
        {
            size *= 2;
        }

        if (count > 0 && size > (_keys?.Length ?? 0))
        {
            Grow(size);
        }
    }

    /// <summary>The slot of an id, or -1.</summary>
    [MethodImpl(Hot.Inline)]
    protected int Find(int id)
    {
        if (_keys is not { } keys)
        {
            return -1;
        }

        var slot = Probe(keys, id + 1);
        return keys[slot] == 0 ? -1 : slot;
    }

    /// <summary>The slot of an id, which is entered if it is new.</summary>
    [MethodImpl(Hot.Inline)]
    protected int Enter(int id)
    {
        if (_keys is null || 2 * Count >= _keys.Length)
        {
            Grow(Growth.After(_keys?.Length ?? 0));
        }

        var keys = _keys!;
        var slot = Probe(keys, id + 1);
        Count += keys[slot] == 0 ? 1 : 0;
        keys[slot] = id + 1;
        return slot;
    }

    /// <summary>Moves the values to a table of a new size. By old slot, <paramref name="moves"/> has the new one plus one, or zero.</summary>
    protected abstract void MoveValues(int[] moves, int size);

    [MethodImpl(Hot.Inline)]
    private static int Probe(int[] keys, int key)
    {
        var slot = (int)((ulong)((uint)key * 0x9E3779B1) * (uint)keys.Length >> 32);
        while (keys[slot] != key && keys[slot] != 0)
        {
            slot = (slot + 1) & (keys.Length - 1);
        }

        return slot;
    }

    [MethodImpl(Hot.Shared)]
    private void Grow(int size)
    {
        var old = _keys ?? [];
        var keys = _keys = new int[size];
        for (var i = 0; i < old.Length; i++)
        {
            if (old[i] != 0)
            {
                var slot = Probe(keys, old[i]);
                keys[slot] = old[i];
                old[i] = slot + 1;
            }
        }

        MoveValues(old, size);
    }
}
