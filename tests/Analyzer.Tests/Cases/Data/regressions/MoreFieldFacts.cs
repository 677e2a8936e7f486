using System.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace Cases.Regressions.MoreFieldFacts;

public class Constant
{
    private readonly int _size = 16;
    public void Check() => Debug.Assert(_size == 16); // expect: proved
}

public class Capped
{
    private int _n;
    public void Up() { if (_n < 10) _n++; }
    public void Check() => Debug.Assert(_n <= 10); // expect: proved
}

public class Wide
{
    private long _total;
    public void Set(long total) { if (total >= 0) _total = total; }
    public void Check() => Debug.Assert(_total >= 0); // expect: proved
}

public class Ordered
{
    private readonly int _lo, _hi;

    public Ordered(int lo, int hi)
    {
        if (lo > hi) throw new ArgumentException(nameof(lo));
        _lo = lo;
        _hi = hi;
    }

    public void Check() => Debug.Assert(_lo <= _hi); // expect: proved
}

public class Captured(int size)
{
    public void NeverAssigned(Action other)
    {
        if (size <= 0) return;
        other();
        Debug.Assert(size > 0); // expect: proved
    }
}

public class NotAlways
{
    private int _n;
    private bool _open;

    public void Up() { if (_n <= 10) _n++; }

    public void Open() { _open = true; _n = 1; }

    public void CapIsOneHigher() => Debug.Assert(_n <= 10); // expect: VA0001

    public void OpenMeansStarted() => Debug.Assert(!_open || _n > 0); // expect: proved
}
