// Writes to a private field that show no assignment.
using System;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using VerifyAnalyzer.Contracts;

namespace inlineArr
{
    [InlineArray(2)]
    public struct B
    {
        private int _e;
        public void M()
        {
            Debug.Assert(_e >= 0); // expect: VA0001
        }
    }

    public static class U
    {
        public static void Run()
        {
            var b = new B();
            b[0] = -1;
            b.M();
        }
    }
}

namespace extCondRef
{
    public static class E
    {
        public static void Neg(this ref int x) { x = -1; }
    }

    public class C
    {
        private int _n;
        public void W(C o) { o?._n.Neg(); }

        public void M()
        {
            Debug.Assert(_n >= 0); // expect: VA0001
        }
    }

    public static class U
    {
        public static void Run()
        {
            var c = new C();
            c.W(c);
            c.M();
        }
    }
}

namespace extCondProp
{
    public static class E
    {
        extension(ref int x) { public int Z => x = -1; }
    }

    public class C
    {
        private int _n;
        public void W(C o) { _ = o?._n.Z; }

        public void M()
        {
            Debug.Assert(_n >= 0); // expect: VA0001
        }
    }

    public static class U
    {
        public static void Run()
        {
            var c = new C();
            c.W(c);
            c.M();
        }
    }
}

namespace extPin
{
    public static class E
    {
        public static ref int GetPinnableReference(this ref int x) => ref x;
    }

    public unsafe class C
    {
        private int _n;
        public void W()
        {
            fixed (int* p = _n)
                *p = -1;
        }

        public void M()
        {
            Debug.Assert(_n >= 0); // expect: VA0001
        }
    }

    public static class U
    {
        public static void Run()
        {
            var c = new C();
            c.W();
            c.M();
        }
    }
}

namespace makeref
{
    public class C
    {
        private int _n;
        public void W() { __refvalue (__makeref (_n), int) = -1; }

        public void M()
        {
            Debug.Assert(_n >= 0); // expect: VA0001
        }
    }

    public static class U
    {
        public static void Run()
        {
            var c = new C();
            c.W();
            c.M();
        }
    }
}

namespace baseFinalizer
{
    public class B
    {
        ~B() { M(); }

        public virtual void M() { }
    }

    public class C : B
    {
        private string _s;
        public C(int n)
        {
            if (n < 0)
                throw new Exception();
            _s = "";
        }

        public override void M()
        {
            Debug.Assert(_s != null); // expect: VA0001
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static void Mk()
        {
            try
            {
                new C(-1);
            }
            catch { }
        }
    }

    public static class U
    {
        public static void Run()
        {
            C.Mk();
            GC.Collect();
            GC.WaitForPendingFinalizers();
        }
    }
}

namespace invInline
{
    [Invariant("_e >= 0")] // expect: VA0301
    [InlineArray(2)]
    public struct B
    {
        private int _e;
        public void M()
        {
            Debug.Assert(_e >= 0); // expect: VA0001
        }
    }

    public static class U
    {
        public static void Run()
        {
            var b = new B();
            b[0] = -1;
            b.M();
        }
    }
}
