using System.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace Cases.Regressions.PrivateRecursion;

public class Factory
{
    private readonly int _size;

    private Factory(int size)
    {
        _size = size;
        Debug.Assert(size > 0); // expect: true-but-hard
    }

    public static Factory Small() => new(1);
}

public static class Countdown
{
    public static void Start(int n) { if (n > 0) Step(n); }

    private static void Step(int n)
    {
        int next = n - 1;
        Debug.Assert(next >= 0); // expect: proved
        if (next > 0) Step(next);
    }
}

public class Parallel
{
    private readonly int[] _keys = new int[4], _values = new int[4];

    public void Put(int key, int value)
    {
        _keys[0] = key;
        _values[0] = value;
        Debug.Assert(_keys[0] == key); // expect: true-but-hard
    }
}
