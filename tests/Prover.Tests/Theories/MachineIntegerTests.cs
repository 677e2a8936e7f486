namespace VerifyAnalyzer.Prover.Tests.Theories;

/// <summary>Each of these has 2^32 or more cases to a solver that only branches, and the budgets allow a few dozen branches.</summary>
public sealed class MachineIntegerTests : Formulas
{
    public static TheoryData<int> Widths => [32, 64];

    [Theory, MemberData(nameof(Widths))]
    public void WrappingKeepsParity(int bits) =>
        AssertValid(F.Distinct(Wrap(F.Multiply(2, Signed(bits)), bits), WrapOnce(F.Add(Wrap(F.Multiply(2, Signed(bits)), bits), N(1)), bits)));

    [Theory, MemberData(nameof(Widths))]
    public void QuotientAndRemainderGiveBackTheDividend(int bits)
    {
        var x = Signed(bits);
        var tens = F.Multiply(10, Truncate(x, 10));
        AssertValid(F.Equal(WrapOnce(F.Add(Wrap(tens, bits), F.Subtract(x, tens)), bits), x));
    }

    [Theory, MemberData(nameof(Widths))]
    public void AProductCanWrapBelowItsFactor(int bits)
    {
        var x = Signed(bits);
        AssertSatisfiable(F.And(F.LessOrEqual(N(0), x), F.Less(Wrap(F.Multiply(1000, x), bits), x)));
    }

    [Theory, MemberData(nameof(Widths))]
    public void AnOddFactorHasAnInverse(int bits) => AssertSatisfiable(F.Equal(Wrap(F.Multiply(16777619, Signed(bits)), bits), N(1)));

    [Theory, MemberData(nameof(Widths))]
    public void AnOddFactorLosesNothing(int bits)
    {
        Term x = Signed(bits), y = Signed(bits);
        AssertValid(F.Implies(F.Equal(Wrap(F.Multiply(1000003, x), bits), Wrap(F.Multiply(1000003, y), bits)), F.Equal(x, y)));
    }

    [Theory, MemberData(nameof(Widths))]
    public void AddingAndSubtractingSwaps(int bits)
    {
        Term a = Signed(bits), b = Signed(bits);
        foreach (var wrap in new[] { Wrap, WrapOnce })
        {
            var sum = wrap(F.Add(a, b), bits);
            var newB = wrap(F.Subtract(sum, b), bits);
            AssertValid(F.And(F.Equal(newB, a), F.Equal(wrap(F.Subtract(sum, newB), bits), b)));
        }
    }

    [Theory, MemberData(nameof(Widths))]
    public void OnlyOneMidpointIsSafe(int bits)
    {
        Term low = Signed(bits), high = Signed(bits);
        Facts.Add(F.And(F.LessOrEqual(N(0), low), F.LessOrEqual(low, high)));
        AssertSatisfiable(F.Less(Truncate(WrapOnce(F.Add(low, high), bits), 2), low));
        AssertValid(F.LessOrEqual(low, WrapOnce(F.Add(low, Truncate(WrapOnce(F.Subtract(high, low), bits), 2)), bits)));
    }
}
