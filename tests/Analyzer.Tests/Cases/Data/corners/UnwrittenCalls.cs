// Preconditions of members that the compiler calls.
using System;
using System.Collections;
using System.Collections.Generic;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Linq;
using System.Runtime.CompilerServices;
using System.Threading.Tasks;
using VerifyAnalyzer.Contracts;

namespace withReq
{
    public record R
    {
        public int X;
        public R() { }

        [Requires("o.X > 0")]
        protected R(R o)
        {
            GC.KeepAlive(null);
            Debug.Assert(o.X > 0);
        }
    }

    public static class U
    {
        public static void Run()
        {
            _ = new R()with // expect: VA0002
            {
            };
        }
    }
}

namespace reqImplicitCopy
{
    public record B
    {
        public int X;
        public B() { }

        [Requires("o.X > 0")]
        protected B(B o)
        {
            GC.KeepAlive(null);
            Debug.Assert(o.X > 0);
        }
    }

    public sealed record D : B;
    public static class U
    {
        public static void Run()
        {
            _ = new D()with // expect: VA0002
            {
            };
        }
    }
}

namespace reqCollBuilder
{
    [CollectionBuilder(typeof(B), "Make")]
    public class B : IEnumerable<int>
    {
        [Requires("s.Length > 0")]
        public static B Make(ReadOnlySpan<int> s)
        {
            GC.KeepAlive(null);
            Debug.Assert(s.Length > 0);
            return new B();
        }

        public IEnumerator<int> GetEnumerator() => null;
        IEnumerator IEnumerable.GetEnumerator() => null;
    }

    public static class U
    {
        public static void Run()
        {
            B b = []; // expect: VA0002
        }
    }
}

namespace reqSpread
{
    public class C
    {
        public int K;
        [Requires("K > 0")]
        public IEnumerator<int> GetEnumerator()
        {
            GC.KeepAlive(null);
            Debug.Assert(K > 0);
            return new List<int>().GetEnumerator();
        }
    }

    public static class U
    {
        public static void Run()
        {
            int[] a = [..new C()]; // expect: VA0002
        }
    }
}

namespace reqFixed
{
    public class B
    {
        public int K;
        public B GetAwaiter() => this;
    }

    public class C : IEnumerable<int>
    {
        public int K;
        [Requires("K > 0")]
        public void Dispose() { }

        public IEnumerator<int> GetEnumerator() => null;
        IEnumerator IEnumerable.GetEnumerator() => null;
        [Requires("K > 0")]
        public ref int GetPinnableReference()
        {
            GC.KeepAlive(null);
            Debug.Assert(K > 0);
            return ref K;
        }
    }

    public static class U
    {
        public static void Run()
        {
            unsafe
            {
                fixed (int* p = new C()) // expect: VA0002
                {
                }
            }
        }
    }
}

namespace reqTrueOp
{
    public class B
    {
        public int K;
        [Requires("b.K > 0")]
        public static bool operator false (B b)
        {
            GC.KeepAlive(null);
            Debug.Assert(b.K > 0);
            return true;
        }

        public static bool operator true (B b) => true;
        public static B operator &(B a, B b) => a;
    }

    public static class U
    {
        public static void Run()
        {
            var b = new B();
            _ = b && b; // expect: VA0002
        }
    }
}

namespace reqRecordEq
{
    public record B
    {
        public int X;
        [Requires("X > 0")] // expect: VA0301
        protected virtual bool PrintMembers(System.Text.StringBuilder s)
        {
            GC.KeepAlive(null);
            Debug.Assert(X > 0); // expect: VA0001
            return true;
        }
    }

    public static class U
    {
        public static void Run() { new B().ToString(); }
    }
}

namespace reqStaticCtor
{
    public class C
    {
        public static int K;
        [Requires("K > 0")] // expect: VA0301
        static C()
        {
            GC.KeepAlive(null);
            Debug.Assert(K > 0); // expect: VA0001
        }

        public static void M() { }
    }

    public static class U
    {
        public static void Run() { C.M(); }
    }
}

namespace withReqT
{
    public record B
    {
        public int X;
        public B()
        {
        }

        [Requires("o.X > 0")]
        protected B(B o)
        {
            Debug.Assert(o.X > 0);
        }
    }

    public static class H
    {
        public static T G<T>(T t)
            where T : B => t with // expect: VA0002
        {
        };
    }

    public static class U
    {
        public static void Run()
        {
            H.G(new B());
        }
    }
}
