using System.Numerics;
using VerifyAnalyzer.Analyzer.Conditions.Execution;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Conditions.Encoding;

/// <summary>Narrows ranges by the latest comparisons on a path. The result holds on that path only, so it is never noted on a term.</summary>
internal static class PathBounds
{
    private const int MaxSummands = 4;

    public static Interval RangeOn(this Logic logic, PathCondition? path, Term term) => Narrow(logic, path, term, depth: 2);

    [MethodImpl(Hot.Path)]
    private static Interval Narrow(Logic logic, PathCondition? path, Term term, int depth)
    {
        Interval range = logic.Range(term);
        if (path is null || depth < 0 || Logic.IsNumber(term))
        {
            return range;
        }

        range = range.Meet(FromParts(logic, path, term, depth));
        PathCondition? step = path;
        for (int i = 0; i < PathCondition.LookBack && step is not null; i++, step = step.Parent)
        {
            bool negated = step.Conjunct.Kind == TermKind.Not;
            Term atom = negated ? step.Conjunct.Arguments[0] : step.Conjunct;
            if (atom.Kind is not (TermKind.Less or TermKind.LessOrEqual))
            {
                continue;
            }

            Term low = atom.Arguments[negated ? 1 : 0], high = atom.Arguments[negated ? 0 : 1];
            BigInteger gap = (atom.Kind == TermKind.Less) != negated ? BigInteger.One : BigInteger.Zero;
            if (low == term)
            {
                range = range.Meet(new Interval(null, Narrow(logic, path, high, depth - 2).Max - gap));
            }
            else if (high == term)
            {
                range = range.Meet(new Interval(Narrow(logic, path, low, depth - 2).Min + gap, null));
            }
        }

        return range;
    }

    private static Interval FromParts(Logic logic, PathCondition path, Term term, int depth)
    {
        IReadOnlyList<Term> parts = term.Arguments;
        switch (term.Kind)
        {
            case TermKind.Add when parts.Count <= MaxSummands:
                Interval sum = Part(0);
                for (int i = 1; i < parts.Count; i++)
                {
                    sum = sum.Plus(Part(i));
                }

                return sum;
            case TermKind.Multiply:
                return Part(1).Times(Logic.ValueOf(parts[0]));
            case TermKind.Div:
                return Narrow(logic, path, parts[0], depth - 1).Over(Logic.ValueOf(parts[1]));
            case TermKind.Apply when logic.Find(term)?.Operation == Op.Multiply:
                return Narrow(logic, path, parts[0], depth - 1).Times(Narrow(logic, path, parts[1], depth - 1));
            default:
                return Interval.All;
        }

        Interval Part(int i) => Narrow(logic, path, parts[i], parts[i].Kind == TermKind.Add ? depth - 1 : depth);
    }
}
