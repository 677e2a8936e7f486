using System.Numerics;
using VerifyAnalyzer.Analyzer.Conditions.Execution;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Conditions.Encoding;

/// <summary>Wrap-around: nothing where ranges exclude it, a case split where it can happen once, and a remainder otherwise.</summary>
internal static class Wrapping
{
    /// <summary>The result is right wherever the path holds.</summary>
    public static Term Wrap(this Logic logic, Term term, Domain domain, PathCondition? path)
    {
        TermFactory terms = logic.Terms;
        if (Logic.IsNumber(term))
        {
            return terms.Int(domain.Wrap(Logic.ValueOf(term)));
        }

        if (Fits(term))
        {
            return term;
        }

        BigInteger size = domain.Max - domain.Min + 1;
        Term bare = WithoutInnerWraps(logic, term, size);
        if (bare != term && Fits(bare))
        {
            return bare;
        }

        if (IsOffset(bare) && IsOffset(term))
        {
            term = bare;
        }

        Interval range = logic.Range(term);
        Term min = terms.Int(domain.Min), max = terms.Int(domain.Max), modulus = terms.Int(size);
        Term wrapped = range.IsWithin(domain.Min - size, domain.Max + size)
            ? terms.Ite(
                logic.Less(max, term), terms.Subtract(term, modulus), terms.Ite(logic.Less(term, min), terms.Add(term, modulus), term))
            : terms.Add(terms.Mod(terms.Subtract(term, min), size), min);
        if (wrapped.Kind == TermKind.Ite && logic.Find(wrapped)?.Unwrapped is null)
        {
            logic.SetRange(wrapped, new Interval(domain.Min, domain.Max));
            Note note = logic.NoteOn(wrapped);
            (note.Unwrapped, note.Modulus) = (term, size);
        }

        return wrapped;

        bool Fits(Term value) =>
            logic.Range(value).IsWithin(domain.Min, domain.Max) || logic.RangeOn(path, value).IsWithin(domain.Min, domain.Max);
    }

    /// <summary>What a summand is congruent to, and by which modulus, if it is a wrap or a remainder.</summary>
    public static Term? Unwrapped(this Logic logic, Term term, out BigInteger modulus)
    {
        modulus = term.Kind == TermKind.Mod ? Logic.ValueOf(term.Arguments[1]) : logic.Find(term)?.Modulus ?? BigInteger.Zero;
        return term.Kind == TermKind.Mod ? term.Arguments[0] : logic.Find(term)?.Unwrapped;
    }

    /// <summary>A sum that is congruent to this one modulo the size.</summary>
    public static Term WithoutInnerWraps(this Logic logic, Term sum, BigInteger size)
    {
        Term result = sum;
        foreach (Term summand in Logic.Summands(sum))
        {
            Term part = Logic.Unscaled(summand, out BigInteger factor);
            if (logic.Unwrapped(part, out BigInteger modulus) is { } inner && (modulus % size).IsZero)
            {
                result = logic.Terms.Add(result, logic.Terms.Multiply(factor, logic.Terms.Subtract(inner, part)));
            }
        }

        return result;
    }

    private static bool IsOffset(Term term) =>
        term.Kind == TermKind.Add && term.Arguments.Count == 2 && Logic.IsNumber(term.Arguments[1]) && term.Arguments[0].Kind != TermKind.Multiply;
}
