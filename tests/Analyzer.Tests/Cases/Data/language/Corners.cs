using System.Collections;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Cases.Language.Corners;

public class Box<T> { public T Value; }
public class Cell { public int X; public int[] Items; public Point At; public event Action Changed; public static int Shared; public void Raise() { Changed = null; Debug.Assert(Changed == null); } } // expect: proved
public struct Point { public int X, Y; public void Move() => X++; public readonly int Sum => X + Y; public int this[int i] { get => X; set => X = value; } }
public enum Small : byte { A, B = 255 }
[Flags] public enum Mode { None = 0, Read = 1, Write = 2 }
public static class Counter<T> { public static int Count; }
public record Person(string Name, int Age);
public sealed record Pair(int Left, int Right);
[InlineArray(4)] public struct Four { private int _first; }

public static class Memory
{
    public static void SignedAndUnsignedArraysMayBeOne(int[] a, uint[] b) { a[0] = 1; b[0] = 2; Debug.Assert(a[0] == 1); } // expect: VA0001
    public static void GenericArrayMayBeAnIntArray<T>(int[] a, T[] b, T item) { a[0] = 1; b[0] = item; Debug.Assert(a[0] == 1); } // expect: VA0001
    public static void DifferentElementTypesAreApart(int[] a, long[] b, string[] c) { a[0] = 1; b[0] = 2; c[0] = null; Debug.Assert(a[0] == 1); } // expect: proved
    public static void GenericBoxMayBeAnIntBox<T>(Box<int> a, Box<T> b, T item) { a.Value = 1; b.Value = item; Debug.Assert(a.Value == 1); } // expect: VA0001
    public static void TupleNamesMakeNoOtherType(Box<(int A, int B)> a, Box<(int, int)> b) { a.Value = (1, 1); b.Value = (2, 2); Debug.Assert(a.Value.A == 1); } // expect: VA0001 refuted
    public static void EachInstantiationHasItsStatics() { Counter<int>.Count = 1; Counter<long>.Count = 2; Debug.Assert(Counter<int>.Count == 1); } // expect: proved
    public static void AnOpenInstantiationMayBeAny<T>() { Counter<int>.Count = 1; Counter<T>.Count = 2; Debug.Assert(Counter<int>.Count == 1); } // expect: VA0001
    public static void ARefMayBeAField(ref int r, Cell c) { c.X = 1; r = 2; Debug.Assert(c.X == 1); } // expect: VA0001
    public static void ARefMayBeInAStructField(ref int r, Cell c) { c.At.Y = 1; r = 2; Debug.Assert(c.At.Y == 1); } // expect: VA0001
    public static void ARefMayBeAnElement(ref int r, int[] a) { r = 2; a[0] = 1; Debug.Assert(r == 2); } // expect: VA0001
    public static void ARefMayBeAStatic(ref int r) { r = 2; Cell.Shared = 1; Debug.Assert(r == 2); } // expect: VA0001
    public static void ARefOfAnotherTypeIsApart(ref long r, Cell c) { c.X = 1; r = 2; Debug.Assert(c.X == 1); } // expect: proved
    public static void ASpanMayBeAField(Span<int> s, Cell c) { c.X = 1; s[0] = 2; Debug.Assert(c.X == 1); } // expect: VA0001
    public static void ASpanOverALocal() { int x = 1; var s = new Span<int>(ref x); s[0] = 2; Debug.Assert(x == 1); } // expect: VA0001
    public static void ASpanOverALocalPassedOn() { int x = 1; var s = new Span<int>(ref x); x = 1; s.Fill(3); Debug.Assert(x == 1); } // expect: VA0001
    public static void ACastSpan(int[] a) { var bytes = MemoryMarshal.Cast<int, byte>(a.AsSpan()); a[0] = 0; bytes[0] = 1; Debug.Assert(a[0] == 0); } // expect: VA0001
    public static void AReinterpretedLocal() { int x = 0; ref byte b = ref Unsafe.As<int, byte>(ref x); x = 0; b = 1; Debug.Assert(x == 0); } // expect: VA0001
    public static unsafe void AFixedFreshArray() { var a = new int[1]; fixed (int* p = a) { *p = 1; } Debug.Assert(a[0] == 0); } // expect: VA0001
    public static unsafe void APointerToAStructField() { Point s = default; Point* p = &s; p->X = 1; Debug.Assert(s.X == 0); } // expect: VA0001
    public static unsafe void APointerIndex() { var a = new int[2]; fixed (int* p = &a[0]) { p[1]++; } Debug.Assert(a[1] == 0); } // expect: VA0001
    public static void AReboundRef() { int x = 1, y = 1; ref int r = ref x; r = ref y; r = 2; Debug.Assert(y == 1); } // expect: VA0001
    public static void ARefForEach(int[] a) { a[0] = 1; foreach (ref int item in a.AsSpan()) item = 0; Debug.Assert(a[0] == 1); } // expect: VA0001
    public static void AnInlineArray() { Four f = default; f[0] = 1; Span<int> s = f; s[0] = 2; Debug.Assert(f[0] == 1); } // expect: VA0001
    public static void AListAsASpan(List<int> list) { list[0] = 1; CollectionsMarshal.AsSpan(list)[0] = 2; Debug.Assert(list[0] == 1); } // expect: VA0001
    public static void ASpanMayBeAList(List<int> list, Span<int> items) { list[0] = 1; items[0] = 2; Debug.Assert(list[0] == 1); } // expect: VA0001
    public static void AListThroughItsInterface(List<int> list, ICollection<int> view) { list.Clear(); view.Add(1); Debug.Assert(list.Count == 0); } // expect: VA0001
    public static void AnArrayThroughItsInterface(int[] a, IList<int> view) { a[0] = 1; view[0] = 2; Debug.Assert(a[0] == 1); } // expect: VA0001
    public static void AnArrayAsArray(int[] a) { a[0] = 1; ((Array)a).SetValue(2, 0); Debug.Assert(a[0] == 1); } // expect: VA0001
    public static void AnInterlockedLocal() { int x = 0; Interlocked.Increment(ref x); Debug.Assert(x == 0); } // expect: VA0001
    public static void AResizedArray() { var a = new int[1]; Array.Resize(ref a, 3); Debug.Assert(a.Length == 1); } // expect: VA0001
    public static void AFreshArrayInAStruct(Action<(int[], int)> use) { var a = new int[1]; use((a, 0)); Debug.Assert(a[0] == 0); } // expect: VA0001
    public static void AFreshArrayInAClosure(Action<Action> use) { var a = new int[1]; use(() => a[0] = 1); Debug.Assert(a[0] == 0); } // expect: VA0001
    public static void AFreshArrayAssignedAfterCapture(Action<Action> keep, Action run) { int[] a = null; keep(() => a[0] = 1); a = new int[1]; run(); Debug.Assert(a[0] == 0); } // expect: VA0001
    public static void AFreshArrayAsMemory() { var a = new int[1]; Memory<int> m = a; m.Span[0] = 1; Debug.Assert(a[0] == 0); } // expect: VA0001
    public static void AFreshArrayAsSegment() { var a = new int[1]; var s = new ArraySegment<int>(a); s[0] = 1; Debug.Assert(a[0] == 0); } // expect: VA0001
    public static void AFreshArrayKeptToItself(Action other) { var a = new int[1]; other(); Debug.Assert(a[0] == 0); } // expect: proved
    public static void AFreshArrayThroughALocalFunction() { var a = new int[2]; Fill(); Debug.Assert(a[0] == 0); void Fill() { for (int i = 0; i < 2; i++) a[i] = 1; } } // expect: VA0001
    public static void AFreshObjectAsDelegateTarget(Action<Action> use) { var list = new List<int> { 1 }; use(list.Clear); Debug.Assert(list.Count == 1); } // expect: VA0001
    public static void EmptyArraysMayBeShared() { int[] a = [], b = []; Debug.Assert(a != b); } // expect: VA0001 unproved
    public static void AnElementStructIsChangedInPlace(Point[] a) { a[0].X = 1; a[0].Move(); Debug.Assert(a[0].X == 2); } // expect: proved
    public static void AListStructIsACopy(List<Point> list) { int x = list[0].X; list[0].Move(); Debug.Assert(list[0].X == x); } // expect: proved
    public static void AStructIndexerSetter() { Point p = default; p[0] = 3; p[1]++; Debug.Assert(p.X == 4); } // expect: proved
    public static void ABoxIsACopy() { Point p = default; object o = p; p.X = 1; Debug.Assert(((Point)o).X == 1); } // expect: VA0001
    public static void ANullableStructIsCopied(Point? p) { if (p is null) return; int x = p.Value.X; p?.Move(); p.Value.Move(); Debug.Assert(p.Value.X == x); } // expect: proved
    public static void NestedInitializers() { var c = new Cell { At = { X = 3 }, Items = new[] { 1, 2 } }; Debug.Assert(c.At.X == 3 && c.At.Y == 0 && c.Items[1] == 2); } // expect: proved
    public static void NullConditionalAssignment(Cell c) { int n = 0; c?.X = ++n; Debug.Assert(c == null ? n == 0 : c.X == 1); } // expect: proved
    public static void ARecordKeepsItsArguments(string name) { var p = new Person(name, 3); var (n, age) = p; Debug.Assert(p.Age == 3 && p.Name == name); } // expect: proved
    public static void ASealedRecordDeconstructs(Pair pair) { var (left, right) = pair with { Left = 1 }; Debug.Assert(left == 1 && right == pair.Right); } // expect: proved
}

