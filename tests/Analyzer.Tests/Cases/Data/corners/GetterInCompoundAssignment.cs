// A constructor that updates a property with no setter reads it through the getter.
using System;
using System.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace fieldCompound
{
    public class C
    {
        public int P { get => field + 10; }

        public C() { P += 1; }
    }

    public static class U
    {
        public static void Run()
        {
            Debug.Assert(new C().P == 11); // expect: VA0001
        }
    }
}

namespace fieldInc
{
    public class C
    {
        public int P { get => field + 10; }

        public C() { P++; }
    }

    public static class U
    {
        public static void Run()
        {
            Debug.Assert(new C().P == 11); // expect: VA0001
        }
    }
}

namespace fieldCoal
{
    public class C
    {
        public string P { get => field ?? "a"; }

        public C() { P ??= "bb"; }
    }

    public static class U
    {
        public static void Run()
        {
            Debug.Assert(new C().P.Length == 2); // expect: VA0001
        }
    }
}

namespace virtAutoCtorInc
{
    public class A
    {
        public virtual int P { get; }

        public A() { P += 1; }

        public int Q => P;
    }

    public class B : A
    {
        public override int P => 5;
        public int Base => base.P;
    }

    public static class U
    {
        public static void Run()
        {
            Debug.Assert(new B().Base == 1); // expect: VA0001
        }
    }
}

namespace reqCompoundCtor
{
    public class B
    {
        public int K;
        [Requires("K > 0")]
        public int P
        {
            get
            {
                GC.KeepAlive(null);
                Debug.Assert(K > 0);
                return field;
            }
        }

        public B()
        {
            P++; // expect: VA0002
        }
    }

    public static class U
    {
        public static void Run() { new B(); }
    }
}
