using VerifyAnalyzer.Prover.SmtLib.Reading;

namespace VerifyAnalyzer.Prover.SmtLib.Commands;

/// <summary>A formula with the way that a response refers to it: its label, the text of an assumption, or null.</summary>
internal sealed record Assertion(Term Formula, string? Name);

/// <summary>A script's assertions by level, and a solver that holds them.</summary>
internal sealed class AssertionStack(Vocabulary vocabulary, CombinationMethod combination)
{
    private readonly List<Assertion> _assertions = [];
    private readonly List<Level> _levels = [];
    private Solver? _solver;

    public IReadOnlyList<Assertion> Assertions => _assertions;

    public long Depth { get; private set; }

    /// <summary>Made when first needed, and kept in step from then on.</summary>
    public Solver Solver => _solver ??= Replay();

    public Solver NewSolver(Action<RunEvent>? observer = null) => new(vocabulary.Terms, new SolverOptions { Combination = combination, Observer = observer });

    /// <summary>Drops a solver that was stopped in mid-step.</summary>
    public void DiscardSolver() => _solver = null;

    public void Add(Assertion assertion)
    {
        _assertions.Add(assertion);
        _solver?.Assert(assertion.Formula);
    }

    public void Push(long count)
    {
        if (count > 0)
        {
            _levels.Add(new Level(count, _assertions.Count, vocabulary.Symbols.Now));
            _solver?.Push();
            Depth += count;
        }
    }

    public void Pop(long count, bool keepDeclarations)
    {
        while (count > 0)
        {
            var level = _levels[_levels.Count - 1];
            _levels.RemoveAt(_levels.Count - 1);
            _assertions.RemoveRange(level.Assertions, _assertions.Count - level.Assertions);
            _solver?.Pop();
            if (!keepDeclarations)
            {
                vocabulary.Symbols.Restore(level.Symbols);
            }

            Depth -= level.Count;
            count -= level.Count;
        }

        Push(-count);
    }

    public void Clear(bool keepDeclarations)
    {
        DiscardSolver();
        Pop(Depth, keepDeclarations);
        _assertions.Clear();
        if (!keepDeclarations)
        {
            vocabulary.Symbols.Restore(default);
        }
    }

    private Solver Replay()
    {
        var solver = NewSolver();
        var next = 0;
        for (var level = 0; level <= _levels.Count; level++)
        {
            if (level > 0)
            {
                solver.Push();
            }

            for (var end = level < _levels.Count ? _levels[level].Assertions : _assertions.Count; next < end; next++)
            {
                solver.Assert(_assertions[next].Formula);
            }
        }

        return solver;
    }

    /// <summary>The levels of one <c>push</c>, of which only the last can hold anything.</summary>
    private sealed record Level(long Count, int Assertions, SymbolTable.Mark Symbols);
}
