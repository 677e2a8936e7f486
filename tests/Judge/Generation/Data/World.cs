// The types that subjects use. The analyzer sees their source.
public enum Hue { Red, Green, Blue = 4 }

[Flags]
public enum Bits : byte { None = 0, Low = 1, Mid = 2, High = 128 }

public static class Shared
{
    public static int Count;
    public static int[] Items;
    public static Node Root;
    public static int Level { get; set; }
}

public class Node
{
    public int Value;
    public Node Next;
    public int[] Data;
    public Point Spot;
    public readonly Point Fixed = new Point(1, 2);
    public Node() { }
    public Node(int value, Node next = null) { Value = value; Next = next; }
    public int Auto { get; set; }
    public int Twice { get => Value * 2; set => Value = value / 2; }
    public int Ticket => Value++;
    public ref int Slot => ref Value;
    public int this[int i] { get => Value + i; set => Auto = value - i; }
    public void Bump() => Value++;
    public Node Self() => this;
    public void Publish() => Shared.Root = this;
    public virtual int Size() => 1;
    public virtual void Touch() { }
    public virtual int Rank { get; set; }
    public void Deconstruct(out int value, out int auto) { value = Value; auto = Auto; }
}

public class Leaf : Node
{
    public int Extra = 7;
    public Leaf() : base(3) { Extra += Value; }
    public override int Size() => Value;
    public override void Touch() { Value = 9; Shared.Count++; }
    public override int Rank { get => Value; set => Value = value + 1; }
}

public class Leaky
{
    public int Seen = Shared.Count++;
    public Leaky(Node node) { node.Value = Seen; Shared.Root = node; }
}

public class Meter(int start)
{
    private int _step = start + 1;
    public int Start { get; } = start;
    public int Read() => start;
    public int Advance() => start += _step;
    public int Clamped { get; set => field = value < 0 ? 0 : value; }
}

public interface IMovable { void Move(int by); int Position { get; } }

public struct Point : IMovable
{
    public int X;
    public int Y;
    public Point(int x, int y) { X = x; Y = y; }
    public int Position => X;
    public int Next => ++X;
    public int Both { readonly get => X + Y; set { X = value; Y = value; } }
    public void Move(int by) => X += by;
    public void Reset() => this = default;
    public void Take(in Point other) { X = other.Y; Y = other.X; }
    public readonly int Peek() { Move(1); return X; }
    public void Deconstruct(out int x, out int y) { x = X; y = Y; }
}

public struct Line { public Point From; public Point To; public int[] Marks; }

public struct Seeded { public int Value = 5; public Seeded() { } }

public record Pair(int A, int B) { public int C { get; set; } }

public record Triple(int A, int B, int D) : Pair(A, B);

public record struct Size(int W, int H);

public struct Money
{
    public int Cents;
    public static Money operator +(Money l, Money r) => new Money { Cents = l.Cents + r.Cents + 1 };
    public static Money operator checked +(Money l, Money r) => new Money { Cents = checked(l.Cents + r.Cents) };
    public static Money operator -(Money m) { Shared.Count++; return m; }
    public static Money operator ++(Money m) { m.Cents += 2; return m; }
    public static Money operator &(Money l, Money r) => new Money { Cents = l.Cents & r.Cents };
    public static Money operator |(Money l, Money r) => new Money { Cents = l.Cents | r.Cents };
    public static bool operator true(Money m) => m.Cents > 0;
    public static bool operator false(Money m) => m.Cents < 0;
    public static bool operator ==(Money l, Money r) => l.Cents / 2 == r.Cents / 2;
    public static bool operator !=(Money l, Money r) => l.Cents > r.Cents;
    public static bool operator <(Money l, Money r) => l.Cents <= r.Cents;
    public static bool operator >(Money l, Money r) => false;
    public static implicit operator Money(int cents) => new Money { Cents = cents ^ 1 };
    public static explicit operator short(Money m) => (short)m.Cents;
}

