using VerifyAnalyzer.Cli.Solve;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Cli.Tests.Solve;

public sealed class InfixTests
{
    private readonly TermFactory _t = new();

    [Fact]
    public void ArithmeticKeepsItsGrouping()
    {
        var (x, y) = (_t.Variable("x", _t.IntSort), _t.Variable("y", _t.IntSort));

        Assert.Equal("2*y - x - 1", Infix.Of(_t.Subtract(_t.Multiply(2, y), _t.Add(x, _t.Int(1)))));
        Assert.Equal("-3*((x + y) div 2)", Infix.Of(_t.Multiply(-3, _t.Div(_t.Add(x, y), 2))));
        Assert.Equal("x >= (if x = y then 1 else y)", Infix.Of(_t.Not(_t.Less(x, _t.Ite(_t.Equal(x, y), _t.Int(1), y)))));
    }

    [Fact]
    public void ConnectivesAndArraysKeepTheirGrouping()
    {
        var (p, q) = (_t.Variable("p", _t.BoolSort), _t.Variable("q", _t.BoolSort));
        var a = _t.Variable("a", _t.ArraySort(_t.BoolSort, _t.BoolSort));

        Assert.Equal("not (p and q) or (p != q and a[p := q][q])", Infix.Of(_t.Or(_t.Not(_t.And(p, q)), _t.And(_t.Not(_t.Equal(p, q)), _t.Select(_t.Store(a, p, q), q)))));
    }

    [Fact]
    public void ADeepTermIsCutOff()
    {
        var array = _t.Variable("a", _t.ArraySort(_t.IntSort, _t.IntSort));
        for (var i = 0; i < 100_000; i++)
        {
            array = _t.Store(array, _t.Int(i), _t.Int(i));
        }

        Assert.InRange(Infix.Of(array).Length, 10, 210);
    }
}
