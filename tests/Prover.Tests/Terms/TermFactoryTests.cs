namespace VerifyAnalyzer.Prover.Tests.Terms;

public sealed class TermFactoryTests : Formulas
{
    [Fact]
    public void SumsHaveOneForm()
    {
        Term x = Int(), y = Int();
        Assert.Same(x, F.Subtract(F.Add(x, N(1)), N(1)));
        Assert.Same(F.Multiply(2, F.Add(x, y)), F.Add([y, x, x, y]));
        Assert.Same(F.True, F.Less(F.Add(x, y), F.Add([y, N(1), x])));
        Assert.NotSame(x, y);
    }

    [Theory]
    [InlineData(7, 2, 3, 1)]
    [InlineData(-7, 2, -4, 1)]
    [InlineData(7, -2, -3, 1)]
    [InlineData(-7, -2, 4, 1)]
    public void DivisionLeavesNoNegativeRemainder(int dividend, int divisor, int quotient, int remainder) =>
        Assert.Equal((N(quotient), N(remainder)), (F.Div(N(dividend), divisor), F.Mod(N(dividend), divisor)));

    [Fact]
    public void ConnectivesFoldButKeepTheirOrder()
    {
        Term p = Bool(), q = Bool();
        Assert.Same(p, F.Not(F.Not(p)));
        Assert.Same(F.False, F.And([p, q, F.Not(p)]));
        Assert.Same(F.Or(p, q), F.Ite(p, F.True, q));
        Assert.Equal([q, p], F.And([q, F.True, p, q]).Arguments);
    }

    [Fact]
    public void AReadSkipsWritesThatCannotMatter()
    {
        var sort = F.ArraySort(F.IntSort, F.IntSort);
        Term i = Int(), j = Int(), array = F.Store(F.Store(F.ConstantArray(sort, N(9)), i, N(1)), F.Add(i, N(1)), N(2));
        Assert.Same(N(1), F.Select(array, i));
        Assert.Same(N(9), F.Select(array, F.Add(i, N(2))));
        Assert.Equal(TermKind.Select, F.Select(array, j).Kind);
    }

    [Fact]
    public void BadArgumentsAreNamed()
    {
        AssertRefused("'and' needs an argument of sort Bool, not Int", () => F.And(F.False, Int()));
        AssertRefused("'+' needs an argument of sort Int, not Real", () => F.Add(Int(), F.Real(1)));
        AssertRefused("'select' needs an array", () => F.Select(Int(), Int()));
        AssertRefused("must not be zero", () => F.Mod(Int(), 0));
        AssertRefused("fraction 1/2", () => F.Multiply(new(1, 2), Int()));
        AssertRefused("'f' takes 1 arguments, not 0", () => F.Apply(F.DeclareFunction("f", [F.IntSort], F.IntSort)));
        AssertRefused("another TermFactory", () => F.Not(new TermFactory().True));
    }

    [Fact]
    public void ADatatypeNeedsAFiniteValue()
    {
        var stream = F.DeclareDatatype("Stream");
        F.DeclareConstructor(stream, "more", ("rest", stream));
        AssertRefused("Stream has no finite value", F.CompleteDatatypes);
        AssertRefused("cannot be used", () => F.Variable("s", stream));
    }

    private static void AssertRefused(string cause, Action action) => Assert.Contains(cause, Assert.Throws<ArgumentException>(action).Message, StringComparison.Ordinal);
}
