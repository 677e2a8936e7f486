// A new span has old elements.
using System;
using System.Diagnostics;

namespace freshSpanInit
{
    public static class E
    {
        public static void W(int[] a)
        {
            for (int i = 0; i < 1; i++)
                _ = new Span<int>(a)
                {
                    [0] = 1
                };
        }
    }

    public static class U
    {
        public static void Run()
        {
            var a = new int[1];
            E.W(a);
            Debug.Assert(a[0] == 0); // expect: VA0001
        }
    }
}
