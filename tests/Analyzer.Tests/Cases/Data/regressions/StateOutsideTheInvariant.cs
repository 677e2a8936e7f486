using System.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace Cases.StateOutsideTheInvariant;

[Invariant("_count >= 0")]
public class Gate
{
    private int _count;
    private bool _open;

    public void Enter()
    {
        _open = true;
        _count = 1;
    }

    public void Leave()
    {
        if (!_open) return;
        _open = false;
        _count--;
    } // expect: true-but-hard
}

[Invariant("Count >= 0")]
public class Tally
{
    private int _count;
    private int _step;

    public int Count => _count;

    public void SetStep(int step) => _step = step;

    public void Add() => _count = _count < 5000 ? _count + 1 : 0;

    public void Few() => Debug.Assert(_count < 1000); // expect: VA0001 refuted

    public void FewSteps() => Debug.Assert(_count < 1000 || _step != 7); // expect: VA0001 refuted
}
