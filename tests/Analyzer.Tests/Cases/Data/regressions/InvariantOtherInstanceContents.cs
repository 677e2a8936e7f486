using System.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace Cases.Regressions.InvariantOtherInstanceContents;

[Invariant("_a != null && _a.Length == 1 && _a[0] >= 0")]
public class Slots
{
    private readonly int[] _a = new int[1];

    public static void Spoil(Slots other)
    {
        other._a[0] = -1;
    } // expect: VA0005
}

[Invariant("_items != null && _items.Count > 0")]
public class NonEmpty
{
    private readonly List<int> _items = new() { 1 };

    public void Steal(NonEmpty other)
    {
        if (other._items != _items) other._items.Clear();
    } // expect: VA0005
}
