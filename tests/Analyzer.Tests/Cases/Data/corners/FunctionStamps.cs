// Two calls differ across a write that they read through an operator or a ref field.
using System;
using System.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace pureStaticEqOp
{
    public sealed class S
    {
        public int X;
        public static bool operator ==(S a, int b) => a.X == b;
        public static bool operator !=(S a, int b) => a.X != b;
    }

    public class C
    {
        public static readonly S F = new();
        [Pure]
        public static bool G()
        {
            for (int i = 0; i < 1; i++) { }

            return F == 0; // expect: VA0006
        }
    }

    public static class U
    {
        public static void Run()
        {
            bool a = C.G();
            C.F.X++;
            Debug.Assert(a == C.G());
        }
    }
}

namespace refFieldStamp
{
    public ref struct B
    {
        ref int r;
        public B(ref int x) { r = ref x; }

        public readonly int G()
        {
            for (int i = 0; i < 1; i++) { }

            return r;
        }
    }

    public class C
    {
        public int X;
    }

    public static class U
    {
        public static void Run()
        {
            var c = new C();
            var b = new B(ref c.X);
            int k = b.G();
            c.X++;
            Debug.Assert(k == b.G()); // expect: VA0001
        }
    }
}
