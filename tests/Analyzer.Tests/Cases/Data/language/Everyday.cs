using System.Collections.Immutable;
using System.Diagnostics;
using System.Numerics;
using System.Text;

namespace Cases.Language.Everyday;

public abstract class Shape { public int Id; }
public sealed class Circle : Shape { public int Radius; }
public sealed class Square : Shape { public int Side; }
public class Options { public int Retries { get; init; } = 3; public required string Name { get; init; } public List<int> Ports { get; } = new(); }
public readonly record struct Vector(int X, int Y) { public static Vector operator +(Vector a, Vector b) => new(a.X + b.X, a.Y + b.Y); }
public sealed record Token(int Kind, string Text);
public class Animal { public virtual int Legs() => 4; }
public sealed class Bird : Animal { public override int Legs() => 2; }

public static class Objects
{
    public static void ANewObjectHasItsType() { Shape s = new Circle(); Debug.Assert(s is Circle && s is not Square); } // expect: proved
    public static void AsGivesNullOrTheSame(Shape s) { var c = s as Circle; Debug.Assert(c == null || c == s); if (c != null) Debug.Assert(s is not Square); } // expect: proved
    public static void ACastThatReturned(object o) { var s = (string)o; Debug.Assert(o == null || o is string); } // expect: proved
    public static void ANewObjectMayHaveAnotherType() { Shape s = new Circle(); Debug.Assert(s is Square); } // expect: VA0001
    public static void AnInputMayHaveAnotherType(Shape s) { if (s != null) Debug.Assert(s is Circle); } // expect: VA0001
    public static void Initializers() { var o = new Options { Name = "a", Ports = { 80 } }; Debug.Assert(o.Retries == 3 && o.Name.Length == 1 && o.Ports.Count == 1); } // expect: proved
    public static void AnInitOnlyPropertySurvives(Options o, Action other) { int r = o.Retries; other(); Debug.Assert(o.Retries == r); } // expect: proved
    public static void UserOperatorsAreSeenThrough(Vector v) { Vector w = v + new Vector(0, 1); Debug.Assert(w.X == v.X); } // expect: proved
    public static void RecordStructsCompareByField(Vector v) { Vector w = v with { }; Debug.Assert(w == v); if (v == new Vector(1, 2)) Debug.Assert(v.Y == 2); } // expect: proved
    public static void RecordEqualityWritesNothing(Token a, Token b, int[] data) { data[0] = 1; if (a != null && a == b) Debug.Assert(data[0] == 1 && b != null && a.Kind == b.Kind); } // expect: proved
    public static void ASealedOverride(Bird b) { Debug.Assert(b.Legs() == 2); } // expect: proved
    public static void AKnownReceiver() { Animal a = new Bird(); Debug.Assert(a.Legs() == 2); } // expect: true-but-hard
    public static void AnonymousObjects(int x) { var a = new { X = x, Y = 2 }; Debug.Assert(a.X == x && a.Y == 2); } // expect: proved
    public static void ALocalLambda(int x) { Func<int, int> twice = v => v * 2; Debug.Assert(twice(x) % 2 == 0); } // expect: proved
    public static void ALocalLambdaWritesOnlyItsCapture(int[] a) { int n = 0; Action step = () => n++; a[0] = 1; step(); step(); Debug.Assert(n == 2 && a[0] == 1); } // expect: proved
    public static void ALocalLambdaFails() { int n = 0; Action step = () => n++; step(); Debug.Assert(n == 0); } // expect: VA0001 refuted
    public static void ReferenceEqualsIsIdentity(Shape a, Shape b) { if (ReferenceEquals(a, b)) Debug.Assert(a == b); } // expect: proved
    public static void TypeOfIsStable() { Debug.Assert(typeof(int) == typeof(int)); } // expect: proved
    public static void ACaughtExceptionIsNotNull(Action run) { try { run(); } catch (Exception e) { Debug.Assert(e != null); } } // expect: proved
    public static void KeyValuePairs(int k) { var p = new KeyValuePair<int, int>(k, 2); Debug.Assert(p.Key == k && p.Value == 2); } // expect: proved
    public static void OldTuples(int k) { var t = Tuple.Create(k, "a"); Debug.Assert(t != null && t.Item1 == k); } // expect: proved
    public static void TuplesWithNullables((int?, string) a) { var b = a; Debug.Assert(a == b); } // expect: proved
    public static void TuplesOfMixedWidth((int, byte) a) { if (a == (1L, 2)) Debug.Assert(a.Item2 == 2); } // expect: proved
    public static void ANewT<T>() where T : class, new() { Debug.Assert(new T() != null); } // expect: proved
}

