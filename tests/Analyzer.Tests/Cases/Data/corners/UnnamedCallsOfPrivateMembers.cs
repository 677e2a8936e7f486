// A private member has callers that do not spell its name.
using System;
using System.Linq;
using System.Collections;
using System.Collections.Generic;
using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace queryOrder2
{
    public class O
    {
        O OrderBy(Func<int, int> f, int n = -1)
        {
            GC.KeepAlive(null);
            Debug.Assert(n >= 0); // expect: VA0001
            return this;
        }

        public void A() { OrderBy(x => x, 1); }

        public void Go()
        {
            var q =
                from x in this
                orderby x
                select x;
        }
    }

    public static class U
    {
        public static void Run() { new O().Go(); }
    }
}

namespace queryCast
{
    public class O
    {
        int k;
        O Cast<T>()
        {
            GC.KeepAlive(null);
            Debug.Assert(k == 1); // expect: VA0001
            return this;
        }

        O Select(Func<int, int> f) => this;
        public void A()
        {
            k = 1;
            Cast<int>();
            k = 0;
        }

        public void Go()
        {
            var q =
                from int x in this
                select x + 1;
        }
    }

    public static class U
    {
        public static void Run() { new O().Go(); }
    }
}

namespace handlerCall
{
    public class O
    {
        [InterpolatedStringHandler]
        struct H
        {
            public H(int a, int b) { }

            public void AppendLiteral(string s) { }

            public void AppendFormatted(int n)
            {
                GC.KeepAlive(null);
                Debug.Assert(n >= 0); // expect: VA0001
            }
        }

        static void Log(H h) { }

        public static void Go()
        {
            new H(0, 0).AppendFormatted(1);
            Log($"{-1}");
        }
    }

    public static class U
    {
        public static void Run() { O.Go(); }
    }
}

namespace builderCall
{
    public class O
    {
        [CollectionBuilder(typeof(B), nameof(Make))]
        class B : IEnumerable<int>
        {
            public static B Make(ReadOnlySpan<int> s)
            {
                GC.KeepAlive(null);
                Debug.Assert(s.Length > 0); // expect: VA0001
                return new B();
            }

            public IEnumerator<int> GetEnumerator() => null;
            IEnumerator IEnumerable.GetEnumerator() => null;
        }

        public static void A() { B.Make(new int[1]); }

        public static void Go() { B b = []; }
    }

    public static class U
    {
        public static void Run() { O.Go(); }
    }
}

namespace recPrint
{
    public class O
    {
        sealed record R
        {
            public int K;
            public int P
            {
                get
                {
                    GC.KeepAlive(null);
                    Debug.Assert(K > 0); // expect: VA0001
                    return 0;
                }
            }
        }

        public static void A()
        {
            _ = new R
            {
                K = 1
            }.P;
        }

        public static void Go() { new R().ToString(); }
    }

    public static class U
    {
        public static void Run() { O.Go(); }
    }
}

namespace recContract
{
    public sealed record R
    {
        public int K;
        Type EqualityContract
        {
            get
            {
                GC.KeepAlive(null);
                Debug.Assert(K > 0); // expect: VA0001
                return typeof(R);
            }
        }

        public static void A()
        {
            _ = new R
            {
                K = 1
            }.EqualityContract;
        }
    }

    public static class U
    {
        public static void Run() { new R().GetHashCode(); }
    }
}

namespace staticAbstractBorrow
{
    public class O
    {
        interface I
        {
            static abstract void M(int n);
        }

        class B
        {
            public static void M(int n)
            {
                GC.KeepAlive(null);
                Debug.Assert(n >= 0); // expect: VA0001
            }
        }

        class D : B, I { }

        static void G<T>()
            where T : I => T.M(-1);
        public static void Go()
        {
            B.M(1);
            G<D>();
        }
    }

    public static class U
    {
        public static void Run() { O.Go(); }
    }
}
