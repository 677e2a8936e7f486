namespace VerifyAnalyzer.Prover.Sat;

// Learning from a conflict.
internal sealed partial class SatSolver
{
    private const int MaxMinimizationDepth = 30;

    // While InConflict: a clause whose literals are all false.
    private readonly IntList _conflict = new();
    private readonly IntList _lesson = new();
    private readonly IntList _marked = new();
    private readonly IntList _explanation = new();
    private int[] _levelStamps = [];
    private int _stamp;
    private int _conflictCount;

    private enum Mark : byte
    {
        None,

        /// <summary>In the clause being learned, or implied by those that are.</summary>
        Seen,
        NotImplied,
        Positive,
        Negative,
    }

    private static void ExplainAsClause(int literal, IExplainer source, object cause, IntList clause)
    {
        clause.Clear();
        source.Explain(cause, clause);
        for (var i = 0; i < clause.Count; i++)
        {
            clause[i] ^= 1;
        }

        clause.Add(literal);
    }

    private void RaiseConflict(int clause)
    {
        _conflict.Clear();
        _arena[clause + UsedOffset] = _conflictCount;
        for (var i = 0; i < _arena[clause]; i++)
        {
            _conflict.Add(_arena[clause + Header + i]);
        }

        RaiseConflict(null);
    }

    private void RaiseConflict(IExplainer? source)
    {
        InConflict = true;
        _client.Conflict(source, _conflict);
    }

    /// <summary>Learns a clause and backjumps; or, if no decision is to blame, sets the core and fails.</summary>
    private bool ResolveConflict()
    {
        InConflict = false;
        _conflictCount++;
        var level = 0;
        for (var i = 0; i < _conflict.Count; i++)
        {
            level = Math.Max(level, _variables[_conflict[i] >> 1].Level);
        }

        if (level <= AssumptionLevel)
        {
            _isRefuted = level == 0;
            CollectCore();

            // Theories stop work at a conflict, so whatever they were doing must be undone.
            Backtrack(0);
            return false;
        }

        FindLesson(level);
        MinimizeLesson();
        var glue = CountLevels(_lesson);
        MoveBestWatchTo(_lesson, 1);
        Backtrack(_lesson.Count == 1 ? 0 : _variables[_lesson[1] >> 1].Level);
        Assign(_lesson[0], _lesson.Count == 1 ? NoReason : Store(_lesson, glue));
        _order.Age();
        return true;
    }

    /// <summary>Resolves the conflict back to the first unique implication point of its level, which comes first in the lesson.</summary>
    private void FindLesson(int level)
    {
        _lesson.Clear();
        _lesson.Add(Literal.None);
        var literals = _conflict.Items;
        int start = 0, end = _conflict.Count, open = 0, place = _trail.Count;
        while (true)
        {
            _budget.Spend(2 + 2 * (end - start));
            for (var i = start; i < end; i++)
            {
                if (TryMark(literals[i]))
                {
                    _order.Bump(literals[i] >> 1);
                    if (_variables[literals[i] >> 1].Level == level)
                    {
                        open++;
                    }
                    else
                    {
                        _lesson.Add(literals[i]);
                    }
                }
            }

            while (_variables[_trail[--place] >> 1].Mark == Mark.None)
            {
            }

            if (--open == 0)
            {
                _lesson[0] = _trail[place] ^ 1;
                return;
            }

            literals = ReasonOf(_trail[place], out start, out end);
        }
    }

    private void MinimizeLesson()
    {
        CountLevels(_lesson);
        var kept = 1;
        for (var i = 1; i < _lesson.Count; i++)
        {
            if (!IsImplied(_lesson[i] ^ 1, 0))
            {
                _lesson[kept++] = _lesson[i];
            }
        }

        _lesson.Count = kept;
        Unmark(_marked);
        _marked.Clear();
    }

    /// <summary>Whether the other literals of the lesson account for a true one. The recursion has a fixed bound.</summary>
    private bool IsImplied(int literal, int depth)
    {
        if (_variables[literal >> 1].Reason == NoReason || depth > MaxMinimizationDepth)
        {
            return false;
        }

        var literals = ReasonOf(literal, out var start, out var end);
        _budget.Spend(end - start);
        for (var i = start; i < end; i++)
        {
            ref var state = ref _variables[literals[i] >> 1];
            if (state.Level > 0 && state.Mark == Mark.None)
            {
                // Seen for now, as the literal occurs in its own reason.
                TryMark(literals[i]);
                var isImplied = _levelStamps[state.Level] == _stamp && IsImplied(literals[i] ^ 1, depth + 1);
                state.Mark = isImplied ? Mark.Seen : Mark.NotImplied;
            }

            if (state.Mark == Mark.NotImplied)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Counts the distinct levels of some literals, and stamps them.</summary>
    private int CountLevels(IntList literals)
    {
        if (_levelStamps.Length <= Level)
        {
            _levelStamps = new int[2 * Level + 1];
        }

        _stamp++;
        var count = 0;
        for (var i = 0; i < literals.Count; i++)
        {
            ref var stamp = ref _levelStamps[_variables[literals[i] >> 1].Level];
            count += stamp == _stamp ? 0 : 1;
            stamp = _stamp;
        }

        return count;
    }

    /// <summary>Traces the conflict back to the assumptions.</summary>
    private void CollectCore()
    {
        for (var i = 0; i < _conflict.Count; i++)
        {
            TryMark(_conflict[i]);
        }

        for (var next = 0; next < _marked.Count; next++)
        {
            var literal = _marked[next] ^ 1;
            if (_variables[literal >> 1].Reason == NoReason)
            {
                _isInCore[literal] = true;
                continue;
            }

            var literals = ReasonOf(literal, out var start, out var end);
            _budget.Spend(end - start);
            for (var i = start; i < end; i++)
            {
                TryMark(literals[i]);
            }
        }

        Unmark(_marked);
        _marked.Clear();
    }

    /// <summary>The clause that implied a true literal, the literal included.</summary>
    private int[] ReasonOf(int literal, out int start, out int end)
    {
        ref var state = ref _variables[literal >> 1];
        if (state.Reason != TheoryReason)
        {
            _arena[state.Reason + UsedOffset] = _conflictCount;
            start = state.Reason + Header;
            end = start + _arena[state.Reason];
            return _arena.Items;
        }

        if (state.Source is not null)
        {
            ExplainAsClause(literal, state.Source, state.Cause!, _explanation);
            state.Source = null;
            state.Cause = _explanation.ToArray();
        }

        var clause = (int[])state.Cause!;
        (start, end) = (0, clause.Length);
        return clause;
    }

    private bool TryMark(int literal)
    {
        ref var state = ref _variables[literal >> 1];
        if (state.Mark != Mark.None || state.Level == 0)
        {
            return false;
        }

        state.Mark = Mark.Seen;
        _marked.Add(literal);
        return true;
    }

    [MethodImpl(Hot.Path)]
    private void Unmark(IntList literals)
    {
        for (var i = 0; i < literals.Count; i++)
        {
            _variables[literals[i] >> 1].Mark = Mark.None;
        }
    }
}
