// A reference may point at a captured parameter, a backing field or an event.
using System;
using System.Diagnostics;

namespace primRefOut
{
    public class D(int n)
    {
        public void M(ref int r)
        {
            int a = n;
            r = a + 1;
            Debug.Assert(n == a); // expect: VA0001
        }

        public void Go() => M(ref n);
    }

    public static class U
    {
        public static void Run() { new D(1).Go(); }
    }
}

namespace inAliasThis
{
    public class C
    {
        int _n;
        public void Go() => _n.CompareTo(1);
    }

    public struct S
    {
        public int X;
        public void M(H h)
        {
            int a = X;
            h.W(a + 1);
            Debug.Assert(X == a); // expect: VA0001
        }
    }

    public class H(S s)
    {
        public void W(int v) => s.X = v;
        public void Go() => s.M(this);
    }

    public static class U
    {
        public static void Run() { new H(default).Go(); }
    }
}

namespace fieldRefOut
{
    public class D
    {
        public int P
        {
            get
            {
                M(ref field);
                return field;
            }

            set { }
        }

        public int Q
        {
            get;
            set
            {
                Span<int> s = new(ref field);
                field = 1;
                s[0] = 2;
                Debug.Assert(field == 1); // expect: VA0001
            }
        }

        void M(ref int r) { }
    }

    public static class U
    {
        public static void Run() { new D().Q = 1; }
    }
}

namespace fieldSpan
{
    public class D
    {
        public int Q
        {
            get;
            set
            {
                field = value;
                Al(ref field);
            }
        }

        public void Al(ref int r)
        {
            int a = Q;
            r = a + 1;
            Debug.Assert(Q == a); // expect: VA0001
        }
    }

    public static class U
    {
        public static void Run() { new D().Q = 1; }
    }
}

namespace aliasFieldKw
{
    public struct S
    {
        public int X;
        public void M(H h)
        {
            int a = X;
            h.P = new S
            {
                X = a + 1
            };
            Debug.Assert(X == a); // expect: VA0001
        }
    }

    public class H
    {
        public S P
        {
            get
            {
                field.M(this);
                return field;
            }

            set;
        }
    }

    public static class U
    {
        public static void Run() { _ = new H().P; }
    }
}

namespace evtRef
{
    public class D
    {
        event Action E;
        public void Go() => M(ref E);
        public void M(ref Action r)
        {
            E = null;
            r = () =>
            {
            };
            Debug.Assert(E == null); // expect: VA0001
        }
    }

    public static class U
    {
        public static void Run() { new D().Go(); }
    }
}

namespace inAliasOp
{
    public class C
    {
        int _n;
        public void Go() => _ = this + _n;
        public static int operator +(C c, in int a)
        {
            int b = a;
            c._n = b + 1;
            Debug.Assert(a == b); // expect: VA0001
            return 0;
        }
    }

    public static class U
    {
        public static void Run() { new C().Go(); }
    }
}
