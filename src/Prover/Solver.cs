namespace VerifyAnalyzer.Prover;

/// <summary>Decides whether formulas can hold together. The same calls always give the same answers, models and steps.</summary>
public sealed class Solver
{
    private readonly SolverOptions _options;
    private readonly Budget _budget = new();
    private readonly List<Term> _assertions = [];

    // For each open scope, the number of assertions before it.
    private readonly IntList _scopes = new();
    private Session? _session;
    private bool _hasPoppedSession;
    private Model? _model;
    private IReadOnlyList<Term>? _core;

    public Solver(TermFactory terms, SolverOptions? options = null)
    {
        Terms = terms ?? throw new ArgumentNullException(nameof(terms));
        _options = options?.Copy() ?? new();
    }

    /// <summary>Values that make the assertions and assumptions of the last check true.</summary>
    /// <exception cref="InvalidOperationException">The last check did not answer Sat.</exception>
    public Model Model => _model ?? throw new InvalidOperationException("There is no model: the last check did not answer Sat.");

    /// <summary>Assumptions of the last check that cannot hold together with the assertions. Not always a least such set.</summary>
    /// <exception cref="InvalidOperationException">The last check did not answer Unsat.</exception>
    public IReadOnlyList<Term> UnsatCore => _core ?? throw new InvalidOperationException("There is no core: the last check did not answer Unsat.");

    /// <summary>The work that the last check did, in the unit of its budget.</summary>
    public long Steps => _budget.Steps;

    internal TermFactory Terms { get; }

    /// <summary>Adds a formula to every check, until the scope that is now open is popped.</summary>
    public void Assert(Term formula) => _assertions.Add(Terms.Require(formula, Terms.BoolSort, "assert"));

    /// <summary>Opens a scope.</summary>
    public void Push() => _scopes.Add(_assertions.Count);

    /// <summary>Closes the innermost scope, and withdraws its assertions.</summary>
    /// <exception cref="InvalidOperationException">No scope is open.</exception>
    public void Pop()
    {
        _assertions.Truncate(_scopes.Count > 0 ? _scopes.Pop() : throw new InvalidOperationException("There is no scope to pop."));
        if (_session?.AssertionCount > _assertions.Count)
        {
            _session = null;
            _hasPoppedSession = true;
        }
    }

    /// <summary>Decides the assertions together with some assumptions, which hold for this check only.</summary>
    /// <param name="assumptions">Any Bool terms.</param>
    /// <param name="budget">After about this many steps the answer is Unknown. The solver stays usable.</param>
    /// <param name="cancellation">Ends the check with <see cref="OperationCanceledException"/>. The solver stays usable.</param>
    public Answer Check(IReadOnlyList<Term>? assumptions = null, long budget = long.MaxValue, CancellationToken cancellation = default)
    {
        assumptions ??= [];
        for (var i = 0; i < assumptions.Count; i++)
        {
            Terms.Require(assumptions[i], Terms.BoolSort, "assume");
        }

        (_model, _core) = (null, null);
        _budget.Start(budget, cancellation);
        cancellation.ThrowIfCancellationRequested();

        // A session that an exception has interrupted is not put back.
        var session = _session;
        _session = null;
        try
        {
            return CheckQuickly(session, assumptions, budget)
                ?? Finish(NewSession(preprocesses: _options.Observer is null, _assertions.Count, assumptions), assumptions);
        }
        catch (Exception e) when (e is BudgetExhaustedException or InsufficientExecutionStackException)
        {
            return Answer.Unknown;
        }
    }

    /// <summary>
    /// Most checks are easy, and are best served with no preprocessing, by the session of the last check if that is
    /// about much the same terms. One that proves hard there returns null and starts afresh, so leftovers never cost
    /// more than a few times what a new session does.
    /// </summary>
    private Answer? CheckQuickly(Session? session, IReadOnlyList<Term> assumptions, long budget)
    {
        if (_options.Observer is not null || (_options.PreprocessesAtOnce && session is null))
        {
            return null;
        }

        // Assertions in a scope that looks likely to be popped are assumed instead, so that the session outlives it.
        var lasting = _scopes.Count == 0 ? _assertions.Count : _scopes[_scopes.Count - 1];
        if (session is null || !session.Prepare(_assertions, lasting, assumptions))
        {
            session = NewSession(_options.PreprocessesAtOnce, _hasPoppedSession && lasting > 0 ? lasting : _assertions.Count, assumptions);
        }

        try
        {
            _budget.LimitTo(session.IsIdeal ? budget : Math.Min(budget, _budget.Steps + session.Allowance));
            return Finish(session, assumptions) is var answer and not Answer.Unknown ? answer : null;
        }
        catch (BudgetExhaustedException) when (_budget.Steps <= budget)
        {
            return null;
        }
        finally
        {
            _budget.LimitTo(budget);
        }
    }

    private Session NewSession(bool preprocesses, int lasting, IReadOnlyList<Term> assumptions)
    {
        var session = new Session(Terms, _budget, _options, preprocesses);
        session.Prepare(_assertions, lasting, assumptions);
        return session;
    }

    private Answer Finish(Session session, IReadOnlyList<Term> assumptions)
    {
        var answer = session.Check(_assertions, assumptions);
        _model = answer == Answer.Sat ? session.Model : null;
        _core = answer == Answer.Unsat ? session.Core : null;
        _session = answer != Answer.Unknown && session.IsReusable ? session : null;
        return answer;
    }
}
