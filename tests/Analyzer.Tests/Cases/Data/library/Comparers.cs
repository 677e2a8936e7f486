using System.Diagnostics;

namespace Cases.DefaultComparers;

public class Tables
{
    private static readonly HashSet<string> Reserved = new() { "if", "for" };
    private readonly Dictionary<int, int> _plain = new();
    private readonly Dictionary<string, int> _made;
    private readonly Dictionary<int, int> _given;
    private readonly Dictionary<int, int> _custom;
    private Dictionary<int, int> _lazy;
    private Dictionary<int, int> _swapped = new();
    private Dictionary<int, int> _lent = new();
    public Dictionary<int, int> Open = new();
    public int Version;

    public Tables(Dictionary<int, int> given, IEqualityComparer<int> comparer)
    {
        _made = new Dictionary<string, int>(16);
        _given = given;
        _custom = new(comparer);
    }

    public HashSet<int> Seen { get; } = [];

    public virtual HashSet<int> Inherited { get; } = [];

    public void Swap(Dictionary<int, int> other) => (_swapped, other) = (other, _swapped);

    public ref Dictionary<int, int> Lend() => ref _lent;

    public void Lookups(int key, string name)
    {
        _lazy ??= new();
        Version = 1;
        _ = _plain.ContainsKey(key);
        _made[name] = key;
        _lazy.Remove(key);
        Seen.Add(key);
        _ = Reserved.Contains(name);
        Debug.Assert(Version == 1); // expect: proved
    }

    public void StoredValue(int key)
    {
        _plain[key] = 3;
        Debug.Assert(_plain[key] == 3); // expect: proved
    }

    public void ThroughALoopingCallee(int key)
    {
        Version = 1;
        Fill(key);
        Debug.Assert(Version == 1); // expect: proved
    }

    public void CalleeStillWritesTheCollection(int key)
    {
        _plain.Clear();
        Fill(key);
        Debug.Assert(_plain.Count == 0); // expect: VA0001
    }

    public void Given(int key) { Version = 1; _ = _given.ContainsKey(key); Debug.Assert(Version == 1); } // expect: VA0001

    public void Custom(int key) { Version = 1; _ = _custom.ContainsKey(key); Debug.Assert(Version == 1); } // expect: VA0001

    public void Swapped(int key) { Version = 1; _ = _swapped.ContainsKey(key); Debug.Assert(Version == 1); } // expect: VA0001

    public void Lent(int key) { Version = 1; _ = _lent.ContainsKey(key); Debug.Assert(Version == 1); } // expect: VA0001

    public void Public(int key) { Version = 1; _ = Open.ContainsKey(key); Debug.Assert(Version == 1); } // expect: VA0001

    public void Overridden(int key) { Version = 1; FillInherited(key); Debug.Assert(Version == 1); } // expect: VA0001

    private void Fill(int count)
    {
        var done = new HashSet<int>();
        for (int i = 0; i < count; i++)
        {
            if (done.Add(i) && Seen.Add(i)) _plain[i] = i;
        }
    }

    private void FillInherited(int count)
    {
        for (int i = 0; i < count; i++) Inherited.Add(i);
    }
}

public record Positional(HashSet<int> Items)
{
    public int Version;

    public void Lookup(int key) { Version = 1; _ = Items.Contains(key); Debug.Assert(Version == 1); } // expect: VA0001
}

public class Primary(HashSet<int> items)
{
    private readonly HashSet<int> _items = items;
    public int Version;

    public void Lookup(int key) { Version = 1; _ = _items.Contains(key); Debug.Assert(Version == 1); } // expect: VA0001
}
