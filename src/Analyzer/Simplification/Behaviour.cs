using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Simplification;

/// <summary>A condition with only some operands kept. With none it is the constant.</summary>
internal readonly record struct Candidate(ulong Kept, bool Constant = false);

/// <summary>All that can be seen of evaluating a candidate: which operands take effect, which one throws, and the result.</summary>
internal sealed class Behaviour
{
    private readonly TermFactory _terms;
    private readonly Condition _condition;
    private readonly Term[] _values;
    private readonly ulong _kept;

    /// <summary>For each operand, whether it takes effect or throws.</summary>
    private readonly Term[] _events;
    private Term _goesOn;

    /// <param name="terms">Their factory.</param>
    /// <param name="condition">The whole.</param>
    /// <param name="candidate">What is kept of it.</param>
    /// <param name="values">For each operand its result, then whether it throws.</param>
    public Behaviour(TermFactory terms, Condition condition, Candidate candidate, Term[] values)
    {
        (_terms, _condition, _values, _kept, _goesOn) = (terms, condition, values, candidate.Kept, terms.True);
        _events = [.. condition.Operands.Select(_ => terms.False)];
        Result = _kept == 0 ? terms.Bool(candidate.Constant) : Evaluate(condition.Root, terms.True);
    }

    public Term Result { get; }

    /// <summary>Holds where the operand takes effect or throws.</summary>
    public Term EventOf(Operand operand) => _events[operand.Index];

    public Term DiffersFrom(Behaviour other) =>
        _terms.Or(_events.Zip(other._events, Differ).Append(_terms.And(other._goesOn, Differ(Result, other.Result))));

    private Term Differ(Term a, Term b) => _terms.Not(_terms.Equal(a, b));

    private Term Evaluate(Part part, Term isReached)
    {
        switch (part)
        {
            case Negation negation:
                return _terms.Not(Evaluate(negation.Inner, isReached));
            case Junction junction when (junction.Left.Mask & _kept) == 0:
                return Evaluate(junction.Right, isReached);
            case Junction junction when (junction.Right.Mask & _kept) == 0:
                return Evaluate(junction.Left, isReached);
            case Junction junction:
                Term left = Evaluate(junction.Left, isReached);
                Term right = Evaluate(junction.Right, junction.ShortCircuits ? _terms.And(isReached, junction.IsAnd ? left : _terms.Not(left)) : isReached);
                return junction.IsAnd ? _terms.And(left, right) : _terms.Or(left, right);
            default:
                int index = ((Operand)part).Index;
                Term runs = _terms.And(_goesOn, isReached), throws = _values[(2 * index) + 1];
                _events[index] = (_condition.Effects & part.Mask) != 0 ? runs : _terms.And(runs, throws);
                _goesOn = _terms.And(_goesOn, _terms.Not(_terms.And(isReached, throws)));
                return _values[2 * index];
        }
    }
}
