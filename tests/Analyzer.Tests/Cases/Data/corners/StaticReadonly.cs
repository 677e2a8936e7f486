// A static readonly field changes, and can be read, while its type is initialized.
using System;
using System.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace staticLater
{
    public class C
    {
        static readonly int[] A = new int[3];
        static readonly int[] B = A = new int[1];
        public static void M()
        {
            Debug.Assert(A.Length == 3); // expect: VA0001
        }
    }

    public static class U
    {
        public static void Run() { C.M(); }
    }
}

namespace staticLaterOut
{
    public class C
    {
        static readonly int A = 3;
        static readonly bool B = int.TryParse("7", out A);
        public static void M()
        {
            Debug.Assert(A == 3); // expect: VA0001
        }
    }

    public static class U
    {
        public static void Run() { C.M(); }
    }
}

namespace staticEarlyOp
{
    public static class C
    {
        static readonly int B = -"x";
        static readonly int A = 3;
        extension(string)
        {
            public static int operator -(string s)
            {
                M();
                return 1;
            }
        }

        public static void M()
        {
            Debug.Assert(A == 3); // expect: VA0001
        }
    }

    public static class U
    {
        public static void Run() { C.M(); }
    }
}

namespace staticPureEarly
{
    public class C
    {
        static readonly bool B = F();
        static readonly int[] A =
        {
            1
        };
        [Pure]
        public static bool F() => G();
        [Pure]
        public static bool G()
        {
            NOP2();
            Debug.Assert(A != null); // expect: VA0001
            return true;
        }

        [Pure]
        static int NOP2() => 0;
        public static bool H => B;
    }

    public static class U
    {
        public static void Run() { _ = C.H; }
    }
}

namespace roStaticCtorCall
{
    public class C
    {
        static readonly int R;
        static int A;
        static C()
        {
            A = G();
            R = 5;
            Debug.Assert(A == G()); // expect: VA0001
        }

        static int G()
        {
            for (int i = 0; i < 1; i++) { }

            return R;
        }
    }

    public static class U
    {
        public static void Run() { new C(); }
    }
}

namespace roPureStatic
{
    public class C
    {
        static readonly int R;
        static C()
        {
            int a = G();
            R = 5;
            Debug.Assert(a == G()); // expect: VA0001
        }

        [Pure]
        static int G()
        {
            for (int i = 0; i < 1; i++) { }

            return R;
        }
    }

    public static class U
    {
        public static void Run() { new C(); }
    }
}
