using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Conditions.Execution;

/// <summary>What holds on the way to a point: a list of conjuncts, the latest first, whose tail other paths share.</summary>
internal sealed class PathCondition(PathCondition? parent, Term conjunct, Term? guard, object? origin)
{
    /// <summary>How many conjuncts are searched for a quick answer.</summary>
    public const int LookBack = 40;

    private const int OpeningSteps = 12;

    private readonly PathCondition? _opening = parent is { Depth: >= OpeningSteps } ? parent.Opening : null;
    private Term? _whole;

    public PathCondition? Parent { get; } = parent;

    public int Depth { get; } = parent is null ? 0 : parent.Depth + 1;

    /// <summary>The first few steps, where preconditions and guards are.</summary>
    public PathCondition Opening => _opening ?? this;

    public Term Conjunct { get; } = conjunct;

    /// <summary>The part of the conjunct that comes from branching. Guards alone tell two paths apart.</summary>
    public Term? Guard { get; } = guard;

    /// <summary>The statement assumed, the block that branched, the loop whose invariants these are, or the <see cref="Junction"/>.</summary>
    public object? Origin { get; } = origin;

    public static PathCondition Start(TermFactory terms) => new(null, terms.True, null, null);

    /// <summary>The latest step that both paths have, or null if they have different starts.</summary>
    public static PathCondition? Common(PathCondition? a, PathCondition? b)
    {
        while (a != b && a is not null && b is not null)
        {
            bool isDeeper = a.Depth >= b.Depth;
            a = isDeeper ? a.Parent : a;
            b = isDeeper ? b : b.Parent;
        }

        return a == b ? a : null;
    }

    /// <summary>This path and a condition, or null if they plainly contradict each other.</summary>
    public PathCondition? And(TermFactory terms, Term condition, object? origin, bool isBranch = false)
    {
        if (condition == terms.True)
        {
            return this;
        }

        PathCondition path = this;
        foreach (Term part in Conjuncts(terms, condition))
        {
            bool? known = path.Decide(part);
            if (known == false)
            {
                return null;
            }

            path = known == true ? path : new PathCondition(path, part, isBranch ? part : null, origin);
        }

        return path;
    }

    /// <summary>The steps after an earlier one, oldest first.</summary>
    [MethodImpl(Hot.Path)]
    public List<PathCondition> Since(PathCondition? earlier)
    {
        var steps = new List<PathCondition>(Math.Max(Depth - (earlier?.Depth ?? -1), 0));
        for (PathCondition? step = this; step != earlier && step is not null; step = step.Parent)
        {
            steps.Add(step);
        }

        steps.Reverse();
        return steps;
    }

    public List<Term> Conjuncts() => Since(null).ConvertAll(step => step.Conjunct);

    /// <summary>Those of the opening and of the latest steps, from which most things follow.</summary>
    public List<Term> FirstAndLatest(int latest)
    {
        List<Term> conjuncts = Opening.Conjuncts();
        for (PathCondition step = this; step.Depth > Math.Max(Depth - latest, Opening.Depth); step = step.Parent!)
        {
            conjuncts.Add(step.Conjunct);
        }

        return conjuncts;
    }

    /// <summary>The whole path as one term, which shares its structure with those of other paths.</summary>
    public Term Whole(TermFactory terms)
    {
        PathCondition? known = this;
        while (known is { _whole: null })
        {
            known = known.Parent;
        }

        foreach (PathCondition step in Since(known))
        {
            step._whole = terms.And(step.Parent?._whole ?? terms.True, step.Conjunct);
        }

        return _whole!;
    }

    private static List<Term> Conjuncts(TermFactory terms, Term condition)
    {
        var parts = new List<Term> { condition };
        for (int i = 0; i < parts.Count && parts.Count < LookBack;)
        {
            bool negated = parts[i].Kind == TermKind.Not;
            Term junction = negated ? parts[i].Arguments[0] : parts[i];
            if (junction.Kind != (negated ? TermKind.Or : TermKind.And))
            {
                i++;
                continue;
            }

            parts.RemoveAt(i);
            for (int j = 0; j < junction.Arguments.Count; j++)
            {
                parts.Insert(i + j, negated ? terms.Not(junction.Arguments[j]) : junction.Arguments[j]);
            }
        }

        return parts;
    }

    private static Term Unnegated(Term term) => term.Kind == TermKind.Not ? term.Arguments[0] : term;

    [MethodImpl(Hot.Path)]
    private bool? Decide(Term literal)
    {
        if (literal.Kind is TermKind.True or TermKind.False)
        {
            return literal.Kind == TermKind.True;
        }

        Term atom = Unnegated(literal);
        PathCondition? step = this;
        for (int i = 0; i < LookBack && step is not null; i++, step = step.Parent)
        {
            if (Unnegated(step.Conjunct) == atom)
            {
                return step.Conjunct == literal;
            }
        }

        return null;
    }

    /// <summary>Two paths that met. The step that joins them stands for their steps after its parent.</summary>
    internal sealed record Junction(PathCondition First, PathCondition Second);
}