public static class Numbers
{
    public static void EnumsWrap(Small s) { s++; Debug.Assert(s > Small.A); } // expect: VA0001 refuted
    public static void FlagsMask(Mode m) { m |= Mode.Write; Debug.Assert((m & Mode.Write) != 0 && m.HasFlag(Mode.Write)); } // expect: proved
    public static void FlagsClear(Mode m) { m &= ~Mode.Read; Debug.Assert((m & Mode.Read) == 0); } // expect: proved
    public static void ShortShiftsAsAnInt(short s) { s >>>= 4; Debug.Assert(s >= 0); } // expect: VA0001 refuted
    public static void ByteShiftWraps(byte b) { b <<= 8; Debug.Assert(b == 0); } // expect: proved
    public static void CharStepsWrap(char c) { char d = c; d++; Debug.Assert(d > c); } // expect: VA0001 refuted
    public static void UintNegatesAsALong(uint u) { Debug.Assert(-u <= 0); } // expect: proved
    public static void ComplementOfUnsigned(uint u) { Debug.Assert(~u == uint.MaxValue - u); } // expect: proved
    public static void MinValueOverMinusOneThrows(int x, int y) { int q = x / y; Debug.Assert(y != 0 && (x != int.MinValue || y != -1)); } // expect: proved
    public static void CheckedCastThrows(long x) { byte b = checked((byte)x); Debug.Assert(x == b); } // expect: proved
    public static void NativeIntMayBeNarrow(int x) { nint n = x; if (x > 0) Debug.Assert(n + 1 > 0); } // expect: VA0001 unproved
    public static void LiftedIncrement(int? x) { x++; Debug.Assert(x != int.MinValue); } // expect: VA0001 refuted
    public static void LiftedCompound(byte? x) { x += 1; Debug.Assert(x is null or <= 255); } // expect: proved
    public static void LiftedDivisionOfNullDoesNotThrow(int? x, int y) { _ = x / y; Debug.Assert(y != 0); } // expect: VA0001 refuted
    public static void LiftedWidening(int? x) { long? y = x; Debug.Assert(y == x); } // expect: proved
    public static void IntegersCompareAsDoubles(int x) { if (x > 2.5) Debug.Assert(x >= 3); } // expect: proved
    public static void NegatedZero(double x) { if (x == 0) Debug.Assert(-x == 0 && !(x < 0)); } // expect: proved
    public static void NaNMatchesItsPattern(double x) { if (x is double.NaN) Debug.Assert(x != x); } // expect: proved
    public static void DecimalScale(decimal d) { if (d == 1.0m) Debug.Assert(d == 1.00m && d > 0); } // expect: proved
    public static void DecimalFromInt(int x) { decimal d = x; if (x > 0) Debug.Assert(d >= 1m && (int)d == x); } // expect: proved
    public static void DecimalStep(decimal d) { decimal e = d; e++; Debug.Assert(e > 1); } // expect: VA0001 refuted
    public static void ADoubleCastsToAnything(double x) { if (x > 0) Debug.Assert((int)x > 0); } // expect: VA0001 refuted
    public static void IndexValues(int[] a, int k) { Index i = ^k; a[i] = 1; Debug.Assert(a[a.Length - k] == 1 && k >= 1); } // expect: proved
    public static void RangeValues(string s) { Range r = 1..^1; Debug.Assert(s[r].Length == s.Length - 2); } // expect: proved
    public static void ListFromTheEnd(List<int> list) { list.Add(4); Debug.Assert(list[^1] == 4); } // expect: proved
    public static void BoxedNumbers(object o) { if (o is int n and > 3) Debug.Assert(n > 2 && o is not string && o is int); } // expect: proved
    public static void ABoxedLongIsNoInt(object o) { if (o is 1L) Debug.Assert(o is 1); } // expect: VA0001
    public static void AGenericValueMayBeNull<T>(T item) { Debug.Assert(item != null); } // expect: VA0001
    public static void AGenericDefaultMayNotBeNull<T>() { Debug.Assert(default(T) == null); } // expect: VA0001
    public static void AGenericCalleeOnZero() { Debug.Assert(IsMissing(0)); } // expect: VA0001 refuted
    public static void AGenericCalleeOnNull() { Debug.Assert(IsMissing((int?)null) && IsMissing<string>(null)); } // expect: proved
    public static void AGenericSwap(bool a, bool b) { bool x = a, y = b; Swap(ref x, ref y); Debug.Assert(x == b && y == a); } // expect: proved
    public static bool IsMissing<T>(T item) => item == null;
    public static void Swap<T>(ref T a, ref T b) => (a, b) = (b, a);
}

