using System.Numerics;

namespace VerifyAnalyzer.Prover.Tests;

/// <summary>Builds formulas as a program verifier would, and decides them within a budget of steps.</summary>
public abstract class Formulas
{
    private protected TermFactory F { get; } = new();

    private protected List<Term> Facts { get; } = [];

    private protected Term Int(string name = "x") => F.Variable(name, F.IntSort);

    private protected Term Bool(string name = "p") => F.Variable(name, F.BoolSort);

    private protected Term N(BigInteger value) => F.Int(value);

    private protected Term Between(BigInteger low, Term term, BigInteger high) => F.And(F.LessOrEqual(N(low), term), F.LessOrEqual(term, N(high)));

    /// <summary>A variable whose range, that of a signed machine integer, joins the facts.</summary>
    private protected Term Signed(int bits)
    {
        var variable = Int();
        Facts.Add(Between(-Half(bits), variable, Half(bits) - 1));
        return variable;
    }

    /// <summary>Wraps a sum or difference of two machine integers.</summary>
    private protected Term WrapOnce(Term sum, int bits) => F.Ite(
        F.Less(N(Half(bits) - 1), sum),
        F.Subtract(sum, N(2 * Half(bits))),
        F.Ite(F.Less(sum, N(-Half(bits))), F.Add(sum, N(2 * Half(bits))), sum));

    private protected Term Wrap(Term value, int bits) => F.Subtract(F.Mod(F.Add(value, N(Half(bits))), 2 * Half(bits)), N(Half(bits)));

    private protected Term Truncate(Term dividend, int divisor) =>
        F.Ite(F.LessOrEqual(N(0), dividend), F.Div(dividend, divisor), F.Negate(F.Div(F.Negate(dividend), divisor)));

    private protected Solver Load(bool eagerly = false)
    {
        var solver = new Solver(F, new() { PreprocessesAtOnce = eagerly });
        Facts.ForEach(solver.Assert);
        return solver;
    }

    private protected void AssertValid(Term goal, long budget = 200_000) => Assert.Equal(Answer.Unsat, Load().Check([F.Not(goal)], budget));

    private protected Model AssertSatisfiable(Term formula, long budget = 200_000)
    {
        var solver = Load();
        Assert.Equal(Answer.Sat, solver.Check([formula], budget));
        Assert.Same(F.True, solver.Model.Evaluate(formula));
        return solver.Model;
    }

    /// <summary>Each of some pigeons is in one of fewer holes, and no two share one: short to state, and long to refute.</summary>
    private protected Term Pigeonhole(int holes)
    {
        var pigeons = Enumerable.Range(0, holes + 1).Select(_ => Enumerable.Range(0, holes).Select(_ => Bool()).ToArray()).ToArray();
        return F.And(pigeons.Select(F.Or).Concat(
            from hole in Enumerable.Range(0, holes)
            from first in Enumerable.Range(0, holes + 1)
            from second in Enumerable.Range(0, first)
            select F.Not(F.And(pigeons[first][hole], pigeons[second][hole]))));
    }

    private static BigInteger Half(int bits) => BigInteger.One << (bits - 1);
}
