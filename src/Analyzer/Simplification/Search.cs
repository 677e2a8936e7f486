using VerifyAnalyzer.Analyzer.Conditions;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Simplification;

/// <summary>
/// Finds the fewest operands that behave like the whole condition. Every model that tells one candidate from the whole is kept as a
/// sample, which rules out most other candidates with no question to the prover.
/// </summary>
internal sealed class Search
{
    /// <summary>Among this many operands every subset is tried. A longer condition is first pruned by the prover's simplifier.</summary>
    private const int MaxExhaustive = 10;

    private readonly Condition _condition;
    private readonly Inquiry.Scene _scene;
    private readonly Deletability _deletability;
    private readonly CancellationToken _cancellation;
    private readonly List<(Term[] Values, Behaviour Whole)> _samples = [];
    private bool _isOutOfBudget;

    private Search(Condition condition, Inquiry.Scene scene, CancellationToken cancellation) =>
        (_condition, _scene, _deletability, _cancellation) = (condition, scene, new Deletability(condition, Effects(condition, scene)), cancellation);

    private TermFactory Terms => _scene.Terms;

    /// <summary>Null if no operand can go. Of two that make each other redundant, the first stays.</summary>
    public static Candidate? Shortest(Condition condition, Inquiry.Scene scene, CancellationToken cancellation) => new Search(condition, scene, cancellation).Shortest();

    /// <summary>Holds where the candidate and the whole condition can be told apart.</summary>
    public static Term Difference(Condition condition, Candidate candidate, Inquiry.Scene scene) =>
        new Behaviour(scene.Terms, condition, candidate, scene.Values).DiffersFrom(new Behaviour(scene.Terms, condition, new Candidate(condition.Root.Mask), scene.Values));

    // An effect stays even where the operands before it keep it from ever happening: that is more likely a fault than a redundancy.
    private static ulong Effects(Condition condition, Inquiry.Scene scene)
    {
        var whole = new Behaviour(scene.Terms, condition, new Candidate(condition.Root.Mask), scene.Values);
        return Operand.MaskOf(condition.Operands.Where(operand => (condition.Effects & operand.Mask) != 0
            && (scene.Ask(scene.Values[operand.Writes]) != Answer.Unsat || scene.Ask(whole.Runs(operand)) != Answer.Sat)));
    }

    private static int Count(ulong set)
    {
        int count = 0;
        for (; set != 0; set &= set - 1)
        {
            count++;
        }

        return count;
    }

    private static IEnumerable<ulong> SubsetsOf(ulong set)
    {
        for (ulong subset = set; subset != 0;)
        {
            yield return subset = (subset - 1) & set;
        }
    }

    private static IEnumerable<Part> PartsOf(Part part) => part switch
    {
        Junction junction => [.. PartsOf(junction.Right), .. PartsOf(junction.Left), part],
        Negation negation => PartsOf(negation.Inner),
        _ => [part],
    };

    private Candidate? Shortest()
    {
        foreach (Candidate constant in new[] { new Candidate(0, true), new Candidate(0, false) }.Where(IsEquivalent))
        {
            return constant;
        }

        ulong pinned = _deletability.Pinned, kept = _condition.Root.Mask;
        kept = Count(kept & ~pinned) > MaxExhaustive ? Pruned() : kept;
        if (Count(kept & ~pinned) <= MaxExhaustive)
        {
            kept = SubsetsOf(kept & ~pinned).Select(subset => subset | pinned).OrderBy(Count).ThenBy(subset => subset).Where(Suffices).DefaultIfEmpty(kept).First();
        }

        return kept == _condition.Root.Mask ? null : new Candidate(kept);
    }

    // The simplifier knows values only, so what it leaves is checked like any candidate, and then parts are deleted one by one.
    private ulong Pruned()
    {
        Term[] names = [.. _scene.Values.Select((_, i) => i % Operand.ValueCount == 0 ? Terms.Variable($"result {i}", Terms.BoolSort) : Terms.False)];
        ulong kept = _condition.Root.Mask;
        Term formula = new Behaviour(Terms, _condition, new Candidate(kept), names).Result;
        List<Term> left = [_scene.Simplify(formula, _condition.Operands.Select(operand => Terms.Equal(names[operand.Result], _scene.Values[operand.Result])))];
        for (int i = 0; i < left.Count; i++)
        {
            left.AddRange(left[i].Arguments);
        }

        ulong survivors = _deletability.Pinned | Operand.MaskOf(_condition.Operands.Where(operand => left.Contains(names[operand.Result])));
        kept = survivors != kept && Suffices(survivors) ? survivors : kept;
        return PartsOf(_condition.Root).Aggregate(kept, (rest, part) => (rest & part.Mask) != 0 && Suffices(rest & ~part.Mask) ? rest & ~part.Mask : rest);
    }

    private bool Suffices(ulong kept) => kept != 0 && IsEquivalent(new Candidate(kept));

    private bool IsEquivalent(Candidate candidate)
    {
        _cancellation.ThrowIfCancellationRequested();
        if (_isOutOfBudget || !_deletability.Allows(candidate.Kept)
            || _samples.Exists(sample => new Behaviour(Terms, _condition, candidate, sample.Values).DiffersFrom(sample.Whole) == Terms.True))
        {
            return false;
        }

        Answer answer = _scene.Ask(Difference(_condition, candidate, _scene));
        if (answer == Answer.Sat)
        {
            Term[] values = _scene.Sample();
            _samples.Add((values, new Behaviour(Terms, _condition, new Candidate(_condition.Root.Mask), values)));
        }

        _isOutOfBudget = answer == Answer.Unknown;
        return answer == Answer.Unsat;
    }
}
