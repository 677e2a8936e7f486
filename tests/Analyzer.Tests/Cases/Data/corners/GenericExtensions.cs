// Extension blocks with type parameters, and with a span as a ref receiver.
using System;
using System.Collections.Generic;
using System.Diagnostics;

namespace extGenFn
{
    public static class E
    {
        extension<T>(T x)
        {
            public static bool IsRef
            {
                get
                {
                    for (int i = 0; i < 1; i++) { }

                    return default(T) == null;
                }
            }
        }

        public static bool G<T>() => E.H<T>();
        public static bool H<T>() => List<T>.Q;
        extension<T>(List<T>)
        {
            public static bool Q
            {
                get
                {
                    for (int i = 0; i < 1; i++) { }

                    return default(T) == null;
                }
            }
        }
    }

    public static class U
    {
        public static void Run()
        {
            Debug.Assert(E.G<int>() == E.G<string>()); // expect: VA0001
        }
    }
}

namespace extRefSpanLoop
{
    public static class E
    {
        extension(ref Span<int> a)
        {
            public void M() { a = a[1..]; }
        }
    }

    public ref struct R
    {
        public Span<int> S;
        public void W()
        {
            for (int i = 0; i < 1; i++)
                S.M();
        }
    }

    public static class U
    {
        public static void Run()
        {
            var r = new R
            {
                S = new int[2]
            };
            r.W();
            Debug.Assert(r.S.Length == 2); // expect: VA0001
        }
    }
}
