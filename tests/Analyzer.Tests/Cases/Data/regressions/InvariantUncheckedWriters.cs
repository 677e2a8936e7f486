using System.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace Cases.Regressions.InvariantUncheckedWriters;

[Invariant("_x >= 0")]
public class Cell
{
    private int _x;

    public void Check() => Debug.Assert(_x >= 0); // expect: proved

    public class Builder
    {
        public void Write(Cell c)
        {
            c._x = -1; // expect: VA0005
        }

        public void Call(Cell c) => c.Break(); // expect: VA0005
    }

    private void Break() => _x = -1;

    public IEnumerable<int> Drain()
    {
        _x = -1;
        yield return 1; // expect: VA0005
    }

    public IEnumerable<int> DrainLater() => Private();

    private IEnumerable<int> Private()
    {
        _x = -1;
        yield break; // expect: VA0005
    }

    public Action LocalFunction()
    {
        return Spoil;
        void Spoil() => _x = -1; // expect: VA0005
    }

    public static Action StaticLambda(Cell c) => () => c._x = -1; // expect: VA0005

    public static readonly Cell Invalid = new Cell { _x = -1 }; // expect: VA0005

    public static void Generic<T>(T c) where T : Cell => c._x = -1; // expect: VA0005

    public ref int Slot => ref _x; // expect: VA0005
}
