// A member of an extension block that is called as a static method.
using System;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using VerifyAnalyzer.Contracts;

namespace extStaticWrite
{
    public class C
    {
        public int X;
    }

    public static class E
    {
        extension(C c)
        {
            public void M() { c.X = 5; }
        }
    }

    public static class U
    {
        public static void Run()
        {
            var c = new C();
            E.M(c);
            Debug.Assert(c.X == 0); // expect: VA0001
        }
    }
}

namespace extStaticRef
{
    public static class E
    {
        extension(ref int s)
        {
            public void M() { s = 4; }
        }
    }

    public static class U
    {
        public static void Run()
        {
            int k = 0;
            E.M(ref k);
            Debug.Assert(k == 0); // expect: VA0001
        }
    }
}

namespace extStaticGeneric
{
    public static class E
    {
        extension<T>(T[] s)
        {
            public void M(T v) { s[0] = v; }
        }
    }

    public static class U
    {
        public static void Run()
        {
            var k = new int[1];
            E.M(k, 1);
            Debug.Assert(k[0] == 0); // expect: VA0001
        }
    }
}

namespace extStaticForm
{
    public static class E
    {
        extension(string s)
        {
            private void M(int n)
            {
                GC.KeepAlive(null);
                Debug.Assert(n >= 0); // expect: VA0001
            }
        }

        public static void Go()
        {
            "".M(1);
            M("", -1);
        }
    }

    public static class U
    {
        public static void Run() { E.Go(); }
    }
}

namespace reqExtProp
{
    public static class E
    {
        extension(int n)
        {
            [Requires("n > 0")]
            public int P
            {
                get
                {
                    GC.KeepAlive(null);
                    Debug.Assert(n > 0);
                    return 0;
                }
            }
        }
    }

    public static class U
    {
        public static void Run()
        {
            _ = E.get_P(0); // expect: VA0002
        }
    }
}

namespace decExt
{
    public static class C
    {
        extension(int n)
        {
            [Requires("k >= 0")]
            public void F(int k)
            {
                Proof.Decreases(k); // expect: VA0007
                RuntimeHelpers.EnsureSufficientExecutionStack();
                F(n, k);
            }
        }
    }

    public static class U
    {
        public static void Run()
        {
            try
            {
                5.F(1);
            }
            catch (InsufficientExecutionStackException) { Trace.Listeners[0].Fail("", ""); }
        }
    }
}
