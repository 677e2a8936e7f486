// The true neighbours of the other cases in this folder.
using System;
using System.Collections.Generic;
using System.Diagnostics;
using VerifyAnalyzer.Contracts;

public struct Vector
{
    public int X;
    public static Vector operator +(in Vector a, in Vector b) => new() { X = a.X + b.X };
    public static Vector operator -(in Vector a) => new() { X = -a.X };
    public static Vector operator ++(in Vector a) => new() { X = a.X + 1 };
    public static implicit operator int(in Vector a) => a.X;
}

public static class Extensions
{
    extension<T>(List<T> items)
    {
        [Requires("index >= 0"), Ensures("result == index")]
        public int Check<U>(int index, U other) => index;
    }

    public static bool IsFive<T>(T value) => value is 5;
}

public interface ISized
{
    [Pure] static abstract int Size();
}

public class Base
{
    public int X;
    private Base() { X = 1; }
    protected Base(int x = 2) { X = x; }
}

public class Derived : Base
{
    private readonly int _parsed;
    public int Doubled { get => field * 2; }

    public Derived() { Doubled = 3; Doubled += 1; }

    public Derived(string text) { int.TryParse(text, out _parsed); }

    public void KeepsReadonly(Action other)
    {
        int before = _parsed;
        other();
        Debug.Assert(_parsed == before); // expect: proved
    }
}

public static class Uses
{
    public static void Operators()
    {
        var v = new Vector { X = 2 };
        v += v;
        v++;
        int x = -(v + v);
        Debug.Assert(x == -10 && v.X == 5); // expect: proved
    }

    public static void Members(List<string> items)
    {
        Debug.Assert(Extensions.Check(items, 3, 'c') == items.Check(3, 1.0)); // expect: proved
        Debug.Assert(Extensions.IsFive(5) && !Extensions.IsFive(5L)); // expect: proved
        Debug.Assert(new Derived() is { X: 2, Doubled: 14 }); // expect: proved
    }

    public static void Negative(List<string> items) => Extensions.Check(items, -1, 'c'); // expect: VA0002 refuted

    public static void SameType<T>() where T : ISized => Debug.Assert(T.Size() == T.Size()); // expect: proved
}
