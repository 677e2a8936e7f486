using System.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace Cases.Regressions.RefExtensionWritesField;

public static class Extensions
{
    public static void Decrement(this ref int x) => x--;
    public static ref int Self(this ref int x) => ref x;
}

public class Counter
{
    private int _n = 1;
    public void Down() => _n.Decrement();

    public void Check()
    {
        int k = 0;
        Debug.Assert(_n >= k); // expect: VA0001
    }
}

public class Aliased
{
    private int _n;
    public void Go() => Write(ref _n.Self());

    public void Write(ref int r)
    {
        _n = 1;
        r = 2;
        Debug.Assert(_n == 1); // expect: VA0001
    }
}
