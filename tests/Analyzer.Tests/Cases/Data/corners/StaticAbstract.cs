// The constrained type picks a static abstract member.
using System;
using System.Collections;
using System.Collections.Generic;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Linq;
using System.Runtime.CompilerServices;
using System.Threading.Tasks;
using VerifyAnalyzer.Contracts;

namespace staticVirtFn
{
    public interface I
    {
        [Pure]
        static abstract int M();
    }

    public class C : I
    {
        public static int M() => 2;
    }

    public class D : I
    {
        public static int M() => 3;
    }

    public static class E
    {
        public static void H<T, V>()
            where T : I where V : I
        {
            Debug.Assert(T.M() == V.M()); // expect: VA0001
        }
    }

    public static class U
    {
        public static void Run() { E.H<C, D>(); }
    }
}

namespace genStaticAbsGen
{
    public interface I
    {
        static abstract bool M<V>();
    }

    public class C : I
    {
        public static bool M<V>()
        {
            for (int i = 0; i < 1; i++) { }

            return default(V) == null;
        }
    }

    public static class E
    {
        public static bool G<T, V>()
            where T : I => T.M<V>();
    }

    public static class U
    {
        public static void Run()
        {
            Debug.Assert(E.G<C, int>() == E.G<C, string>()); // expect: VA0001
        }
    }
}

namespace saOpRep
{
    public interface I<T>
        where T : I<T>
    {
        [Pure]
        static abstract int operator -(T a);
    }

    public class B : I<B>
    {
        static int I<B>.operator -(B a) => 0;
    }

    public class D : B, I<B>
    {
        static int I<B>.operator -(B a) => 1;
    }

    public static class H
    {
        [Pure]
        public static int N<V>(V v)
            where V : B, I<B> => -v;
    }

    public static class U
    {
        public static void Run()
        {
            var d = new D();
            Debug.Assert(H.N<B>(d) == H.N<D>(d)); // expect: VA0001
        }
    }
}
