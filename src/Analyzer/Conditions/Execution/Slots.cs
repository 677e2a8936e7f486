namespace VerifyAnalyzer.Analyzer.Conditions.Execution;

/// <summary>An array that is cheap to copy and to compare with a copy, since copies share the chunks that neither has written.</summary>
internal sealed class Slots<T>
    where T : class
{
    private const int ChunkSize = 32;

    private readonly Chunk?[] _chunks;

    /// <summary>Marks the chunks that no copy shares.</summary>
    private object? _owner;

    public Slots(int count) => _chunks = new Chunk?[(count + ChunkSize - 1) / ChunkSize];

    private Slots(Chunk?[] chunks) => _chunks = chunks;

    public T? this[int index]
    {
        get => _chunks[index / ChunkSize]?.Items[index % ChunkSize];
        set
        {
            Chunk? chunk = _chunks[index / ChunkSize];
            if (chunk is null || chunk.Owner != _owner)
            {
                _chunks[index / ChunkSize] = chunk = new Chunk(_owner ??= new object(), (T?[]?)chunk?.Items.Clone() ?? new T?[ChunkSize]);
            }

            chunk.Items[index % ChunkSize] = value;
        }
    }

    public Slots<T> Copy()
    {
        _owner = null;
        return new Slots<T>((Chunk?[])_chunks.Clone());
    }

    /// <summary>Replaces each item that differs from the other's by what the function makes of its index and the two.</summary>
    [MethodImpl(Hot.Path)]
    public void Merge(Slots<T> other, Func<int, T?, T?, T?> merge)
    {
        for (int chunk = 0; chunk < _chunks.Length; chunk++)
        {
            for (int i = chunk * ChunkSize; _chunks[chunk] != other._chunks[chunk] && i < (chunk + 1) * ChunkSize; i++)
            {
                if (this[i] != other[i])
                {
                    this[i] = merge(i, this[i], other[i]);
                }
            }
        }
    }

    private sealed class Chunk(object owner, T?[] items)
    {
        public object Owner { get; } = owner;

        public T?[] Items { get; } = items;
    }
}
