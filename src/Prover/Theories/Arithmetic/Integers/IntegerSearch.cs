using System.Numerics;
using VerifyAnalyzer.Prover.Combination;
using VerifyAnalyzer.Prover.Sat;

namespace VerifyAnalyzer.Prover.Theories.Arithmetic.Integers;

/// <summary>
/// Takes a real solution towards a whole one: by the GCD test, by nudging, by rounding, and otherwise by a branch.
/// A branch may be on any sum of integers, and is sound whichever is chosen; <see cref="LatticeSearch"/> finds good ones.
/// </summary>
internal sealed class IntegerSearch(Engine engine, Simplex simplex, AtomTable atoms, BoundKeeper bounds, ValueNudger nudger)
{
    /// <summary>Most problems need only a few plain branches, which are far cheaper than a lattice.</summary>
    private const int PlainBranches = 4;

    private const int MaxLeapBits = 64;

    private readonly Dictionary<Variable, int> _crawls = [];
    private int _branches;
    private int _latticeRounds;
    private long _latticeSteps;
    private long _startSteps = engine.Budget.Steps;

    [MethodImpl(Hot.Path)]
    public static bool IsFractional(Variable variable) => variable.IsInteger && variable.Definition is null && !variable.Value.IsInteger;

    public void StartCheck()
    {
        _latticeSteps = _branches = _latticeRounds = 0;
        _startSteps = engine.Budget.Steps;
        _crawls.Clear();
    }

    /// <summary>Whether all integers now have whole values. If not, there is a conflict or a branch.</summary>
    public bool TryMakeWhole()
    {
        var fractional = simplex.Variables.FindAll(IsFractional);
        foreach (var variable in fractional)
        {
            if (variable.Row is { } row && GcdTest.Refute(row, engine.Budget) is { } conflict)
            {
                bounds.Contradict(conflict);
                return false;
            }
        }

        foreach (var variable in fractional)
        {
            _ = variable.Row is not null && IsFractional(variable) && nudger.TryMakeWhole(variable);
        }

        while (ChooseVariable(fractional) is { } chosen)
        {
            if (ChooseBranch(chosen) is { } form)
            {
                Branch(form);
                return false;
            }
        }

        return true;
    }

    /// <summary>The sum to branch on; or null if the variable, and those connected to it, have been made whole instead.</summary>
    private LinearForm? ChooseBranch(Variable fractional)
    {
        var before = engine.Budget.Steps;
        if (++_branches <= PlainBranches || _latticeSteps * 3 > (before - _startSteps) * 2 + 100_000)
        {
            return LinearForm.Of(fractional);
        }

        var form = new LatticeSearch(simplex, fractional, engine.Budget).FindBranch(_latticeRounds++, engine.Sat.Level);
        _latticeSteps += engine.Budget.Steps - before;
        return form;
    }

    /// <summary>The fractional variable with the least room, and among equals a different one each time.</summary>
    private Variable? ChooseVariable(List<Variable> candidates)
    {
        engine.Budget.Spend(candidates.Count);
        Variable? best = null;
        var least = double.PositiveInfinity;
        for (var i = 0; i < candidates.Count; i++)
        {
            var variable = candidates[(int)((i + (uint)Hashing.Combine(1, _branches)) % candidates.Count)];
            var room = variable is { Lower: { } lower, Upper: { } upper } ? (upper.Value.Real - lower.Value.Real).ToDouble() : double.PositiveInfinity;
            if (IsFractional(variable) && (best is null || room < least))
            {
                (best, least) = (variable, room);
            }
        }

        return best;
    }

    private void Branch(LinearForm form)
    {
        var variable = atoms.BranchVariable(form);
        var floor = variable.CurrentValue.Floor();
        if (!TryLeap(variable, floor))
        {
            // Towards zero first: that keeps models small, and cannot run off to infinity.
            var below = atoms.AtMost(variable, floor);
            engine.Sat.DecideNext(floor.Sign >= 0 ? below : Literal.Not(below));
        }
    }

    /// <summary>
    /// A variable that keeps turning up just inside its last bound is crawling along an edge. Every other time it leaps
    /// ahead, further each time: into roomier parts, or out of the region, which then gives it a bound on that side too.
    /// </summary>
    private bool TryLeap(Variable variable, Rational floor)
    {
        var rises = variable.Lower?.Value.Real == floor;
        if (rises == (variable.Upper?.Value.Real == floor + 1))
        {
            return false;
        }

        _crawls.TryGetValue(variable, out var crawls);
        _crawls[variable] = ++crawls;
        Rational distance = BigInteger.One << Math.Min(2 * crawls, MaxLeapBits);
        if (variable.BoundOn(rises) is { } far && ((far.Value.Real - floor).Abs() / 2).Floor() is var half && half < distance)
        {
            distance = half;
        }

        if (crawls < 3 || crawls % 2 == 0 || distance < 4)
        {
            return false;
        }

        engine.Sat.DecideNext(rises ? Literal.Not(atoms.AtMost(variable, floor + distance)) : atoms.AtMost(variable, floor - distance));
        return true;
    }
}
