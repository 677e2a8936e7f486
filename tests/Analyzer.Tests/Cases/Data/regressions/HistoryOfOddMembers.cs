using System.Diagnostics;

namespace Cases.Regressions.HistoryOfOddMembers;

public ref struct Buffer
{
    private Span<char> _chars;
    private int _length;

    public ref char this[int index]
    {
        get
        {
            Debug.Assert(index < _length); // expect: VA0001
            return ref _chars[index];
        }
    }
}

public class Slots
{
    private readonly int[] _items = new int[4];
    private int _used;

    public void Take() => _used++;

    public ref int Last()
    {
        int last = _used - 1;
        Debug.Assert(last >= 0); // expect: VA0001 refuted
        return ref _items[last];
    }

    public async Task<int> Later()
    {
        await Task.Yield();
        Debug.Assert(_used != 1); // expect: VA0001
        return _used;
    }

    public IEnumerable<int> Each()
    {
        yield return 0;
        Debug.Assert(_used != 1); // expect: VA0001
    }
}
