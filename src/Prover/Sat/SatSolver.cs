namespace VerifyAnalyzer.Prover.Sat;

/// <summary>
/// Conflict-driven clause learning, with theories attached. Variables and clauses may be added at any time.
/// Level 0 holds what the clauses imply, level 1 all the assumptions, and each further level one decision.
/// </summary>
internal sealed partial class SatSolver
{
    private const int AssumptionLevel = 1;
    private const int RestartUnit = 100;
    private const int NoReason = -1;
    private const int TheoryReason = -2;

    private readonly ISearchClient _client;
    private readonly Budget _budget;
    private readonly VariableOrder _order = new();
    private readonly IntList _trail = new();
    private readonly IntList _levelStarts = new();
    private VariableState[] _variables = new VariableState[16];

    // By literal: 1 true, -1 false, 0 unassigned.
    private sbyte[] _values = new sbyte[32];
    private bool[] _isInCore = new bool[32];
    private int _variableCount;
    private int _propagated;
    private int _reported;
    private int _nextDecision = Literal.None;
    private bool _isRefuted;

    public SatSolver(ISearchClient client, Budget budget)
    {
        _client = client;
        _budget = budget;
        Assign(NewLiteral(), NoReason);
    }

    public int Level => _levelStarts.Count;

    public bool InConflict { get; private set; }

    /// <summary>Whether there are new clauses or assignments that unit propagation has yet to see, or a conflict.</summary>
    public bool HasNews => InConflict || _propagated < _trail.Count || _newClauses.Count > 0;

    /// <summary>A new variable. The search decides it only once it is in a clause or passed to <see cref="Require"/>.</summary>
    [MethodImpl(Hot.Path)]
    public int NewLiteral()
    {
        if (_variableCount == _variables.Length)
        {
            Grow();
        }

        return 2 * _variableCount++;
    }

    public bool IsTrue(int literal) => _values[literal] > 0;

    public bool IsFalse(int literal) => _values[literal] < 0;

    public bool IsAssigned(int literal) => _values[literal] != 0;

    /// <summary>Whether the literal is true whatever is assumed or decided.</summary>
    public bool IsFact(int literal) => IsTrue(literal) && _variables[literal >> 1].Level == 0;

    /// <summary>The clause that implied a true literal; empty if none did.</summary>
    public int[] ReasonClause(int literal) =>
        _variables[literal >> 1].Reason is var clause and >= 0 ? [.. _arena.Items.Skip(clause + Header).Take(_arena[clause])] : [];

    /// <summary>Has the client told of later assignments to this literal's variable.</summary>
    public void Report(int literal) => _variables[literal >> 1].IsReported = true;

    /// <summary>Makes the search give this literal a value.</summary>
    [MethodImpl(Hot.Path)]
    public void Require(int literal)
    {
        _variables[literal >> 1].IsRequired = true;
        _order.Insert(literal >> 1);
    }

    /// <summary>Makes this the value to try first for its variable.</summary>
    public void Prefer(int literal) => _variables[literal >> 1].Phase = (literal & 1) == 0;

    /// <summary>Makes an unassigned literal the next decision.</summary>
    public void DecideNext(int literal) => _nextDecision = literal;

    /// <summary>A theory's deduction. Implying a false literal, such as <see cref="Literal.False"/>, is a conflict.</summary>
    [MethodImpl(Hot.Path)]
    public void Imply(int literal, IExplainer source, object cause)
    {
        if (InConflict || IsTrue(literal))
        {
            return;
        }

        if (IsFalse(literal))
        {
            ExplainAsClause(literal, source, cause, _conflict);
            RaiseConflict(source);
            return;
        }

        Assign(literal, TheoryReason);
        _variables[literal >> 1].Source = source;
        _variables[literal >> 1].Cause = cause;
    }

    /// <summary>After Sat the assignment stands until the next <see cref="Backtrack"/>.</summary>
    [MethodImpl(Hot.Path)]
    public Answer Solve(IntList assumptions)
    {
        Backtrack(0);
        long conflicts = 0;
        var restarts = 0;
        while (!_isRefuted)
        {
            Propagate();
            if (InConflict)
            {
                conflicts++;
                if (!ResolveConflict())
                {
                    return Answer.Unsat;
                }
            }
            else if (Level < AssumptionLevel)
            {
                if (IsForgettingDue)
                {
                    ForgetClauses();
                }

                if (!Assume(assumptions))
                {
                    return Answer.Unsat;
                }
            }
            else if (conflicts >= RestartUnit * Luby(restarts + 1))
            {
                conflicts = 0;
                restarts++;
                Backtrack(IsForgettingDue ? 0 : AssumptionLevel);
            }
            else if (!TryDecide() && _client.FinalCheck() is { } answer)
            {
                return answer;
            }
        }

        return Answer.Unsat;
    }

