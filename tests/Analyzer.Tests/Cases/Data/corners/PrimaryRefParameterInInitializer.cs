// An initializer may keep or rebind a ref parameter of the primary constructor.
using System;
using System.Diagnostics;

namespace refFieldEff5
{
    public ref struct H(ref int a) { public ref int R = ref a; }

    public static class U
    {
        public static void Run()
        {
            var a = new int[1];
            var h = new H(ref a[0]);
            h.R = 1;
            Debug.Assert(a[0] == 0); // expect: VA0001
        }
    }
}

namespace refFieldEff7
{
    public ref struct H(ref int a) { public ref int R = ref a; }

    public class B
    {
        public int X;
    }

    public static class U
    {
        public static void Run()
        {
            var b = new B();
            var h = new H(ref b.X);
            h.R = 1;
            Debug.Assert(b.X == 0); // expect: VA0001
        }
    }
}

namespace refFieldEff2
{
    public ref struct H(ref int a)
    {
        ref int R = ref a;
        public void W()
        {
            for (int i = 0; i < 1; i++)
                R = 1;
        }
    }

    public static class U
    {
        public static void Run()
        {
            var a = new int[1];
            new H(ref a[0]).W();
            Debug.Assert(a[0] == 0); // expect: VA0001
        }
    }
}

namespace refFieldEff4
{
    public ref struct H(ref int a) { public ref int R = ref a; }

    public static class E
    {
        public static void W(H h) { h.R = 1; }
    }

    public static class U
    {
        public static void Run()
        {
            var a = new int[1];
            E.W(new H(ref a[0]));
            Debug.Assert(a[0] == 0); // expect: VA0001
        }
    }
}

namespace primRefRebind
{
    public class H(ref int a, ref int b)
    {
        public int X = a = ref b;
        public int Y = a = 7;
    }

    public static class U
    {
        public static void Run()
        {
            int p = 1, q = 2;
            new H(ref p, ref q);
            Debug.Assert(p == 7); // expect: VA0001
        }
    }
}
