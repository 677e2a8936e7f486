// Implementations that have no code of their own, or that return early, still owe the contract.
using System;
using System.Diagnostics;
using System.Threading.Tasks;
using VerifyAnalyzer.Contracts;

namespace ensIfaceObject
{
    public interface I
    {
        [Ensures("result == 0")]
        int GetHashCode();
    }

    public class C : I // expect: VA0301
    {
    }

    public static class E
    {
        public static void H(I i) { Debug.Assert(i.GetHashCode() == 0); }
    }

    public static class U
    {
        public static void Run() { E.H(new C()); }
    }
}

namespace ensIfaceObjectS
{
    public interface I
    {
        [Ensures("result == null")]
        string ToString();
    }

    public struct C : I // expect: VA0301
    {
    }

    public static class E
    {
        public static void H(I i) { Debug.Assert(i.ToString() == null); }
    }

    public static class U
    {
        public static void Run() { E.H(new C()); }
    }
}

namespace ensBorrowRelisted2
{
    public interface I
    {
        [Ensures("result > 0")]
        int M();
    }

    public class A : I
    {
        int I.M() => 1;
    }

    public class B : A
    {
        public int M() => 0;
    }

    public class C : B, I // expect: VA0301
    {
    }

    public static class E
    {
        public static void H(I i) { Debug.Assert(i.M() > 0); }
    }

    public static class U
    {
        public static void Run() { E.H(new C()); }
    }
}

namespace ensEvtField
{
    public interface I
    {
        int N {[Pure]
            get; }
    }

    public abstract class B
    {
        public int K;
        public virtual event Action E
        {
            [Ensures("K == 1")]
            add
            {
                K = 1;
            }

            remove { }
        }
    }

    public class C : B
    {
        public override event Action E; // expect: VA0003
    }

    public static class V
    {
        public static void H(B b)
        {
            b.E += null;
            Debug.Assert(b.K == 1);
        }
    }

    public static class U
    {
        public static void Run() { V.H(new C()); }
    }
}

namespace modEvtOverride
{
    public abstract class B
    {
        public virtual event Action E
        {
            [Modifies]
            add { }

            remove { }
        }
    }

    public class C : B
    {
        public override event Action E; // expect: VA0006
        public void H()
        {
            E = null;
            ((B)this).E += () =>
            {
            };
            Debug.Assert(E == null);
        }
    }

    public static class U
    {
        public static void Run() { new C().H(); }
    }
}

namespace ensAsyncVoidVirt
{
    public abstract class B
    {
        public int X;
        [Ensures("X == 1")]
        public abstract void M(Task t);
    }

    public class D : B
    {
        public override async void M(Task t) // expect: VA0301
        {
            await t;
            X = 1;
        }
    }

    public static class E
    {
        public static void H(B b, Task t)
        {
            b.M(t);
            Debug.Assert(b.X == 1);
        }
    }

    public static class U
    {
        public static void Run() { E.H(new D(), new TaskCompletionSource().Task); }
    }
}
