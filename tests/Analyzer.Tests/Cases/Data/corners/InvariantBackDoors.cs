// Ways to break an invariant from nested types, returned references and patterns.
using System;
using System.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace invNestedDerivedOther
{
    [Invariant("_n > 0")]
    public class B
    {
        private int _n = 1;
        public void M() { Debug.Assert(_n > 0); }

        public class D : B
        {
            public static void W(B b)
            {
                b._n = -1; // expect: VA0005
            }
        }
    }

    public static class U
    {
        public static void Run()
        {
            var b = new B();
            B.D.W(b);
            b.M();
        }
    }
}

namespace invStaticRef
{
    [Invariant("_n > 0")]
    public class B
    {
        private int _n = 1;
        public static ref int S(B b) => ref b._n; // expect: VA0005
        public void M() { Debug.Assert(_n > 0); }
    }

    public static class U
    {
        public static void Run()
        {
            var b = new B();
            B.S(b) = 0;
            b.M();
        }
    }
}

namespace invNestedLambdaRef
{
    [Invariant("_n > 0")]
    public class B
    {
        private int _n = 1;
        public class N
        {
            public static ref int R(B b) => ref b._n; // expect: VA0005
        }

        public void M() { Debug.Assert(_n > 0); }
    }

    public static class U
    {
        public static void Run()
        {
            var b = new B();
            B.N.R(b) = 0;
            b.M();
        }
    }
}

namespace invPrivOp
{
    [Invariant("_n > 0")]
    public class B
    {
        private int _n = 1;
        void Deconstruct(out int a, out int b)
        {
            a = b = _n = 0;
        } // expect: VA0005

        public static void W(B b) { var(x, y) = b; }

        public void M() { Debug.Assert(_n > 0); }
    }

    public static class U
    {
        public static void Run()
        {
            var b = new B();
            B.W(b);
            b.M();
        }
    }
}

namespace invForeachPriv
{
    [Invariant("_n > 0")]
    public class B
    {
        private int _n = 1;
        int Count => _n = 0; // expect: VA0005

        int this[int k] => 0;
        public static bool W(B b) => b is [];
        public void M() { Debug.Assert(_n > 0); }
    }

    public static class U
    {
        public static void Run()
        {
            var b = new B();
            B.W(b);
            b.M();
        }
    }
}

namespace invPrivListPatThis
{
    [Invariant("_n > 0")]
    public class B
    {
        private int _n = 1;
        int Count => _n = 0; // expect: VA0005

        int this[int k] => 0;
        public bool W() => this is [];
        public void M() { Debug.Assert(_n > 0); }
    }

    public static class U
    {
        public static void Run()
        {
            var b = new B();
            b.W();
            b.M();
        }
    }
}

namespace invBaseInit
{
    public class A
    {
        public readonly int R = 1;
        public int P { init => R = value; }
    }

    [Invariant("R > 0")] // expect: VA0301
    public class B : A
    {
        public B()
        {
            if (R <= 0)
                throw null;
        }

        public void M()
        {
            Debug.Assert(R > 0); // expect: VA0001
        }
    }

    public static class U
    {
        public static void Run()
        {
            new B
            {
                P = 0
            }.M();
        }
    }
}
