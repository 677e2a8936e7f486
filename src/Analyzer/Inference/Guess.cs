using System.Numerics;
using VerifyAnalyzer.Analyzer.Conditions.Encoding;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Inference;

/// <summary>A candidate invariant that holds on entry by its form, and can be weakened until it is inductive or says nothing.</summary>
internal abstract class Guess
{
    /// <summary>Adds what it says now, of the start of a round and of the start of the next.</summary>
    public abstract void State(List<Term> atHead, List<Term> atBack);

    /// <summary>Weakens it just enough to hold at the start of the model's next round.</summary>
    public abstract void Admit(Model model);

    /// <summary>
    /// The weakest thing it could come to say of the next round, if it has been giving way slowly. A prover breaks a guess by as little
    /// as it can, so asking it to break this instead can save many steps.
    /// </summary>
    public virtual Term? LastResort() => null;
}

/// <summary>A formula that stays true if it was on entry.</summary>
internal sealed class Formula(Term head, Term back) : Guess
{
    private bool _isRefuted;

    public override void State(List<Term> atHead, List<Term> atBack)
    {
        if (!_isRefuted)
        {
            atHead.Add(head);
            atBack.Add(back);
        }
    }

    public override void Admit(Model model) => _isRefuted = _isRefuted || model.Evaluate(back).Kind == TermKind.False;
}

/// <summary>A linear form is at most its value on entry, or else at most a threshold, which climbs a ladder.</summary>
internal sealed class Bound(Logic logic, Quantity form) : Guess
{
    private readonly List<BigInteger> _ladder = [];

    /// <summary>-1 is below the ladder, where only the value on entry counts.</summary>
    private int _rung = -1;
    private int _climbs;
    private Term? _head, _back;

    public void AddThreshold(BigInteger threshold)
    {
        if (!(threshold >= logic.Range(form.Head).Max) && !(threshold <= logic.Range(form.Entry).Min) && _ladder.BinarySearch(threshold) is < 0 and var at)
        {
            _ladder.Insert(~at, threshold);
        }
    }

    public override void State(List<Term> atHead, List<Term> atBack)
    {
        if (_rung < _ladder.Count)
        {
            atHead.Add(_head ??= Of(form.Head, _rung));
            atBack.Add(_back ??= Of(form.Back, _rung));
        }
    }

    public override void Admit(Model model)
    {
        if (_rung < _ladder.Count && model.Evaluate(_back!).Kind == TermKind.False)
        {
            int at = _ladder.BinarySearch(Logic.ValueOf(model.Evaluate(form.Back)));
            (_rung, _head, _back) = (at < 0 ? ~at : at, null, null);
            _climbs++;
        }
    }

    public override Term? LastResort() => _climbs >= 1 && _rung < _ladder.Count - 1 ? Of(form.Back, _ladder.Count - 1) : null;

    private Term Of(Term value, int rung)
    {
        TermFactory terms = logic.Terms;
        Term belowThreshold = rung < 0 ? terms.False : logic.LessOrEqual(value, terms.Int(_ladder[rung]));
        return rung >= 0 && logic.Range(form.Entry).Max <= _ladder[rung] ? belowThreshold
            : terms.Or(belowThreshold, logic.LessOrEqual(terms.Subtract(value, form.Entry), logic.Zero));
    }
}
