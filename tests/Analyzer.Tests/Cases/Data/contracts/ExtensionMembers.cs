using System.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace Cases.ExtensionMembers;

[Verified]
public static class Extensions
{
    extension(int[] a)
    {
        [Requires("a.Length > 0"), Ensures("result == a[0]")]
        public int Head => a[0];

        [Requires("a.Length > 0")]
        public int Second => a[1]; // expect: VA0101

        [Requires("a.Length > 0"), Ensures("a[0] == Old(a[0]) / 2"), Modifies("a")]
        public void Halve() => a[0] /= 2;

        [Requires("a.Length > 0")]
        public int OfAnother(int[] other) => other.Head; // expect: VA0002

        [Requires("Head > 0")] // expect: VA0301
        public void NamesASibling() { }
    }

    extension(int n)
    {
        [Ensures("result == n")]
        public int Reassigns()
        {
            n = 0;
            return n; // expect: VA0003
        }

        [Ensures("result >= n")]
        public int AtLeast(int floor) => Math.Max(n, floor);
    }

    extension<T>(T[] items)
    {
        [Requires("items.Length > 0"), Ensures("result == items[0]")]
        public T Front() => items[0];
    }

    extension(ref int n)
    {
        [Ensures("n == 0")] // expect: VA0301
        public void Reset() => n = 0;
    }
}

public static class Callers
{
    public static void Meets(int n)
    {
        int[] a = [8];
        a.Halve();
        Debug.Assert(a.Head == 4); // expect: proved
        Debug.Assert(n.AtLeast(0) >= n); // expect: proved
    }

    public static void Generic(int[] a) => Debug.Assert(a.Length == 0 || a.Front() == a[0]); // expect: proved

    public static int Breaks(int[] a) => a.Head; // expect: VA0002 refuted

    public static void BreaksInStaticForm(int[] a) => Extensions.Halve(a); // expect: VA0002 refuted
}
