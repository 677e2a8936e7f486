// Initializers and recursion across the parts of a type or a member.
using System;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using VerifyAnalyzer.Contracts;

namespace partialProp2
{
    public partial class C
    {
        public partial int P { get; set; }
        public partial int P { get => field; set; } = 5;
    }

    public static class U
    {
        public static void Run()
        {
            Debug.Assert(new C().P == 0); // expect: VA0001
        }
    }
}

namespace partialRec
{
    public partial record R
    {
        public int A = x++;
    }

    public partial record R(int x);
    public static class U
    {
        public static void Run()
        {
            Debug.Assert(new R(1).x == 1); // expect: VA0001
        }
    }
}

namespace decPartial
{
    public partial class C
    {
        [Requires("n >= 0")]
        public static partial void F(int n);
        public static partial void F(int n)
        {
            Proof.Decreases(n); // expect: VA0007
            RuntimeHelpers.EnsureSufficientExecutionStack();
            F(n);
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
