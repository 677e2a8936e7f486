using VerifyAnalyzer.Contracts;

namespace Algorithms;

/// <summary>A set in a sorted array. It is proved from the contracts of the algorithms that it calls.</summary>
[Verified]
[Invariant("_items != null && 0 <= _count && _count <= _items.Length")]
[Invariant("ForAll(0, _count, i => ForAll(i + 1, _count, j => _items[i] < _items[j]))")]
public sealed class OrderedNumbers
{
    private readonly int[] _items;
    private int _count;

    [Requires("capacity >= 0")]
    [Ensures("Count == 0 && Capacity == capacity")]
    public OrderedNumbers(int capacity) => _items = new int[capacity];

    [Pure]
    public int Count => _count;

    [Pure]
    public int Capacity => _items.Length;

    [Pure]
    [Requires("0 <= rank && rank < Count")]
    public int this[int rank] => _items[rank];

    [Pure]
    [Ensures("result == Exists(0, Count, i => this[i] == value)")]
    public bool Contains(int value)
    {
        int place = Searching.LowerBound(_items, _count, value);
        return place < _count && _items[place] == value;
    }

    /// <summary>Returns the value's rank.</summary>
    [Requires("Count < Capacity")]
    [Ensures("0 <= result && result < Count && this[result] == value")]
    [Ensures("Count == Old(Count) + (Old(Exists(0, Count, i => this[i] == value)) ? 0 : 1)")]
    [Ensures("ForAll(0, Old(Count), i => this[i < result ? i : i + Count - Old(Count)] == Old(this[i]))")]
    [Modifies("_items[..]", "_count")]
    public int Add(int value)
    {
        int rank = Searching.LowerBound(_items, _count, value);
        if (rank == _count || _items[rank] != value)
        {
            Sequences.ShiftUp(_items, rank, _count);
            _items[rank] = value;
            _count++;
        }

        return rank;
    }
}
