using System.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace Cases.Regressions.SimpleFailures;

public static class Failures
{
    public static void AfterPrinting(int x)
    {
        Console.WriteLine(x);
        Debug.Assert(x > 0); // expect: VA0001
    }

    public static void AfterPrintingInterpolated(int x)
    {
        Console.WriteLine($"x = {x}");
        Debug.Assert(x > 0); // expect: VA0001
    }

    public static async Task AfterYielding(int x)
    {
        await Task.Yield();
        Debug.Assert(x > 0); // expect: VA0001 refuted
    }

    public static IEnumerable<int> InAnIterator(int x)
    {
        yield return 1;
        Debug.Assert(x > 0); // expect: VA0001 refuted
    }

    public static void Boxed(object o)
    {
        if (o is int i) Debug.Assert(i > 0); // expect: VA0001
    }
}
