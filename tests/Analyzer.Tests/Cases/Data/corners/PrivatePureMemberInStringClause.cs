// A clause may call a private pure member with arguments that no call site passes.
using System;
using System.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace clauseCall2
{
    public static class C
    {
        [Pure, Ensures("result == n && result >= 0")]
        static int Id(int n) => n; // expect: VA0003
        public static int A() => Id(1);
        public static void D(int x)
        {
            Proof.Assert("Id(x) == x");
            Debug.Assert(x >= 0);
        }
    }

    public static class U
    {
        public static void Run() { C.D(-1); }
    }
}
