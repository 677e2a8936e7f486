// Variance, unification and re-implementation change what an interface member runs.
using System;
using System.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace varianceLocal
{
    public interface I<out T>
    {
        int M();
    }

    public class B : I<object>
    {
        int I<object>.M() => 2;
    }

    public sealed class C : B, I<string>
    {
        int I<string>.M() => 1;
    }

    public static class U
    {
        public static void Run()
        {
            I<object> i = new C();
            Debug.Assert(i.M() == 2); // expect: VA0001
        }
    }
}

namespace variance2
{
    public interface I<out T>
    {
        int M();
    }

    public class B : I<object>
    {
        int I<object>.M() => 2;
    }

    public sealed class C : B, I<string>
    {
        int I<string>.M() => 1;
    }

    public static class E
    {
        public static int G<T>(T t)
            where T : I<object> => t.M();
    }

    public static class U
    {
        public static void Run()
        {
            Debug.Assert(E.G(new C()) == 2); // expect: VA0001
        }
    }
}

namespace varianceStatic
{
    public interface I<out T>
    {
        static abstract int M();
    }

    public class B : I<object>
    {
        static int I<object>.M() => 2;
    }

    public sealed class C : B, I<string>
    {
        static int I<string>.M() => 1;
    }

    public static class E
    {
        public static int G<T>()
            where T : I<object> => T.M();
    }

    public static class U
    {
        public static void Run()
        {
            Debug.Assert(E.G<C>() == 2); // expect: VA0001
        }
    }
}

namespace genIfaceUnify
{
    public interface I<T>
    {
        int M();
    }

    public class B<T> : I<T>
    {
        int I<T>.M() => 1;
    }

    public sealed class D<T> : B<T>, I<int>
    {
        int I<int>.M() => 2;
    }

    public static class E
    {
        public static int G<T, V>(T t)
            where T : I<V> => t.M();
        public static void H<V>(D<V> d)
        {
            if (d != null)
            {
                Debug.Assert(G<D<V>, V>(d) == 1); // expect: VA0001
            }
        }
    }

    public static class U
    {
        public static void Run() { E.H(new D<int>()); }
    }
}

namespace clauseReimpl2
{
    public interface I
    {
        [Pure]
        int N();
        [Ensures("result == N()")]
        int M();
    }

    public class B : I
    {
        public int N() => 1;
        public int M() => 1;
    }

    public class D : B, I // expect: VA0301
    {
        int I.N() => 2;
    }

    public static class E
    {
        public static void H(I i)
        {
            int m = i.M();
            Debug.Assert(m == i.N());
        }
    }

    public static class U
    {
        public static void Run() { E.H(new D()); }
    }
}

namespace varianceEns
{
    public interface I<in T>
    {
        [Ensures("result == (x is T)")] // expect: VA0301
        bool M(object x);
    }

    public class C : I<object>
    {
        public bool M(object x) => x is object;
    }

    public static class E
    {
        public static void H(I<string> a, object o)
        {
            bool r = a.M(o);
            Debug.Assert(r == (o is string)); // expect: VA0001
        }
    }

    public static class U
    {
        public static void Run() { E.H(new C(), new object ()); }
    }
}
