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

    /// <summary>For each operand, whether it is evaluated.</summary>
    private readonly Term[] _runs;
    private Term _goesOn;

    /// <param name="terms">Their factory.</param>
    /// <param name="condition">The whole.</param>
    /// <param name="candidate">What is kept of it.</param>
    /// <param name="values">Those of a probe.</param>
    public Behaviour(TermFactory terms, Condition condition, Candidate candidate, Term[] values)
    {
        (_terms, _condition, _values, _kept, _goesOn) = (terms, condition, values, candidate.Kept, terms.True);
        _runs = [.. condition.Operands.Select(_ => terms.False)];
        Result = _kept == 0 ? terms.Bool(candidate.Constant) : Evaluate(condition.Root, terms.True);
    }

    public Term Result { get; }

    public Term Runs(Operand operand) => _runs[operand.Index];

    public Term WritesOrThrows(Operand operand) => _terms.And(Runs(operand), _terms.Or(_values[operand.Writes], _values[operand.Throws]));

    /// <summary>An operand that stays and can write must run just when it did. Of any other only its writes and exceptions count.</summary>
    public Term DiffersFrom(Behaviour whole) => _terms.Or(_condition.Operands
        .Select(operand => (_condition.Effects & _kept & operand.Mask) != 0 ? Differ(Runs(operand), whole.Runs(operand)) : Differ(WritesOrThrows(operand), whole.WritesOrThrows(operand)))
        .Append(_terms.And(whole._goesOn, Differ(Result, whole.Result))));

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
                var operand = (Operand)part;
                _runs[operand.Index] = _terms.And(_goesOn, isReached);
                _goesOn = _terms.And(_goesOn, _terms.Not(_terms.And(isReached, _values[operand.Throws])));
                return _values[operand.Result];
        }
    }
}