public class Odd
{
    public int Value;
    public static bool operator ==(Odd l, Odd r) => l is null || l.Value == 0;
    public static bool operator !=(Odd l, Odd r) => r is null;
    public static Odd operator +(Odd l, int r) => new Odd { Value = r };
    public void operator -=(int r) => Value -= r;
}

public class Box<T>
{
    public static int Made;
    public T Item;
    public T Swap(T item) { T old = Item; Item = item; return old; }
}

public sealed class Closer(Node node) : IDisposable
{
    public void Dispose() { Shared.Count += 10; if (node != null) node.Value = 4; }
}

public struct Latch : IDisposable
{
    public int State;
    public void Open() => State++;
    public void Dispose() { Shared.Count = State; State = -1; }
}

public class Steps
{
    public Walker GetEnumerator() => default;
    public struct Walker : IDisposable
    {
        public int Current { get; set; }
        public bool MoveNext() { Shared.Level++; return ++Current < 3; }
        public void Dispose() => Shared.Count = Current;
    }
}

public class Trouble(int code) : InvalidOperationException { public int Code = code; }

public ref struct Cursor
{
    public ref int Target;
    public Cursor(ref int target) { Target = ref target; }
    public void Put(int value) => Target = value;
}

public static class Calls
{
    public static int Inc(int v) => v + 1;
    public static int Clamp(int v, int low = 0, int high = 9) { if (v < low) return low; return v > high ? high : v; }
    public static int Minus(int first, int second) => first - second;
    public static int Next() => ++Shared.Count;
    public static int Positive(int v) => v > 0 ? v : throw new Trouble(v);
    public static void CountThenFail(int v) { Shared.Count = v; if (v > 1) throw new ArgumentException(); Shared.Count = 0; }
    public static int Guarded(int v) { try { return 10 / v; } catch (DivideByZeroException) { return -1; } finally { Shared.Level = v; } }
    public static int Total(params int[] values) { int sum = 0; foreach (int v in values) sum += v; return sum; }
    public static int Depth(int n) { if (n <= 0 || n > 5) return 0; Shared.Level++; return Depth(n - 1) + 1; }
    public static void Set(ref int target, int value) => target = value;
    public static void SetThenFail(ref int target, int value) { target = value; if (value > 1) throw new Trouble(value); target = 0; }
    public static void Split(int v, out int low, out int high) { low = v & 3; high = v >> 2; }
    public static int Both(ref int first, ref int second) { first = 1; second = 2; return first; }
    public static int Watching(in int seen, ref int changed) { changed++; return seen; }
    public static ref int Choose(bool first, ref int l, ref int r) => ref first ? ref l : ref r;
    public static void Drain(ref int target) { for (int i = 0; i < 40 && target > 0; i++) target--; }
    public static void Fill(int[] items, int value) { for (int i = 0; i < items.Length; i++) items[i] = value; }
    public static void Paint(Span<int> items, int value) { foreach (ref int item in items) item = value; }
    public static void Keep(int[] items) => Shared.Items = items;
    public static void Spoil() { for (int i = 0; i < 2; i++) { if (Shared.Items?.Length > i) Shared.Items[i]++; if (Shared.Root != null) Shared.Root.Value++; } }
    public static void Walk(Node node) { for (int i = 0; i < 3 && node != null; i++, node = node.Next) { node.Value++; node.Spot.Move(1); } }
    public static int Nudge(Point p) { p.Move(1); return p.X; }
    public static int NudgeIn(in Point p) { p.Move(1); return p.X; }
    public static void Shift(this ref Point p) => p.Y++;
    public static int OrZero(this Node node) => node == null ? 0 : node.Value;
    public static void Swap<T>(ref T l, ref T r) => (l, r) = (r, l);
    public static T Same<T>(T value) => value;
    public static T Zero<T>() => default;
    public static T Make<T>() where T : new() => new T();
    public static bool IsNull<T>(T value) => value == null;
    public static bool Is<T>(object value) => value is T;
    public static bool Identical<T>(T l, T r) where T : class => l == r;
    public static int Moved<T>(T item) where T : IMovable { item.Move(2); return item.Position; }
    public static void MoveRef<T>(ref T item) where T : IMovable => item.Move(2);
    public static T Sum<T>(T l, T r) where T : INumber<T> => l + r;
    public static void Run(Action action) => action();
    public static int Apply(Func<int, int> f, int v) => f(f(v));
    public static IEnumerable<int> Lazily(int n) { for (int i = 0; i < (n & 3); i++) { Shared.Count++; yield return i; } }
    public static async Task<int> NextAsync() { await Task.CompletedTask; return ++Shared.Count; }
    public static async Task FailAsync(int v) { await Task.CompletedTask; Shared.Level = v; Positive(v); }
    [Conditional("DEBUG")] public static void Log(int v) => Shared.Level = v;
}

