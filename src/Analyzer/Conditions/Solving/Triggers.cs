using System.Numerics;
using VerifyAnalyzer.Analyzer.Conditions.Encoding;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Conditions.Solving;

/// <summary>Where a quantifier's index shows in its body, and so at which indexes the body is worth instantiating.</summary>
internal sealed class Triggers
{
    private readonly Logic _logic;
    private readonly Term _index;

    public Triggers(Logic logic, Quantifier quantifier)
    {
        (_logic, _index) = (logic, quantifier.Generic);
        var generic = new HashSet<Term> { _index };
        var cone = new Cone(logic, followsFacts: false);
        Instance body = quantifier.At(_index);
        cone.Add(body.Holds);
        cone.Add(body.Assumed);
        foreach (Term term in cone.Terms)
        {
            if (logic.Find(term)?.Quantifier is { } inner)
            {
                generic.Add(inner.Generic);
            }
        }

        // Arguments come before their terms in order of id.
        cone.Terms.Sort(static (a, b) => a.Id - b.Id);
        foreach (Term term in cone.Terms)
        {
            if (term.Arguments.Any(generic.Contains))
            {
                generic.Add(term);
                Note(term, generic);
            }
        }
    }

    public List<Pattern> Patterns { get; } = [];

    /// <summary>The indexes that the body singles out by equality.</summary>
    public List<Term> Points { get; } = [];

    private void Note(Term term, HashSet<Term> generic)
    {
        TermFactory terms = _logic.Terms;
        IReadOnlyList<Term> arguments = term.Arguments;
        if (term.Kind == TermKind.Equal && arguments[0].Sort == terms.IntSort
            && Solve(terms.Subtract(arguments[0], arguments[1]), generic, out int sign) is { } difference)
        {
            Points.Add(terms.Multiply(-sign, difference));
        }

        for (int i = 0; term.Kind == TermKind.Apply && _logic.Find(term)?.Operation is null && i < arguments.Count; i++)
        {
            if (arguments[i].Sort == terms.IntSort && Solve(arguments[i], generic, out sign) is { } rest
                && new Pattern(term.Function!, i, sign, rest) is var pattern && !Patterns.Contains(pattern))
            {
                Patterns.Add(pattern);
            }
        }
    }

    /// <summary>The rest, if the term is plus or minus the index and a rest that holds no index.</summary>
    private Term? Solve(Term term, HashSet<Term> generic, out int sign)
    {
        sign = 0;
        term = generic.Contains(term) ? _logic.WithoutInnerWraps(term, BigInteger.One << 32) : term;
        foreach (Term summand in Logic.Summands(term))
        {
            Term part = Logic.Unscaled(summand, out BigInteger factor);
            if (part == _index && BigInteger.Abs(factor).IsOne)
            {
                sign = factor.Sign;
            }
            else if (generic.Contains(part))
            {
                return null;
            }
        }

        return sign == 0 ? null : _logic.Terms.Subtract(term, _logic.Terms.Multiply(sign, _index));
    }

    /// <summary>An application whose argument is the sign times the index, plus the rest.</summary>
    internal sealed record Pattern(Prover.Function Function, int Argument, int Sign, Term Remainder);
}
