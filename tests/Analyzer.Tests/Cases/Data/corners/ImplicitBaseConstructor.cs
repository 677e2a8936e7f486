// Which constructor an omitted base() or a generated copy constructor calls.
using System;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using VerifyAnalyzer.Contracts;

namespace implBase
{
    public class B
    {
        public int X;
        private B() { X = 1; }

        protected B(int x = 2) { X = x; }
    }

    public class D : B { }

    public static class U
    {
        public static void Run()
        {
            Debug.Assert(new D().X == 1); // expect: VA0001
        }
    }
}

namespace implBase3
{
    public class B
    {
        public int X;
        public B() { X = 1; }

        [OverloadResolutionPriority(1)]
        public B(int x = 2) { X = x; }
    }

    public class D(int q) : B { }

    public static class U
    {
        public static void Run()
        {
            Debug.Assert(new D(1).X == 1); // expect: VA0001
        }
    }
}

namespace baseVirtual2
{
    public class B
    {
        private B() { }

        protected B(int x = 0) { M(); }

        public virtual void M() { }
    }

    public class Mid : B { }

    public class C : Mid
    {
        private string _s;
        public C() { _s = ""; }

        public override void M()
        {
            Debug.Assert(_s != null); // expect: VA0001
        }
    }

    public static class U
    {
        public static void Run() { new C(); }
    }
}

namespace recCopyDerived
{
    public record B
    {
        public B() { }

        protected B(B o) { M(); }

        public virtual void M() { }
    }

    public record C : B
    {
        private string _s = "";
        public override void M()
        {
            Debug.Assert(_s != null); // expect: VA0001
        }
    }

    public static class U
    {
        public static void Run()
        {
            _ = new C()with
            {
            };
        }
    }
}

namespace reqImplBaseInacc
{
    public class B
    {
        private B() { }

        [Requires("n > 0")]
        protected B(int n = 0)
        {
            GC.KeepAlive(null);
            Debug.Assert(n > 0);
        }
    }

    public class D : B // expect: VA0002
    {
    }

    public static class U
    {
        public static void Run() { new D(); }
    }
}

namespace reqImplBaseAmbig
{
    public class B
    {
        [Requires("n > 0")]
        public B(int n = 0)
        {
            GC.KeepAlive(null);
            Debug.Assert(n > 0);
        }

        public B(params string[] s) { }
    }

    public class D : B // expect: VA0002
    {
    }

    public static class U
    {
        public static void Run() { new D(); }
    }
}