public static class Sequences
{
    public static void ConcatenationKeepsCharacters(string a) { string s = "x" + a; Debug.Assert(s[0] == 'x'); } // expect: proved
    public static void ASubstringKeepsCharacters(string a) { string s = a[1..]; Debug.Assert(s[0] == a[1]); } // expect: proved
    public static void ASpanOfAString(string a) { var s = a.AsSpan(1); Debug.Assert(s[0] == a[1]); } // expect: proved
    public static void ConcatenatedLiterals() { string a = "a"; Debug.Assert(a + "b" == "ab"); } // expect: true-but-hard
    public static void ACharacterIsAppended(string a, char c) { Debug.Assert((a + c).Length == 0); } // expect: VA0001 refuted
    public static void AnInterpolationIsNotEmpty(int x) { Debug.Assert($"n={x}".Length >= 2); } // expect: proved
    public static void Builders() { var b = new StringBuilder(); b.Append('a').Append("bc"); Debug.Assert(b.Length == 3); } // expect: proved
    public static void ACopiedArray(int[] a) { var b = new int[a.Length]; Array.Copy(a, b, a.Length); Debug.Assert(b[0] == a[0]); } // expect: proved
    public static void AClearedArray(int[] a) { Array.Clear(a, 0, 2); Debug.Assert(a[1] == 0); } // expect: proved
    public static void ACopyLeavesTheRest(int[] a, int[] b) { b[5] = 1; Array.Copy(a, 0, b, 0, 5); Debug.Assert(b[5] == 1); } // expect: proved
    public static void AClone(int[] a) { var b = (int[])a.Clone(); b[0] = a[0] + 1; Debug.Assert(b.Length == a.Length && b[0] != a[0]); } // expect: proved
    public static void AFilledSpan(Span<int> s) { s.Fill(7); Debug.Assert(s[2] == 7); } // expect: proved
    public static void ACollectionInitializer() { List<int> l = [1, 2]; var m = new List<int> { 3 }; Debug.Assert(l.Count == 2 && l[1] == 2 && m[0] == 3); } // expect: proved
    public static void ARectangle(int n) { if (n is < 1 or > 9) return; var g = new int[n, 3]; g[0, 1] = 4; Debug.Assert(g.GetLength(0) == n && g.Length == 3 * n && g[0, 0] == 0); } // expect: proved
    public static void ARectangleFails() { var g = new int[2, 3]; g[1, 2] = 4; Debug.Assert(g[1, 2] == 0); } // expect: VA0001 refuted
    public static void TryGet(Dictionary<int, int> map, int k) { map[k] = 3; Debug.Assert(map.TryGetValue(k, out int v) && v == 3); } // expect: true-but-hard
    public static void InterfaceCounts(IReadOnlyList<int> items) { Debug.Assert(items.Count >= 0); for (int i = 0; i < items.Count; i++) Debug.Assert(i < items.Count); } // expect: proved
    public static void Linq(int[] a) { Debug.Assert(a.Where(x => x > 0).ToList().Count >= 0); } // expect: proved
    public static void Digits(char c) { if (char.IsAsciiDigit(c)) Debug.Assert(c - '0' < 10); } // expect: proved
    public static void PowersOfTwo(uint x) { if (BitOperations.IsPow2(x)) Debug.Assert(x > 0); } // expect: proved
    public static void Immutable(ImmutableArray<int> a) { Debug.Assert(a.Length >= 0); } // expect: proved
    public static void BigProducts(BigInteger a) { Debug.Assert(a * a >= 0 && BigInteger.Abs(a) >= a && BigInteger.One > BigInteger.Zero); } // expect: proved
    public static void AbsOfADouble(double x) { if (!double.IsNaN(x)) Debug.Assert(Math.Abs(x) >= 0); } // expect: proved
    public static void TheClockWritesNothing(int[] a) { a[0] = 1; _ = DateTime.UtcNow; _ = Guid.NewGuid(); _ = Path.Combine("a", "b"); _ = TimeSpan.FromSeconds(1); Debug.Assert(a[0] == 1); } // expect: proved
    public static void AHalvedFraction(double x) { if (x is >= 0 and <= 100) Debug.Assert(x / 100 <= 1 && x + 1 >= 1); } // expect: true-but-hard
}

public record Open(int Id);
public sealed record Custom(int Id) { public bool Equals(Custom other) => true; public override int GetHashCode() => 0; }
public record struct Reading(double Value);

public static class NearMisses
{
    public static void ADerivedRecordMayDiffer(Open a, Open b) { if (a != null && b != null && a.Id == b.Id) Debug.Assert(a == b); } // expect: VA0001
    public static void OwnEqualityIsAMethod(Custom a, Custom b) { if (a is not null && b is not null && a == b) Debug.Assert(a.Id == b.Id); } // expect: VA0001
    public static void RecordsTakeNaNToBeEqual(Reading a) { Reading b = a; if (a == b) Debug.Assert(a.Value == b.Value); } // expect: VA0001 refuted
    public static void TuplesDoNot((double, int) a) { var b = a; Debug.Assert(a == b); } // expect: VA0001 refuted
    public static void AReassignedLambda(Func<int> other) { Func<int> f = () => 1; f = other; Debug.Assert(f() == 1); } // expect: VA0001
    public static void ALambdaSeesTheLatestValue() { int n = 1; Func<int> f = () => n; n = 2; Debug.Assert(f() == 1); } // expect: VA0001 refuted
    public static void AnOverlappingCopy(int[] a) { int x = a[1]; Array.Copy(a, 0, a, 1, 2); Debug.Assert(a[2] == x); Debug.Assert(a[1] == x); } // expect: VA0001 refuted
    public static void ACopyMayStopHalfWay(object[] a, object[] b) { b[0] = null; try { Array.Copy(a, b, 2); } catch (InvalidCastException) { Debug.Assert(b[0] == null); } } // expect: VA0001
    public static void AShiftedCharacter(string a) { string s = a + "x"; Debug.Assert(s[0] == 'x'); } // expect: VA0001 refuted
    public static void AnotherAnonymousObject(int x) { var a = new { X = x }; var b = new { X = 1 }; Debug.Assert(a.X == b.X); } // expect: VA0001
}