public class Noisy(Node node) : IComparable<Noisy>, IEnumerable<int>
{
    public int Length => ++node.Value & 1;
    public int this[int i] => node.Value += 2;
    public event Action Changed;
    public void Raise() => Changed?.Invoke();
    public void Add(int item) => node.Value += item;
    public override string ToString() { node.Value++; return null; }
    public override bool Equals(object other) => ++node.Value > 1;
    public override int GetHashCode() => node.Value++;
    public int CompareTo(Noisy other) { node.Value++; return 0; }
    public IEnumerator<int> GetEnumerator() { try { yield return node.Value++; yield return 1; } finally { node.Auto++; } }
    System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => GetEnumerator();
}

public record Wrapper(Noisy Inner);

public class Carrier(Node node) : Exception { public Node Node => node; }

public class Eager : Node
{
    public Eager(int value) { Shared.Root = this; Value = value; Calls.Spoil(); }
}

public record Counted(int A)
{
    protected Counted(Counted original) { A = original.A + 1; Shared.Count++; }
    public int Doubled { get; } = A * 2;
    public int Checked { get; init => field = value & 3; }
}

public abstract class Early { public readonly int Got; protected Early() { Got = Peek(); } protected abstract int Peek(); }

public sealed class Late : Early
{
    private readonly int _first = 1;
    private readonly int _second;
    public Late(int second) { _second = second; }
    protected override int Peek() => _first + _second;
    public int Now => Peek();
}

[System.Runtime.InteropServices.StructLayout(System.Runtime.InteropServices.LayoutKind.Explicit)]
public struct Overlay
{
    [System.Runtime.InteropServices.FieldOffset(0)] public int Whole;
    [System.Runtime.InteropServices.FieldOffset(0)] public Point Parts;
}

[System.Runtime.CompilerServices.InlineArray(3)]
public struct Three { private int _item; }

public interface ICounting { int Step() => 1; }

public class Plain : ICounting { public int Step() => 2; }

public class Hiding : Plain, ICounting { public new int Step() => Shared.Count++; }

public static class Extras
{
    extension(Node node)
    {
        public int Mirror { get => node.Value; set => node.Value = value; }
        public void Clear() => node.Value = 0;
    }

    public static void Poke(object target) { for (int i = 0; i < 1; i++) { if (target is Node node) node.Value++; if (target is int[] { Length: > 0 } items) items[0]++; if (target is Box<Node> box) box.Item.Value++; } }
    public static void PokeAll(params ReadOnlySpan<Node> nodes) { foreach (Node node in nodes) node.Value++; }
    public static void PokeLine(Line line) { for (int i = 0; i < 1; i++) line.Marks[0]++; }
    public static T Through<T>(T value) { for (int i = 0; i < 1; i++) Shared.Level++; return value; }
    public static void Hand(Node from, out Node to) { to = null; for (int i = 0; i < 1; i++) to = from; }
    public static void Link(Node from, Node to) { for (int i = 0; i < 1; i++) from.Next = to; }
    public static Node Fresh(Node next) { var made = new Node(); for (int i = 0; i < 1; i++) made.Next = next; return made; }
    public static void Unwind(Node node, int v) { try { node.Value = 1; Calls.Positive(v); } finally { node.Value = 2; } }
    public static void Relay(Node node, int depth) { if (depth > 0) Relay(node.Next ?? node, (depth & 3) - 1); else node.Value++; }
}
