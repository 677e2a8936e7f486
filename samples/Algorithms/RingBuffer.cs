using VerifyAnalyzer.Contracts;

namespace Algorithms;

/// <summary>A queue of fixed capacity. Its contracts speak of positions from the front, and hide where they wrap around.</summary>
[Verified]
[Invariant("_slots != null && 0 <= _head && _head < _slots.Length")]
[Invariant("0 <= _count && _count <= _slots.Length")]
public sealed class RingBuffer
{
    private readonly int[] _slots;
    private int _head;
    private int _count;

    [Requires("capacity > 0")]
    [Ensures("Count == 0 && Capacity == capacity")]
    public RingBuffer(int capacity) => _slots = new int[capacity];

    [Pure]
    public int Count => _count;

    [Pure]
    public int Capacity => _slots.Length;

    [Pure]
    [Requires("0 <= position && position < Count")]
    public int this[int position] => _slots[SlotOf(position)];

    [Requires("Count < Capacity")]
    [Ensures("Count == Old(Count) + 1 && this[Count - 1] == item")]
    [Ensures("ForAll(0, Count - 1, i => this[i] == Old(this[i]))")]
    [Modifies("_slots[..]", "_count")]
    public void Enqueue(int item)
    {
        _slots[SlotOf(_count)] = item;
        _count++;
    }

    [Requires("Count > 0")]
    [Ensures("Count == Old(Count) - 1 && result == Old(this[0])")]
    [Ensures("ForAll(0, Count, i => this[i] == Old(this[i + 1]))")]
    [Modifies("_head", "_count")]
    public int Dequeue()
    {
        int item = _slots[_head];
        _head = _head + 1 == _slots.Length ? 0 : _head + 1;
        _count--;
        return item;
    }

    // (_head + position) % _slots.Length would overflow in a large buffer.
    [Pure]
    [Requires("0 <= _head && _head < _slots.Length && 0 <= position && position < _slots.Length")]
    private int SlotOf(int position) => position < _slots.Length - _head ? _head + position : position - (_slots.Length - _head);
}
