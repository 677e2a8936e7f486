// A constructor may hand out a writable reference to a readonly field.
using System;
using System.Collections;
using System.Collections.Generic;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Linq;
using System.Runtime.CompilerServices;
using System.Threading.Tasks;
using VerifyAnalyzer.Contracts;

namespace roSpan
{
    public class C
    {
        readonly int _r;
        public C()
        {
            Span<int> s = new(ref _r);
            _r = 1;
            s[0] = 5;
            Debug.Assert(_r == 1); // expect: VA0001
        }
    }

    public static class U
    {
        public static void Run() { new C(); }
    }
}

namespace roSpan2
{
    public class C
    {
        readonly int _r;
        public C()
        {
            Span<int> s = new(ref _r);
            _r = 1;
            s.Fill(5);
            Debug.Assert(_r == 1); // expect: VA0001
        }
    }

    public static class U
    {
        public static void Run() { new C(); }
    }
}

namespace roSpanStatic
{
    public class C
    {
        static readonly int _r;
        static C()
        {
            Span<int> s = new(ref _r);
            _r = 1;
            s[0] = 5;
            Debug.Assert(_r == 1); // expect: VA0001
        }
    }

    public static class U
    {
        public static void Run() { new C(); }
    }
}

namespace roIn
{
    public class C
    {
        readonly int _r;
        public C() { M(in _r, ref _r); }

        public void M(in int a, ref int b)
        {
            int v = _r;
            b = v + 1;
            Debug.Assert(v == _r); // expect: VA0001
        }
    }

    public static class U
    {
        public static void Run() { new C(); }
    }
}

namespace aliasRoField
{
    public struct S
    {
        public int X;
        public void M(H h)
        {
            int a = h.F.X;
            X = a + 1;
            Debug.Assert(h.F.X == a); // expect: VA0001
        }
    }

    public class H
    {
        public readonly S F;
        public H() { F.M(this); }
    }

    public static class U
    {
        public static void Run() { new H(); }
    }
}

namespace aliasRoFieldCall
{
    public class H
    {
        public readonly int F;
        public H() { M(ref F); }

        public void M(ref int r)
        {
            int a = F;
            Set(ref r);
            Debug.Assert(F == a); // expect: VA0001
        }

        static void Set(ref int r)
        {
            for (int i = 0; i < 1; i++)
                r++;
        }
    }

    public static class U
    {
        public static void Run() { new H(); }
    }
}

namespace roRefStruct
{
    public ref struct W
    {
        ref int r;
        public W(ref int x) { r = ref x; }

        public void Set() { r = 5; }
    }

    public class C
    {
        readonly int _r;
        public C()
        {
            var w = new W(ref _r);
            _r = 1;
            w.Set();
            if (_r == 1) // expect: keep
                return;
            Trace.Listeners[0].Fail("", "");
        }
    }

    public static class U
    {
        public static void Run() { new C(); }
    }
}

namespace roCondIn
{
    public class C
    {
        readonly int _x, _y;
        public C(bool c)
        {
            W(ref c ? ref _x : ref _y);
        }

        void W(ref int a)
        {
            int b = _x;
            a = 5;
            Debug.Assert(_x == b); // expect: VA0001
        }
    }

    public static class U
    {
        public static void Run()
        {
            new C(true);
        }
    }
}

namespace roFp
{
    public unsafe class C
    {
        readonly int _x;
        public C()
        {
            delegate*<ref int, C, void> p = &W;
            p(ref _x, this);
        }

        static void W(ref int a, C c)
        {
            int b = c._x;
            a = 5;
            Debug.Assert(c._x == b); // expect: VA0001
        }
    }

    public static class U
    {
        public static void Run()
        {
            new C();
        }
    }
}

namespace roInstOp
{
    public struct S
    {
        public int X;
        public void operator +=(C c)
        {
            int b = c.F.X;
            X = 5;
            Debug.Assert(c.F.X == b); // expect: VA0001
        }
    }

    public class C
    {
        public readonly S F;
        public C()
        {
            F += this;
        }
    }

    public static class U
    {
        public static void Run()
        {
            new C();
        }
    }
}

namespace roInc
{
    public struct S
    {
        public int X;
        public void operator ++()
        {
            int b = C.I.F.X;
            X = 5;
            Debug.Assert(C.I.F.X == b); // expect: VA0001
        }
    }

    public class C
    {
        public static C I;
        public readonly S F;
        public C()
        {
            I = this;
            F++;
        }
    }

    public static class U
    {
        public static void Run()
        {
            new C();
        }
    }
}

namespace roEvt
{
    public struct S
    {
        public int X;
        public event Func<int> E
        {
            add
            {
                int b = C.I.F.X;
                X = 5;
                Debug.Assert(C.I.F.X == b); // expect: VA0001
            }

            remove
            {
            }
        }
    }

    public class C
    {
        public static C I;
        public readonly S F;
        public C()
        {
            I = this;
            F.E += null;
        }
    }

    public static class U
    {
        public static void Run()
        {
            new C();
        }
    }
}

namespace roFieldKwC
{
    public class S
    {
        public int P
        {
            get;
            init
            {
                W(ref field);
            }
        }

        void W(ref int a)
        {
            int b = P;
            a = 5;
            Debug.Assert(P == b); // expect: VA0001
        }
    }

    public static class U
    {
        public static void Run()
        {
            _ = new S
            {
                P = 1
            };
        }
    }
}
