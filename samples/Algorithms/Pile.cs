using VerifyAnalyzer.Contracts;

namespace Algorithms;

/// <summary>A stack that doubles its storage when it is full.</summary>
[Verified]
[Invariant("_items != null && _items.Length > 0")]
[Invariant("0 <= _count && _count <= _items.Length")]
public sealed class Pile
{
    public const int MaxCount = 1 << 30;

    private int[] _items = new int[4];
    private int _count;

    [Ensures("Count == 0")]
    public Pile()
    {
    }

    [Pure]
    public int Count => _count;

    /// <summary>Counted from the bottom.</summary>
    [Pure]
    [Requires("0 <= depth && depth < Count")]
    public int this[int depth] => _items[depth];

    [Requires("Count < MaxCount")]
    [Ensures("Count == Old(Count) + 1 && this[Count - 1] == item")]
    [Ensures("ForAll(0, Count - 1, i => this[i] == Old(this[i]))")]
    [Modifies("_items", "_items[..]", "_count")]
    public void Push(int item)
    {
        if (_count == _items.Length)
        {
            int[] larger = new int[2 * _count];
            for (int copied = 0; copied < _count; copied++)
            {
                Proof.Invariant(Proof.ForAll(0, copied, i => larger[i] == _items[i]));
                Proof.Decreases(_count - copied);
                larger[copied] = _items[copied];
            }

            _items = larger;
        }

        _items[_count++] = item;
    }

    [Requires("Count > 0")]
    [Ensures("Count == Old(Count) - 1 && result == Old(this[Count - 1])")]
    [Ensures("ForAll(0, Count, i => this[i] == Old(this[i]))")]
    [Modifies("_count")]
    public int Pop() => _items[--_count];
}
