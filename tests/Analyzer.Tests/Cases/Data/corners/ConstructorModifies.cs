// The frame of a base constructor does not list the fields of a derived class that it writes.
using System;
using System.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace modCtorDerived
{
    public class B
    {
        public int X;
        [Modifies]
        public B()
        {
            if (this is D d)
                d.Y = 1;
        }
    }

    public class D : B
    {
        public int Y;
    }

    public static class U
    {
        public static void Run()
        {
            Debug.Assert(new D().Y == 0); // expect: VA0001
        }
    }
}
