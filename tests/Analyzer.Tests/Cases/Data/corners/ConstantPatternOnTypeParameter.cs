// Against a type parameter, a constant pattern tests for the type of its constant.
using System;
using System.Diagnostics;

namespace genConst
{
    public static class E
    {
        public static bool S<T>(T a) => a is 5;
    }

    public static class U
    {
        public static void Run()
        {
            Debug.Assert(E.S(5L)); // expect: VA0001
        }
    }
}

namespace genConst2
{
    public static class E
    {
        public static bool S<T>(T a) => a is 5;
    }

    public static class U
    {
        public static void Run()
        {
            Debug.Assert(E.S((DayOfWeek)5)); // expect: VA0001
        }
    }
}

namespace genRel
{
    public static class E
    {
        public static bool S<T>(T a) => a is> 3;
    }

    public static class U
    {
        public static void Run()
        {
            Debug.Assert(E.S(5u)); // expect: VA0001
        }
    }
}

namespace patConstObj
{
    public static class E
    {
        public static bool S<T>(T a) => a is 0;
    }

    public static class U
    {
        public static void Run()
        {
            Debug.Assert(E.S(0.0)); // expect: VA0001
        }
    }
}

namespace patConstChar
{
    public static class E
    {
        public static int S<T>(T a) => a switch
        {
            'a' => 1,
            _ => 0
        };
    }

    public static class U
    {
        public static void Run()
        {
            Debug.Assert(E.S(97) == 1); // expect: VA0001
        }
    }
}

namespace patSwitchStmt
{
    public static class E
    {
        public static int S<T>(T a)
        {
            switch (a)
            {
                case 1:
                    return 1;
                default:
                    return 0;
            }
        }
    }

    public static class U
    {
        public static void Run()
        {
            Debug.Assert(E.S(1L) == 1); // expect: VA0001
        }
    }
}

namespace patConstNullable
{
    public static class E
    {
        public static bool S<T>(T a) => a is 5;
    }

    public static class U
    {
        public static void Run()
        {
            Debug.Assert(E.S<long?>(5)); // expect: VA0001
        }
    }
}
