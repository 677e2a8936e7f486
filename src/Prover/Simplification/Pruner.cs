namespace VerifyAnalyzer.Prover.Simplification;

/// <summary>
/// Replaces by True or False each subformula that has one value whenever it matters: given the facts, the other
/// operands of the junctions around it, and the conditions above it. After Dillig, Dillig and Aiken's "small formulas".
/// </summary>
internal sealed class Pruner(Solver solver, List<Term> facts, int size, long budget, CancellationToken cancellation)
{
    /// <summary>Anything deeper is decided only as a whole. This bounds the recursion.</summary>
    private const int MaxDepth = 128;

    private readonly TermFactory _terms = solver.Terms;
    private readonly List<Term> _context = [.. facts];
    private long _steps = budget;

    // A shared part is visited once for each place that it stands in, which could be exponentially many.
    private long _visits = 1000 + 20L * size;

    /// <summary>The members of the context that some deletion rested on.</summary>
    public HashSet<Term> Used { get; } = [];

    public Term Prune(Term term, int depth)
    {
        cancellation.ThrowIfCancellationRequested();
        if (term.IsValue || depth > MaxDepth || _steps <= 0 || _visits-- <= 0)
        {
            return term;
        }

        if (term.IsBool && term.Kind != TermKind.Not && Decide(term) is { } value)
        {
            return value;
        }

        return term.Kind switch
        {
            TermKind.And or TermKind.Or => PruneJunction(term, depth + 1),
            TermKind.Ite => PruneChoice(term, depth + 1),
            _ => _terms.Rebuild(term, Array.ConvertAll(term.Args, argument => Prune(argument, depth + 1))),
        };
    }

    private Term? Decide(Term formula) => IsImpossible(_terms.Not(formula)) ? _terms.True : IsImpossible(formula) ? _terms.False : null;

    private bool IsImpossible(Term formula)
    {
        var answer = solver.Check([.. _context, formula], _steps, cancellation);
        _steps -= solver.Steps;
        if (answer == Answer.Unsat)
        {
            Used.UnionWith(solver.UnsatCore);
        }

        return answer == Answer.Unsat;
    }

    /// <summary>Goes round the operands, last first, until each has been tried against the others as they finally are.</summary>
    private Term PruneJunction(Term junction, int depth)
    {
        var operands = (Term[])junction.Args.Clone();
        var outer = _context.Count;
        for (int i = operands.Length - 1, settled = 0; settled < operands.Length && _steps > 0; i = (i + operands.Length - 1) % operands.Length)
        {
            _context.AddRange(operands.Where((_, j) => j != i).Select(other => junction.Kind == TermKind.And ? other : _terms.Not(other)));
            var pruned = Prune(operands[i], depth);
            _context.Truncate(outer);

            // Deleting a whole operand only weakens what the others were tried against.
            settled = pruned == operands[i] || pruned.IsValue ? settled + 1 : 1;
            operands[i] = pruned;
        }

        return _terms.Rebuild(junction, operands);
    }

    private Term PruneChoice(Term choice, int depth)
    {
        var condition = Prune(choice.Args[0], depth);
        return condition.IsValue
            ? Prune(choice.Args[condition == _terms.True ? 1 : 2], depth)
            : _terms.Ite(condition, PruneGiven(condition, choice.Args[1], depth), PruneGiven(_terms.Not(condition), choice.Args[2], depth));
    }

    private Term PruneGiven(Term condition, Term term, int depth)
    {
        _context.Add(condition);
        var pruned = Prune(term, depth);
        _context.Pop();
        return pruned;
    }
}
