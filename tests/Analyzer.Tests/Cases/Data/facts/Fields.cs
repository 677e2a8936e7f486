using System.Diagnostics;

namespace Cases.Facts.Fields;

public sealed class Buffer
{
    private static readonly int[] s_table = { 1, 2, 3 };
    private readonly object _gate = new();
    private readonly int _step;
    private int[] _items;
    private int _count;
    private int _hits;
    private string _name = "";

    public Buffer(int capacity, int step)
    {
        if (step < 2) throw new ArgumentOutOfRangeException(nameof(step));
        _items = new int[capacity];
        _step = step;
    }

    public Buffer() : this(4, 2) { }

    public void Add(int item)
    {
        if (_count == _items.Length) return;
        _items[_count++] = item;
        _hits++;
    }

    public void Release()
    {
        _items = new int[0];
        _count = 0;
    }

    public void Rename(string name) => _name = name;

    public void Check(Action other)
    {
        other();
        Debug.Assert(_gate != null && _items != null); // expect: proved
        Debug.Assert(_step >= 2); // expect: proved
        Debug.Assert(_count >= 0 && _count <= _items.Length); // expect: proved
        Debug.Assert(s_table.Length == 3); // expect: proved
    }

    public void CounterWraps() => Debug.Assert(_hits >= 0); // expect: VA0001 unproved

    public void AnyoneRenames() => Debug.Assert(_name != null); // expect: VA0001 refuted

    public void ElementsChange() => Debug.Assert(s_table[0] == 1); // expect: VA0001 unproved

    public void StartsEmpty() => Debug.Assert(_count > 0); // expect: VA0001 refuted
}

public sealed class IncrementsBeforeItThrows
{
    private readonly int[] _items = new int[2];
    private int _count;

    public void Add(int item) => _items[_count++] = item;

    public void Check() => Debug.Assert(_count <= _items.Length); // expect: VA0001
}

public sealed class ShowsItselfEarly
{
    private readonly object _early = new();
    private readonly object _late;

    public ShowsItselfEarly()
    {
        Check();
        _late = new object();
    }

    public void Check()
    {
        Debug.Assert(_early != null); // expect: proved
        Debug.Assert(_late != null); // expect: VA0001
    }
}

public abstract class CallsDown
{
    protected CallsDown() => Check();

    public abstract void Check();
}

public sealed class IsCalledEarly : CallsDown
{
    private readonly object _late;

    public IsCalledEarly() => _late = new object();

    public override void Check() => Debug.Assert(_late != null); // expect: VA0001
}

public sealed class HiddenWriters
{
    private object _byLambda = new();
    private object _byRef = new();
    private object _byNested = new();
    private object _byTuple = new();
    private object _byLocal = new();
    private object _between = new();
    private object _byDynamic = new();
    private object _unlessReturned;

    public HiddenWriters(bool skip)
    {
        if (skip) return;
        _unlessReturned = new object();
    }

    public Action Lambda() => () => _byLambda = null;

    public ref object Ref() => ref _byRef;

    public void Tuple() => (_byTuple, _) = ((object)null, 1);

    public void Dynamic(dynamic value) => _byDynamic += value;

    public void Local()
    {
        Clear();
        void Clear() => _byLocal = null;
    }

    public void Between(Action callback)
    {
        _between = null;
        callback();
        _between = new object();
    }

    public void Check()
    {
        Debug.Assert(_byLambda != null); // expect: VA0001
        Debug.Assert(_byRef != null); // expect: VA0001
        Debug.Assert(_byNested != null); // expect: VA0001
        Debug.Assert(_byTuple != null); // expect: VA0001
        Debug.Assert(_byLocal != null); // expect: VA0001
        Debug.Assert(_between != null); // expect: VA0001
        Debug.Assert(_byDynamic != null); // expect: VA0001
        Debug.Assert(_unlessReturned != null); // expect: VA0001
    }

    public static class Nested
    {
        public static void Clear(HiddenWriters outer) => outer._byNested = null;
    }
}

public readonly struct Extent
{
    public Extent(int count)
    {
        if (count < 1) throw new ArgumentOutOfRangeException(nameof(count));
        Count = count;
    }

    public int Count { get; }

    public static void Check(Extent extent)
    {
        Debug.Assert(extent.Count >= 0); // expect: proved
        Debug.Assert(extent.Count >= 1); // expect: VA0001 refuted
    }
}

public static class ReadsItsTableEarly
{
    public static readonly int First = Peek();
    private static readonly int[] s_table = new int[4];

    public static int Peek()
    {
        Debug.Assert(s_table != null); // expect: VA0001
        return 0;
    }
}

public static class Results
{
    public static void Check(int[] a, string text)
    {
        int at = Find(a, 3);
        Debug.Assert(at >= -1 && at < a.Length); // expect: proved
        Debug.Assert(at >= 0); // expect: VA0001 refuted
        Debug.Assert(Repeat(text, 3) != null); // expect: proved
    }

    public static void CheckNull(string text) => Debug.Assert(Last(text, 0) != null); // expect: VA0001

    public static int Find(int[] a, int key)
    {
        for (int i = 0; i < a.Length; i++)
        {
            if (a[i] == key) return i;
        }

        return -1;
    }

    public static string Repeat(string text, int times)
    {
        string all = "";
        while (times-- > 0) all += text;
        return all;
    }

    public static string Last(string text, int times)
    {
        while (times-- > 0) text += "!";
        return text;
    }
}

public static class PrivateCallers
{
    public static int Half(int x) => x > 0 ? Positive(x) + Twice(x) + Sometimes(x - 1) : 0;

    public static Func<int, int> Leak() => HandedOut;

    public static int CallsWell() => HandedOut(1);

    private static int Positive(int x)
    {
        int y = x;
        Debug.Assert(y > 0); // expect: proved
        return y;
    }

    private static int Twice(int x) => Inner(x);

    private static int Inner(int x)
    {
        int y = x;
        Debug.Assert(y != 0); // expect: proved
        return y;
    }

    private static int Sometimes(int x)
    {
        int y = x;
        Debug.Assert(y > 0); // expect: VA0001 refuted
        return y;
    }

    private static int HandedOut(int x)
    {
        int y = x;
        Debug.Assert(y > 0); // expect: VA0001
        return y;
    }
}

public sealed class Tree
{
    private readonly Node _root = new Inner();

    public int Find(Func<int, bool> match, Func<int, bool> maybe) => _root.Find(match ?? throw new ArgumentNullException(nameof(match)), maybe);

    private abstract class Node
    {
        internal abstract int Find(Func<int, bool> match, Func<int, bool> maybe);
    }

    private sealed class Inner : Node
    {
        private readonly Node _child = new Leaf();

        internal override int Find(Func<int, bool> match, Func<int, bool> maybe) => _child.Find(match, maybe);
    }

    private sealed class Leaf : Node
    {
        internal override int Find(Func<int, bool> match, Func<int, bool> maybe)
        {
            Debug.Assert(match != null); // expect: proved
            Debug.Assert(maybe != null); // expect: VA0001
            return 0;
        }
    }
}

public sealed class PassedAsIn
{
    private int _count;

    public void Go() => Bump(_count);

    public void Bump(in int seen)
    {
        int before = seen;
        _count++;
        Debug.Assert(seen == before); // expect: VA0001
    }
}