public static class Control
{
    public static void GotoLoops(int n) { int i = 0; again: if (i < n) { i++; goto again; } Debug.Assert(i >= 0 && i >= n); } // expect: proved
    public static void GotoIntoALoop(bool b) { int i = 0; if (b) goto inside; top: i += 2; inside: i++; if (i < 9) goto top; Debug.Assert(i == 9); } // expect: VA0001
    public static void GotoCase(int k) { int x = 0; switch (k) { case 1: x += 1; goto case 2; case 2: x += 2; goto default; default: x += 4; break; } Debug.Assert(x is 4 or 6 or 7); } // expect: proved
    public static void GotoAnEarlierCase(int k) { int x = 0; switch (k) { case 1: x += 1; break; case 2: x += 2; goto case 1; } Debug.Assert(x < 3); } // expect: VA0001 refuted
    public static void BreakThroughFinally(int n) { int x = 0; while (true) { try { if (n > 0) break; return; } finally { x = 1; } } Debug.Assert(x == 1 && n > 0); } // expect: proved
    public static int FinallyAfterReturn() { int x = 1; try { return x; } finally { x = 2; } }
    public static void TheResultIsTakenFirst() { Debug.Assert(FinallyAfterReturn() == 1); } // expect: proved
    public static void TheRightCatch(int[] a) { int x = 0; try { a[0] = 1; } catch (DivideByZeroException) { x = 1; } catch (NullReferenceException) { x = 2; } Debug.Assert(x != 2); } // expect: VA0001 refuted
    public static void TheValueComesBeforeTheCheck(int[] a) { int x = 0; try { a[5] = x = 1; } catch (IndexOutOfRangeException) { Debug.Assert(x == 0); } } // expect: VA0001 refuted
    public static void RethrowReachesTheOuterHandler(int d) { int x = 0; try { try { x = 1 / d; } catch { x = 7; throw; } } catch { Debug.Assert(x != 7); } } // expect: VA0001
    public static void AThrowingFilterIsFalse(int[] a) { int x = 0; try { try { throw new InvalidOperationException(); } catch when (a[0] > 0) { x = 1; } } catch { x = 2; } Debug.Assert(x == 1); } // expect: VA0001
    public static void AFilterWritesBeforeFinally() { int x = 0; try { try { throw new InvalidOperationException(); } finally { Debug.Assert(x == 0); } } catch when (++x > 0) { } } // expect: VA0001
    public static void UsingDeclarations(Cell c) { { using var reset = new Reset(c); c.X = 1; } Debug.Assert(c.X == 0); } // expect: proved
    public static void AnEnumeratorRunsCode(IEnumerable<int> items, Cell c) { c.X = 1; foreach (int item in items) { } Debug.Assert(c.X == 1); } // expect: VA0001
    public static void AListLoopRunsNone(List<int> items, Cell c) { c.X = 1; int n = 0; foreach (int item in items) n++; Debug.Assert(c.X == 1 && n == items.Count); } // expect: proved
    public static void DeconstructingLoop(Dictionary<int, string> map) { foreach (var (key, value) in map) { if (key > 0) Debug.Assert(key >= 1); } } // expect: proved
    public static void ALoopOverARectangle(int[,] grid) { int n = 0; foreach (int cell in grid) n = 1; Debug.Assert(n == 0); } // expect: VA0001
    public static void AnUntypedLoop(ArrayList items) { foreach (string item in items) Debug.Assert(item != null); } // expect: VA0001
    public static void AGuardThatWrites(Cell c) { switch (c) { case { X: 1 } when Bump(c): break; case { X: 1 }: Debug.Assert(c.X == 1); break; } } // expect: VA0001
    public static void TuplePatterns(int a, int b) { int r = (a, b) switch { (0, _) => 1, (_, 0) => 2, _ => 3 }; Debug.Assert(r != 3 || (a != 0 && b != 0)); } // expect: proved
    public static void NestedDeconstruction((int, (long, byte)) t) { (long a, (long b, int c)) = t; Debug.Assert(c >= 0 && a == t.Item1); } // expect: proved
    public static void DeconstructionReadsFirst(int[] a) { int i = 0; (i, a[i]) = (1, 7); Debug.Assert(a[0] == 7); } // expect: proved
    public static void StringSwitch(string s) { switch (s) { case "ab": Debug.Assert(s.Length == 2 && s[0] == 'a'); break; } } // expect: proved
    public static void AQueryWrites(int[] a) { int n = 0; var q = from x in a where ++n > 0 select x; _ = q.Count(); Debug.Assert(n == 0); } // expect: VA0001
    public static void AHandlerMaySkipHoles(StringBuilder text) { int n = 0; text.Append($"{++n}"); Debug.Assert(n == 0); } // expect: VA0001
    public static void AMessageIsBuiltOnlyOnFailure(Cell c) { c.X = 1; Debug.Assert(c.X == 1, $"{c}"); Debug.Assert(c.X > 0); } // expect: proved
    public static void AConstantCapture(int limit) { if (limit <= 0) return; Func<int, bool> test = x => { Debug.Assert(limit > 0); return x < limit; }; } // expect: proved
    public static void ALoopVariableIsShared() { for (int i = 0; i < 3; i++) { Action a = () => Debug.Assert(i < 3); } } // expect: VA0001
    public static void ALocalFunctionSeesItsCalls(int x) { if (x > 0) Check(x); void Check(int v) { int w = v; Debug.Assert(w > 0 && x > 0); } } // expect: proved
    public static void ALocalFunctionAsDelegate(Action<Action> use) { int n = 0; use(Step); Debug.Assert(n == 0); void Step() => n++; } // expect: VA0001
    public static void ALocalIterator() { int n = 0; var e = Steps().GetEnumerator(); n = 0; e.MoveNext(); Debug.Assert(n == 0); IEnumerable<int> Steps() { yield return n++; } } // expect: VA0001
    public static void ARecursiveLocalFunction() { int n = 0; Down(3); Debug.Assert(n == 0); void Down(int k) { if (k > 0) { Down(k - 1); n++; } } } // expect: VA0001
    public static IEnumerable<int> AnIteratorIsDisposedEarly() { int stage = 0; try { yield return 1; stage = 1; } finally { Debug.Assert(stage == 1); } } // expect: VA0001
    public static async Task AnAsyncLoop(IAsyncEnumerable<int> items, Cell c) { c.X = 1; await foreach (int item in items) { } Debug.Assert(c.X == 1); } // expect: VA0001
    public static async Task AnAsyncUsing(IAsyncDisposable d, Cell c) { await using (d) { c.X = 1; } Debug.Assert(c.X == 1); } // expect: VA0001
    public static void ADynamicRefArgument(dynamic d) { int x = 0; d.Set(ref x); Debug.Assert(x == 0); } // expect: VA0001
    public static void AParamsSpan() { Debug.Assert(Count(1, 2, 3) == 3); } // expect: proved
    public static void OutputKeepsFields(Cell c) { c.X = 1; Console.WriteLine("one"); Console.WriteLine($"{c.X}"); Debug.Assert(c.X == 1); } // expect: proved
    public static int Count(params ReadOnlySpan<int> items) => items.Length;
    public static bool Bump(Cell c) => ++c.X < 0;
}

