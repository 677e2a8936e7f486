namespace VerifyAnalyzer.Prover;

/// <summary>Visits a term's parts before the term, each once, without recursion. A visit may start another walk.</summary>
internal abstract class TermWalk(Budget budget)
{
    private readonly List<Term> _path = [];
    private readonly IntList _nextArgument = new();

    protected Budget Budget { get; } = budget;

    [MethodImpl(Hot.Path)]
    protected void Walk(Term root)
    {
        var bottom = _path.Count;
        Enter(root);
        while (_path.Count > bottom)
        {
            var term = _path[_path.Count - 1];
            var next = _nextArgument[_path.Count - 1]++;
            if (next < term.Args.Length)
            {
                Enter(term.Args[next]);
            }
            else
            {
                Budget.Spend(1 + next);
                _nextArgument.Pop();
                Visit(_path.Pop());
            }
        }
    }

    /// <summary>Whether the term and its parts need no visit. Must hold once it has had one.</summary>
    protected abstract bool IsDone(Term term);

    protected abstract void Visit(Term term);

    [MethodImpl(Hot.Path)]
    private void Enter(Term term)
    {
        if (!IsDone(term))
        {
            _path.Add(term);
            _nextArgument.Add(0);
        }
    }
}
