using System.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace Cases.Regressions.InvariantOfOtherInstances;

[Invariant("_items != null && 0 <= _count && _count <= _items.Length")]
[Verified]
public class Vector
{
    private int[] _items = new int[4];
    private int _count;

    public void Add(int x)
    {
        if (_count < _items.Length) _items[_count++] = x;
    }

    public override bool Equals(object obj) => obj is Vector other && other._count == _count && (_count == 0 || other._items[0] == _items[0]);

    public override int GetHashCode() => _count;
}
