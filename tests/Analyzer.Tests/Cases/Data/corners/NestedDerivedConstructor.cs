// A nested class can write the private fields of its base while it is constructed.
using System;
using System.Diagnostics;

namespace nestedDerived
{
    public class B
    {
        private int _n = 1;
        public void M()
        {
            Debug.Assert(_n >= 0); // expect: VA0001
        }

        public class D : B
        {
            public D() { _n = -1; }
        }
    }

    public static class U
    {
        public static void Run() { new B.D().M(); }
    }
}

namespace nestedDerivedNull
{
    public class B
    {
        private string _s = "";
        public void M()
        {
            Debug.Assert(_s != null); // expect: VA0001
        }

        public class D : B
        {
            public D() { _s = null; }
        }
    }

    public static class U
    {
        public static void Run() { new B.D().M(); }
    }
}
