namespace VerifyAnalyzer.Prover;

/// <summary>Visits a term's parts before the term, each once, without recursion. A visit may start another walk.</summary>
internal abstract class TermWalk(Budget budget)
{
    protected readonly Budget Budget = budget;

    // The terms that wait for a part, each with the place of its next argument.
    private readonly IntList _nextArgument = new();
    private ShortList<Term> _path;

    [MethodImpl(Hot.Path)]
    protected void Walk(Term root)
    {
        if (IsDone(root))
        {
            return;
        }

        var (term, next, bottom) = (root, 0, _path.Count);
        while (true)
        {
            var arguments = term.Args;
            while (next < arguments.Length && IsDone(arguments[next]))
            {
                next++;
            }

            if (next < arguments.Length)
            {
                _path.Add(term);
                _nextArgument.Add(next + 1);
                (term, next) = (arguments[next], 0);
                continue;
            }

            Budget.Spend(1 + next);
            Visit(term);
            if (_path.Count == bottom)
            {
                return;
            }

            (term, next) = (_path.Pop(), _nextArgument.Pop());
        }
    }

    /// <summary>Whether the term and its parts need no visit. Must hold once it has had one.</summary>
    protected abstract bool IsDone(Term term);

    protected abstract void Visit(Term term);
}
