using System.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace Cases.Regressions.GetterWithEnsures;

using System.Diagnostics.Contracts;

public class Stock
{
    private int _n;

    public Stock(int n)
    {
        Contract.Requires(n >= 0);
        Contract.Ensures(Count == n);
        _n = n;
    }

    public int Count
    {
        get
        {
            Contract.Ensures(Contract.Result<int>() >= 0);
            return _n;
        }
    }

    public void Take()
    {
        Contract.Requires(Count > 0);
        Contract.Ensures(Count == Contract.OldValue(Count) - 1);
        _n--;
    }

    public static void AllNamed(IList<string> names)
    {
        Contract.Requires(names.Count > 0 && Contract.ForAll(names, s => s != null));
        Contract.Assert(names[0] != null); // expect: proved
    }

    // No obligation and no warning today.
    public static Func<int, int> InALambda() => x =>
    {
        Contract.Ensures(Contract.Result<int>() > 0); // expect: VA0301
        return x;
    };

    [ContractInvariantMethod]
    private void Invariants() => Contract.Invariant(_n >= 0);
}
