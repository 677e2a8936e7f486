// Constructors that look like a copy constructor, and run the initializers.
using System;
using System.Diagnostics;

namespace rsCopy
{
    public record struct R
    {
        public int X = 5;
        public R(R o) { }
    }

    public static class U
    {
        public static void Run()
        {
            Debug.Assert(new R(default(R)).X == 0); // expect: VA0001
        }
    }
}

namespace rsCopyFact
{
    public record struct C
    {
        private int _n = -1;
        public C(C o) { }

        public void M()
        {
            Debug.Assert(_n >= 0); // expect: VA0001
        }
    }

    public static class U
    {
        public static void Run() { new C(default(C)).M(); }
    }
}

namespace genCopy
{
    public record R<T>
    {
        public int X = 5;
        public R() { }

        public R(R<int> o, int z) { }

        public R(R<int[]> o) { }
    }

    public static class U
    {
        public static void Run()
        {
            Debug.Assert(new R<string>(new R<int[]>()).X == 0); // expect: VA0001
        }
    }
}

namespace inCopy
{
    public record R
    {
        public int X = 5;
        public R() { }

        public R(in R o) { }
    }

    public static class U
    {
        public static void Run()
        {
            var r = new R();
            Debug.Assert(new R(in r).X == 0); // expect: VA0001
        }
    }
}
