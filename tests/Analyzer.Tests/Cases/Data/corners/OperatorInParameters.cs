// An in parameter of an operator is a reference to the operand.
using System;
using System.Collections;
using System.Collections.Generic;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Linq;
using System.Runtime.CompilerServices;
using System.Threading.Tasks;
using VerifyAnalyzer.Contracts;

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

namespace ctorAutoV
{
    public struct S
    {
        public int X;
        public static S operator +(in S a, int b) => a;
    }

    public class C
    {
        public S P { get; }

        public C()
        {
            P = default;
            P += (P = new S
            {
                X = 9
            }

            ).X;
            Debug.Assert(P.X == 9); // expect: VA0001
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

namespace postInc
{
    public struct S
    {
        public int X;
        public static S F;
        public static S operator ++(in S a)
        {
            F.X = 9;
            return new S
            {
                X = a.X
            };
        }
    }

    public static class U
    {
        public static void Run()
        {
            S.F = default;
            S.F++;
            Debug.Assert(S.F.X == 9); // expect: VA0001
        }
    }
}

namespace postIncUsed
{
    public struct S
    {
        public int X;
        public static S F;
        public static S operator ++(in S a)
        {
            F.X = 9;
            return new S
            {
                X = a.X
            };
        }
    }

    public static class U
    {
        public static void Run()
        {
            S.F = default;
            var o = S.F++;
            Debug.Assert(S.F.X == 9); // expect: VA0001
        }
    }
}

namespace decr
{
    public struct S
    {
        public int X;
        public static S F;
        public static S operator --(in S a)
        {
            F.X = 9;
            return new S
            {
                X = a.X
            };
        }
    }

    public static class U
    {
        public static void Run()
        {
            S.F = default;
            S.F--;
            Debug.Assert(S.F.X == 9); // expect: VA0001
        }
    }
}

namespace postIncRefuted
{
    public struct S
    {
        public int X;
        public static S F;
        public static S operator ++(in S a)
        {
            F.X = 9;
            return new S
            {
                X = a.X
            };
        }
    }

    public static class U
    {
        public static void Run()
        {
            S.F = default;
            S.F++;
            Debug.Assert(S.F.X == 0); // expect: proved
        }
    }
}

namespace instComp
{
    public struct S
    {
        public int X;
        public void operator +=(in S b)
        {
            X++;
            X += b.X;
        }
    }

    public static class U
    {
        public static void Run()
        {
            S s = default;
            s += s;
            Debug.Assert(s.X == 1); // expect: VA0001
        }
    }
}

namespace instCompCls
{
    public class C
    {
        public int X;
        public void operator +=(in int b)
        {
            X++;
            X += b;
        }
    }

    public static class U
    {
        public static void Run()
        {
            C s = new C();
            s += s.X;
            Debug.Assert(s.X == 1); // expect: VA0001
        }
    }
}

namespace convComp
{
    public struct S
    {
        public int X;
        public static S F;
        public static implicit operator int (in S a)
        {
            F.X = 9;
            return a.X;
        }

        public static implicit operator S(int a) => new S
        {
            X = a
        };
    }

    public static class U
    {
        public static void Run()
        {
            S.F = default;
            S.F += 1;
            Debug.Assert(S.F.X == 1); // expect: VA0001
        }
    }
}

namespace convFe
{
    public struct S
    {
        public int X;
        public static S[] F;
        public static implicit operator int (in S a)
        {
            F[0].X = 9;
            return a.X;
        }
    }

    public static class U
    {
        public static void Run()
        {
            var a = S.F = new S[1];
            foreach (int x in a)
            {
                Debug.Assert(x != 0); // expect: true-but-hard
            }
        }
    }
}
