// Correct code that resembles the other cases in this folder.
using System;
using System.Collections;
using System.Collections.Generic;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Linq;
using System.Runtime.CompilerServices;
using System.Threading.Tasks;
using VerifyAnalyzer.Contracts;

namespace fieldKw
{
    [Invariant("P >= 0")]
    public class C
    {
        public int P { get; private set => field = Math.Max(value, 0); }

        public void M(Span<int> s, ref int r)
        {
            r = -1;
            s[0] = -1;
        }
    }

}

namespace fieldKw2
{
    public class C
    {
        public int P { get; set => field = Math.Max(value, 0); }

        public void M(ref int r)
        {
            int p = P;
            r = -1;
            Debug.Assert(p == P); // expect: proved
        }
    }

}

namespace comp
{
    public class C : System.ComponentModel.Component
    {
        readonly int[] _a = new int[4];
        public void M()
        {
            Debug.Assert(_a.Length == 4); // expect: proved
        }
    }

}

namespace purePriv3
{
    public class C
    {
        [Pure, Ensures("result >= 0")]
        static int Half(int x) => x / 2;
        public int M() => Half(4);
    }

}

namespace srPure
{
    public static class H
    {
        static readonly int A;
        [Pure]
        static int F(int x)
        {
            int r = 0;
            for (int i = 0; i < x; i++)
                r += x;
            return r;
        }

        static H()
        {
            int f = F(3);
            A = f;
            Debug.Assert(F(3) == f); // expect: proved
        }
    }

}

namespace withNN
{
    public record R
    {
        public int X;
        public R()
        {
        }

        [Requires("o != null")]
        protected R(R o)
        {
            X = o.X;
        }
    }

    public static class U
    {
        public static void Run()
        {
            var r = new R();
            var q = r with
            {
                X = 1
            };
        }
    }
}

namespace invMoveNext
{
    [Invariant("_i <= _n")]
    public class C
    {
        int _i, _n;
        void MoveNext()
        {
            _i++;
        }

        public void M()
        {
            if (_i < _n)
                MoveNext();
        }
    }

}

namespace invDispose
{
    [Invariant("_open == (_s != null)")]
    public class C
    {
        bool _open;
        string _s;
        void Dispose()
        {
            _s = null;
        }

        public void Close()
        {
            Dispose();
            _open = false;
        }
    }

}

namespace invGetResult
{
    [Invariant("_a == _b")]
    public class C
    {
        int _a, _b;
        int GetResult() => ++_a;
        public void M()
        {
            _b = GetResult();
        }
    }

}

namespace pureType
{
    public static class H
    {
        static readonly Type V = typeof(int);
        [Pure]
        public static bool G(Type v) => v == V;
    }

}

namespace pureOpPure
{
    public class M
    {
        public int V;
        public static readonly M Zero = new();
        [Pure]
        public static bool operator ==(M a, M b) => (object)a == b;
        [Pure]
        public static bool operator !=(M a, M b) => (object)a != b;
        [Pure]
        public bool Z() => this == Zero;
    }

}

namespace pureRecNull
{
    public record M
    {
        static readonly M D = new();
        [Pure]
        public static bool Z() => D != null;
    }

}

namespace outRo
{
    public class C
    {
        readonly int _n;
        public C(string s)
        {
            Parse(s, out _n);
        }

        static void Parse(string s, out int n)
        {
            n = s.Length;
        }

        public void M(Action a)
        {
            int b = _n;
            a();
            Debug.Assert(b == _n); // expect: proved
        }
    }

}

namespace roStructGet
{
    public struct P
    {
        public int X;
        public int Len => X;
    }

    public class C
    {
        readonly P _p;
        int _t;
        public C(P p)
        {
            _p = p;
            _t = _p.Len;
        }

        public void M(Action a)
        {
            int x = _p.X;
            a();
            Debug.Assert(x == _p.X); // expect: proved
        }
    }

}

namespace outRoInv
{
    [Invariant("_n >= 0")]
    public class C
    {
        readonly int _n;
        public C(string s)
        {
            Parse(s, out _n);
        }

        [Ensures("n >= 0")]
        static void Parse(string s, out int n)
        {
            n = s.Length;
        }

        public void M(Action a, ref int r)
        {
            r = -1;
            a();
        }
    }

}

namespace roStructInv
{
    public struct P
    {
        public int X;
        public int Twice() => X * 2;
    }

    [Invariant("_p.X >= 0")]
    public class C
    {
        readonly P _p;
        int _t;
        public C()
        {
            _t = _p.Twice();
        }

        public void M(ref int r)
        {
            r = -1;
        }
    }

}

namespace builder
{
    [CollectionBuilder(typeof(B), "Create")]
    public class L : IEnumerable<int>
    {
        public IEnumerator<int> GetEnumerator() => null;
        IEnumerator IEnumerable.GetEnumerator() => null;
    }

    public static class B
    {
        public static L Create(ReadOnlySpan<int> s) => new();
        [Requires("capacity >= 0")]
        public static L Create(int capacity) => new();
    }

    public static class U
    {
        public static void Run()
        {
            L l = [1, 2];
        }
    }
}

namespace spreadLen
{
    public static class E
    {
        [Requires("n > 0")]
        public static int Length(this IEnumerable<int> s, int n) => n;
    }

    public static class U
    {
        public static void Run()
        {
            var l = new List<int>();
            int[] a = [..l];
        }
    }
}

namespace spreadOver
{
    public class L
    {
        public List<int>.Enumerator GetEnumerator() => new List<int>().GetEnumerator();
        [Requires("start >= 0")]
        public IEnumerator<int> GetEnumerator(int start) => null;
    }

    public static class U
    {
        public static void Run()
        {
            int[] a = [..new L()];
        }
    }
}

namespace decAdd
{
    public class N : List<int>
    {
        public void Add(string s, int n)
        {
            Proof.Decreases(n < 0 ? 0 : n);
            if (n <= 0)
                return;
            N m = [1];
            m.Add(s, n - 1);
        }
    }

}

namespace baseTwo
{
    public class B
    {
        [Requires("a > 0")]
        public B(int a = 1)
        {
        }

        [Requires("s.Length > 0")]
        public B(params string[] s)
        {
        }
    }

    public class D : B
    {
    }

    public static class U
    {
        public static void Run()
        {
            new D();
        }
    }
}