public readonly ref struct Reset(Cell cell)
{
    public void Dispose() => cell.X = 0;
}

public sealed class Members
{
    private readonly Func<int, int> _inInitializer = x => { Debug.Assert(x > 0); return x; }; // expect: VA0001
    static Members() { Debug.Assert(Environment.ProcessorCount < 0); } // expect: VA0001
    ~Members() { int x = 1; Debug.Assert(x == 2); } // expect: VA0001 refuted
    public int this[int i] { get { Debug.Assert(i > 0); return i; } set => Debug.Assert(value > i); } // expect: VA0001 refuted
    public int this[long i] => Check(i > 0 ? 1 : 2);
    public event Action Happened { add => Debug.Assert(value != null); remove { } } // expect: VA0001 refuted
    public static Members operator +(Members a, int b) { Debug.Assert(b != 0); return a; } // expect: VA0001 refuted
    public void operator +=(int b) { Debug.Assert(b != 0); } // expect: VA0001 refuted
    private static int Check(int x) { Debug.Assert(x > 0); return x; }
}

public interface IDefaults
{
    void Run(int x) => Debug.Assert(x > 0); // expect: VA0001 refuted
}

public static class Extensions
{
    extension(int number)
    {
        public void Check() => Debug.Assert(number > 0); // expect: VA0001
    }

    extension(ref Point point)
    {
        public void Clear() => point.X = 0;
    }

    public static void ARefExtensionWrites() { var p = new Point { X = 1 }; p.Clear(); Debug.Assert(p.X == 1); } // expect: VA0001
}
