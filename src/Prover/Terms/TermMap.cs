namespace VerifyAnalyzer.Prover;

/// <summary>A map from terms that is quicker than a dictionary, and whose size does not depend on the factory's.</summary>
internal sealed class TermMap<T> : IdTable
{
    private Slot<T?>[]? _values;

    /// <summary>The default of <typeparamref name="T"/> for a term that was never set.</summary>
    public T? this[Term term]
    {
        [MethodImpl(Hot.Shared)]
        get => ValueOf(term.Id);
        [MethodImpl(Hot.Shared)]
        set => PlaceOf(term.Id) = value;
    }

    [MethodImpl(Hot.Shared)]
    public bool Contains(Term term) => Find(term.Id) >= 0;

    [MethodImpl(Hot.Inline)]
    public T? ValueOf(int id) => Find(id) is var slot and >= 0 ? _values![slot].Value : default;

    /// <summary>Where the value of an id is kept, until another is set.</summary>
    [MethodImpl(Hot.Inline)]
    public ref T? PlaceOf(int id)
    {
        var slot = Enter(id);
        return ref _values![slot].Value;
    }

    [MethodImpl(Hot.Path)]
    protected override void MoveValues(int[] moves, int size)
    {
        var values = new Slot<T?>[size];
        for (var i = 0; i < moves.Length; i++)
        {
            if (moves[i] != 0)
            {
                values[moves[i] - 1] = _values![i];
            }
        }

        _values = values;
    }
}
