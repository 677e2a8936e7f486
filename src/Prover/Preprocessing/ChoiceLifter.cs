namespace VerifyAnalyzer.Prover.Preprocessing;

/// <summary>
/// Turns a comparison of an if-then-else with a number into an if-then-else of comparisons. Where the arms are numbers
/// too, as with a program counter, no arithmetic is left.
/// </summary>
internal sealed class ChoiceLifter(TermFactory terms, Budget budget, int size) : TermRewriter(terms, budget)
{
    // By comparison. Each choice may meet each number, so there is a limit to how many are lifted.
    private readonly TermMap<Term> _lifted = new();
    private readonly long _limit = 10_000 + 40L * size;

    // The choices that have a number for an arm, directly or through further choices.
    private readonly TermMap<Term> _promising = new();

    protected override Term Rewrite(Term term, Term[] arguments)
    {
        var result = Terms.Rebuild(term, arguments);
        if (result.Kind == TermKind.Ite && (IsPromising(result.Args[1]) || IsPromising(result.Args[2])))
        {
            _promising[result] = result;
        }

        return Lift(result);
    }

    private bool IsPromising(Term arm) => arm.Kind == TermKind.Number || _promising.Contains(arm);

    /// <summary>The side of a comparison that is a choice, if the other is a number; otherwise -1.</summary>
    private int SideToLift(Term atom) =>
        atom.Kind is not (TermKind.Equal or TermKind.Less or TermKind.LessOrEqual) ? -1
        : atom.Args[1].Kind == TermKind.Number && _promising.Contains(atom.Args[0]) ? 0
        : atom.Args[0].Kind == TermKind.Number && _promising.Contains(atom.Args[1]) ? 1
        : -1;

    private Term Lift(Term root)
    {
        if (SideToLift(root) < 0)
        {
            return root;
        }

        for (List<Term> pending = [root]; pending.Count > 0;)
        {
            Budget.Spend(8);
            var atom = pending[pending.Count - 1];
            var side = SideToLift(atom);
            if (side < 0 || _lifted.Contains(atom) || _lifted.Count > _limit)
            {
                _lifted[pending.Pop()] ??= atom;
                continue;
            }

            var choice = atom.Args[side];
            Term then = With(atom, side, choice.Args[1]), otherwise = With(atom, side, choice.Args[2]);
            if (_lifted[then] is { } first && _lifted[otherwise] is { } second)
            {
                _lifted[pending.Pop()] = Terms.Ite(choice.Args[0], first, second);
            }
            else
            {
                pending.Add(then);
                pending.Add(otherwise);
            }
        }

        return _lifted[root]!;
    }

    private Term With(Term atom, int side, Term arm) => Terms.Rebuild(atom, side == 0 ? [arm, atom.Args[1]] : [atom.Args[0], arm]);
}
