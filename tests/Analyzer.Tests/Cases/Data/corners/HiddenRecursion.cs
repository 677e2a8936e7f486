// Recursion through initializers and through calls that the compiler makes.
using System;
using System.Collections.Generic;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using VerifyAnalyzer.Contracts;

namespace decInit2
{
    public class C
    {
        int x = F(5);
        [Requires("n >= 0")]
        public static int F(int n)
        {
            Proof.Decreases(n); // expect: VA0007
            RuntimeHelpers.EnsureSufficientExecutionStack();
            if (n <= 0)
                return 0;
            new C();
            return 1;
        }

        public C()
        {
            for (int i = 0; i < 1; i++) { }
        }
    }

    public static class U
    {
        public static void Run()
        {
            try
            {
                C.F(5);
            }
            catch (InsufficientExecutionStackException) { Trace.Listeners[0].Fail("", ""); }
        }
    }
}

namespace decForeach
{
    public class C
    {
        public IEnumerator<int> GetEnumerator()
        {
            for (int i = 0; i < 1; i++)
                F(5);
            return null;
        }

        static void H()
        {
            foreach (var x in new C()) { }
        }

        [Requires("n >= 0")]
        public static void F(int n)
        {
            Proof.Decreases(n); // expect: VA0007
            RuntimeHelpers.EnsureSufficientExecutionStack();
            H();
        }
    }

    public static class U
    {
        public static void Run()
        {
            try
            {
                C.F(5);
            }
            catch (InsufficientExecutionStackException) { Trace.Listeners[0].Fail("", ""); }
        }
    }
}

namespace decUsing
{
    public sealed class C : IDisposable
    {
        public void Dispose() { F(5); }

        static void H()
        {
            for (int i = 0; i < 1; i++)
                using (new C()) { }
        }

        [Requires("n >= 0")]
        public static void F(int n)
        {
            Proof.Decreases(n); // expect: VA0007
            RuntimeHelpers.EnsureSufficientExecutionStack();
            H();
        }
    }

    public static class U
    {
        public static void Run()
        {
            try
            {
                C.F(5);
            }
            catch (InsufficientExecutionStackException) { Trace.Listeners[0].Fail("", ""); }
        }
    }
}

namespace decDecon
{
    public sealed class C
    {
        public void Deconstruct(out int a, out int b)
        {
            a = b = 0;
            F(5);
        }

        static void H()
        {
            for (int i = 0; i < 1; i++) { var(a, b) = new C(); }
        }

        [Requires("n >= 0")]
        public static void F(int n)
        {
            Proof.Decreases(n); // expect: VA0007
            RuntimeHelpers.EnsureSufficientExecutionStack();
            H();
        }
    }

    public static class U
    {
        public static void Run()
        {
            try
            {
                C.F(5);
            }
            catch (InsufficientExecutionStackException) { Trace.Listeners[0].Fail("", ""); }
        }
    }
}

namespace decEvent
{
    public sealed class C
    {
        static event Action E
        {
            add
            {
                F(5);
            }

            remove { }
        }

        static void H()
        {
            for (int i = 0; i < 1; i++)
                E += null;
        }

        [Requires("n >= 0")]
        public static void F(int n)
        {
            Proof.Decreases(n); // expect: VA0007
            RuntimeHelpers.EnsureSufficientExecutionStack();
            H();
        }
    }

    public static class U
    {
        public static void Run()
        {
            try
            {
                C.F(5);
            }
            catch (InsufficientExecutionStackException) { Trace.Listeners[0].Fail("", ""); }
        }
    }
}

namespace decWith
{
    public sealed record C
    {
        public C() { }

        C(C o) { F(5); }

        [Requires("n >= 0")]
        public static void F(int n)
        {
            Proof.Decreases(n); // expect: VA0007
            RuntimeHelpers.EnsureSufficientExecutionStack();
            _ = new C()with
            {
            };
        }
    }

    public static class U
    {
        public static void Run()
        {
            try
            {
                C.F(5);
            }
            catch (InsufficientExecutionStackException) { Trace.Listeners[0].Fail("", ""); }
        }
    }
}