    /// <summary>After Unsat, to be asked of each assumption: whether the refutation needs it. A repeat gets no for an answer.</summary>
    public bool TakeFromCore(int assumption)
    {
        var isInCore = _isInCore[assumption];
        _isInCore[assumption] = false;
        return isInCore;
    }

    [MethodImpl(Hot.Path)]
    public void Backtrack(int level)
    {
        if (Level <= level)
        {
            return;
        }

        var start = _levelStarts[level];
        _budget.Spend(_trail.Count - start);
        while (_trail.Count > start)
        {
            var literal = _trail.Pop();
            _values[literal] = _values[literal ^ 1] = 0;
            Prefer(literal);
            if (_variables[literal >> 1].IsRequired)
            {
                _order.Insert(literal >> 1);
            }
        }

        _levelStarts.Count = level;
        _propagated = Math.Min(_propagated, start);
        _reported = Math.Min(_reported, start);
        _unitsAsserted = 0;
        _nextDecision = Literal.None;
        _client.Backtrack(level);
    }

    /// <summary>The sequence 1, 1, 2, 1, 1, 2, 4, ... of Luby, Sinclair and Zuckerman, counted from one.</summary>
    private static long Luby(int index)
    {
        while (true)
        {
            var block = 1;
            while (block < index)
            {
                block = 2 * block + 1;
            }

            if (block == index)
            {
                return (block + 1) / 2;
            }

            index -= block / 2;
        }
    }

    private void Grow()
    {
        var size = Growth.After(_variableCount);
        Array.Resize(ref _variables, size);
        Array.Resize(ref _values, 2 * size);
        Array.Resize(ref _isInCore, 2 * size);
        Array.Resize(ref _watchesOf, 2 * size);
    }

    [MethodImpl(Hot.Path)]
    private void Propagate()
    {
        do
        {
            AttachNewClauses();
            PropagateClauses();
            while (!InConflict && _reported < _trail.Count)
            {
                var literal = _trail[_reported++];
                if (_variables[literal >> 1].IsReported)
                {
                    _client.Assert(literal);
                }
            }

            if (!HasNews)
            {
                _client.Propagate();
            }
        }
        while (!InConflict && HasNews);
    }

    [MethodImpl(Hot.Path)]
    private bool Assume(IntList assumptions)
    {
        _levelStarts.Add(_trail.Count);
        _budget.Spend(assumptions.Count);
        for (var i = 0; i < assumptions.Count; i++)
        {
            var literal = assumptions[i];
            if (IsFalse(literal))
            {
                _conflict.Clear();
                _conflict.Add(literal);
                CollectCore();
                _isInCore[literal] = true;
                return false;
            }

            if (!IsTrue(literal))
            {
                Assign(literal, NoReason);
            }
        }

        return true;
    }

    [MethodImpl(Hot.Path)]
    private bool TryDecide()
    {
        var literal = _nextDecision;
        _nextDecision = Literal.None;
        while (literal == Literal.None || IsAssigned(literal))
        {
            if (_order.IsEmpty)
            {
                return false;
            }

            _budget.Spend(2);
            var variable = _order.RemoveFirst();
            literal = 2 * variable + (_variables[variable].Phase ? 0 : 1);
            literal = IsAssigned(literal) ? literal : _client.Advise(literal);
        }

        _client.Deciding(literal);
        _levelStarts.Add(_trail.Count);
        Assign(literal, NoReason);
        return true;
    }

    [MethodImpl(Hot.Path)]
    private void Assign(int literal, int reason)
    {
        _values[literal] = 1;
        _values[literal ^ 1] = -1;
        ref var state = ref _variables[literal >> 1];
        state.Level = Level;
        state.Reason = reason;
        _trail.Add(literal);
    }

    private struct VariableState
    {
        public int Level;

        /// <summary>The clause that implied the value, or NoReason or TheoryReason.</summary>
        public int Reason;

        /// <summary>With TheoryReason: who can explain Cause; or null once Cause has been replaced by its clause.</summary>
        public IExplainer? Source;
        public object? Cause;
        public bool Phase;
        public bool IsRequired;
        public bool IsReported;
        public Mark Mark;
    }
}
