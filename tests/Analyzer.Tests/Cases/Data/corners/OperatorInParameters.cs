// An in parameter of an operator is a reference to the operand.
using System;
using System.Diagnostics;

namespace opInOrder
{
    public struct S
    {
        public int X;
        public static int operator +(in S a, int b) => a.X;
    }

    public static class U
    {
        public static void Run()
        {
            var s = new S();
            Debug.Assert(s + (s.X = 3) == 0); // expect: VA0001
        }
    }
}

namespace opInParam
{
    public struct S
    {
        public int X;
        public static S G;
        public static int operator +(in S a, int b)
        {
            G.X = 5;
            return a.X;
        }
    }

    public static class U
    {
        public static void Run()
        {
            S.G.X = 1;
            Debug.Assert(S.G + 1 == 1); // expect: VA0001
        }
    }
}

namespace opInUnary
{
    public struct S
    {
        public int X;
        public static S G;
        public static int operator -(in S a)
        {
            G.X = 5;
            return a.X;
        }
    }

    public static class U
    {
        public static void Run()
        {
            S.G.X = 1;
            Debug.Assert(-S.G == 1); // expect: VA0001
        }
    }
}

namespace opInConv
{
    public struct S
    {
        public int X;
        public static S G;
        public static implicit operator int (in S a)
        {
            G.X = 5;
            return a.X;
        }
    }

    public static class U
    {
        public static void Run()
        {
            S.G.X = 1;
            int k = S.G;
            Debug.Assert(k == 1); // expect: VA0001
        }
    }
}

namespace opInCompound
{
    public struct S
    {
        public int X;
        public static S G;
        public static S operator +(in S a, int b)
        {
            G.X = 5;
            return a;
        }
    }

    public static class U
    {
        public static void Run()
        {
            S.G.X = 1;
            S.G += 1;
            Debug.Assert(S.G.X == 1); // expect: VA0001
        }
    }
}

namespace opInSpan
{
    public struct S
    {
        public int X;
        public static implicit operator ReadOnlySpan<int>(in S a) => new(in a.X);
    }

    public static class U
    {
        public static void Run()
        {
            var s = new S();
            ReadOnlySpan<int> v = s;
            int a = v[0];
            s.X = a + 1;
            Debug.Assert(v[0] == a); // expect: VA0001
        }
    }
}
