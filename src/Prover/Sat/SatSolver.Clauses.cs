namespace VerifyAnalyzer.Prover.Sat;

// Storing clauses, unit propagation by watched literals, and forgetting.
internal sealed partial class SatSolver
{
    // A clause is its place in the arena: its size, its glue (zero unless learned), the conflict at which it was
    // last useful, and its literals, of which the first two are watched.
    private const int GlueOffset = 1;
    private const int UsedOffset = 2;
    private const int Header = 3;
    private const int PermanentGlue = 2;
    private const int WatchHeader = 2;

    private readonly IntList _learned = new();
    private readonly IntList _scratch = new();

    // Clauses not yet attached, each as its size (negated by Define) and its literals.
    private readonly IntList _newClauses = new();

    // One-literal clauses that came above level 0. They are asserted again after each backjump, which spares a restart.
    private readonly IntList _units = new();
    private IntList _arena = new();

    // A list of watches is its place here: the number of slots, the number in use, then (clause, another literal of it) for
    // each clause that watches its literal. A list that is full moves to the end. All start as the one at 0, which has no slots.
    private readonly IntList _watches = new() { Items = new int[64], Count = WatchHeader };
    private int[] _watchesOf = new int[32];
    private int _nextNewClause;
    private int _unitsAsserted;
    private int _learnedLimit = 2000;

    private bool IsForgettingDue => _learned.Count > _learnedLimit;

    /// <summary>Adds a clause of up to three literals.</summary>
    public void AddClause(int a, int b = Literal.False, int c = Literal.False) => Queue(3, a, b, c);

    /// <summary>Adds a clause that propagates, but that the search need not satisfy: it makes none of its variables required.</summary>
    public void Define(int a, int b, int c = Literal.False) => Queue(-3, a, b, c);

    [MethodImpl(Hot.Path)]
    public void AddClause(IntList literals)
    {
        _newClauses.Add(literals.Count);
        for (var i = 0; i < literals.Count; i++)
        {
            _newClauses.Add(literals[i]);
        }
    }

    [MethodImpl(Hot.Path)]
    private void Queue(int size, int a, int b, int c)
    {
        _newClauses.Reserve(4);
        var (items, at) = (_newClauses.Items, _newClauses.Count);
        (items[at], items[at + 1], items[at + 2], items[at + 3]) = (size, a, b, c);
        _newClauses.Count += 4;
    }

    [MethodImpl(Hot.Path)]
    private void AttachNewClauses()
    {
        while (!InConflict && _nextNewClause < _newClauses.Count)
        {
            var isRequired = _newClauses[_nextNewClause] >= 0;
            var size = Math.Abs(_newClauses[_nextNewClause]);
            _nextNewClause += size + 1;
            _budget.Spend(2 + size);
            if (TrySimplify(_newClauses, _nextNewClause - size, size))
            {
                AttachScratch(isRequired);
            }
        }

        if (_nextNewClause == _newClauses.Count)
        {
            _nextNewClause = _newClauses.Count = 0;
        }

        for (; !InConflict && _unitsAsserted < _units.Count; _unitsAsserted++)
        {
            AssertFirstLiteral(_units[_unitsAsserted]);
        }

        if (Level == 0)
        {
            _unitsAsserted = _units.Count = 0;
        }
    }

    /// <summary>Copies a clause to the scratch list without repeats and false facts; fails if it always holds.</summary>
    [MethodImpl(Hot.Path)]
    private bool TrySimplify(IntList source, int start, int size)
    {
        _scratch.Clear();
        var holds = false;
        for (var i = start; i < start + size; i++)
        {
            var literal = source[i];
            ref var mark = ref _variables[literal >> 1].Mark;
            var sign = (literal & 1) == 0 ? Mark.Positive : Mark.Negative;
            holds |= IsFact(literal) || (mark != Mark.None && mark != sign);
            if (mark == Mark.None && !IsFact(literal ^ 1))
            {
                mark = sign;
                _scratch.Add(literal);
            }
        }

        Unmark(_scratch);
        return !holds;
    }

    [MethodImpl(Hot.Path)]
    private void AttachScratch(bool isRequired)
    {
        var size = _scratch.Count;
        for (var i = 0; isRequired && size > 1 && i < size; i++)
        {
            Require(_scratch[i]);
        }

        while (_scratch.Count < 2)
        {
            _scratch.Add(Literal.False);
        }

        MoveBestWatchTo(_scratch, 0);
        MoveBestWatchTo(_scratch, 1);
        var clause = Store(_scratch, 0);
        if (size == 1 && Level > 0)
        {
            _units.Add(clause);
        }
        else if (IsFalse(_scratch[1]))
        {
            // It may have been unit since an earlier level. Backjumping can then lose the implication, but never a conflict.
            AssertFirstLiteral(clause);
        }
    }

    [MethodImpl(Hot.Path)]
    private void MoveBestWatchTo(IntList literals, int place)
    {
        for (var i = place + 1; i < literals.Count && IsFalse(literals[place]); i++)
        {
            if (!IsFalse(literals[i]) || _variables[literals[i] >> 1].Level > _variables[literals[place] >> 1].Level)
            {
                (literals[place], literals[i]) = (literals[i], literals[place]);
            }
        }
    }

    [MethodImpl(Hot.Path)]
    private void AssertFirstLiteral(int clause)
    {
        var literal = _arena[clause + Header];
        if (IsFalse(literal))
        {
            RaiseConflict(clause);
        }
        else if (!IsTrue(literal))
        {
            Assign(literal, clause);
        }
    }

    [MethodImpl(Hot.Path)]
    private int Store(IntList literals, int glue)
    {
        var clause = _arena.Count;
        _arena.Add(literals.Count);
        _arena.Add(glue);
        _arena.Add(_conflictCount);
        for (var i = 0; i < literals.Count; i++)
        {
            _arena.Add(literals[i]);
        }

        if (glue > PermanentGlue)
        {
            _learned.Add(clause);
        }

        if (literals[1] != Literal.False)
        {
            Watch(literals[0], clause, literals[1]);
            Watch(literals[1], clause, literals[0]);
        }

        return clause;
    }

    [MethodImpl(Hot.Path)]
    private void Watch(int literal, int clause, int blocker)
    {
        var list = _watchesOf[literal];
        var used = _watches[list + 1];
        if (used == _watches[list])
        {
            var slots = Math.Max(4, 2 * used);
            _watches.Reserve(WatchHeader + slots);
            var moved = _watchesOf[literal] = _watches.Count;
            _watches.Count += WatchHeader + slots;
            _watches[moved] = slots;
            for (var i = WatchHeader; i < WatchHeader + used; i++)
            {
                _watches[moved + i] = _watches[list + i];
            }

            list = moved;
        }

        var watches = _watches.Items;
        watches[list + WatchHeader + used] = clause;
        watches[list + WatchHeader + used + 1] = blocker;
        watches[list + 1] = used + 2;
    }

    [MethodImpl(Hot.Path)]
    private void PropagateClauses()
    {
        while (!InConflict && _propagated < _trail.Count)
        {
            var falsified = _trail[_propagated++] ^ 1;
            if (_watchesOf[falsified] is var list and not 0)
            {
                _budget.Spend(1 + _watches[list + 1] / 2);
                VisitWatches(falsified, list);
            }
        }
    }

    [MethodImpl(Hot.Path)]
    private void VisitWatches(int falsified, int list)
    {
        var values = _values;
        var arena = _arena.Items;
        var watches = _watches.Items;
        int kept = list + WatchHeader, end = kept + watches[list + 1];
        for (var i = kept; i < end; i += 2)
        {
            int clause = watches[i], other = watches[i + 1];
            if (values[other] <= 0 && !InConflict)
            {
                var first = clause + Header;
                other = arena[first] ^ arena[first + 1] ^ falsified;
                if (values[other] <= 0)
                {
                    int candidate = first + 2, last = first + arena[clause];
                    while (candidate < last && values[arena[candidate]] < 0)
                    {
                        candidate++;
                    }

                    if (candidate < last)
                    {
                        arena[first] = other;
                        arena[first + 1] = arena[candidate];
                        arena[candidate] = falsified;
                        Watch(arena[first + 1], clause, other);
                        watches = _watches.Items;
                        continue;
                    }

                    if (values[other] == 0)
                    {
                        Assign(other, clause);
                    }
                    else
                    {
                        RaiseConflict(clause);
                    }
                }
            }

            watches[kept] = clause;
            watches[kept + 1] = other;
            kept += 2;
        }

        watches[list + 1] = kept - list - WatchHeader;
    }

    /// <summary>Drops the less useful half of the learned clauses. Runs at level 0, where no reason is needed.</summary>
    private void ForgetClauses()
    {
        var old = _arena;
        _budget.Spend(old.Count + _variableCount);
        var ranks = new long[_learned.Count];
        for (var i = 0; i < ranks.Length; i++)
        {
            long staleness = _conflictCount - old[_learned[i] + UsedOffset] + 100;
            ranks[i] = Math.Min(staleness * old[_learned[i] + GlueOffset], int.MaxValue) << 32 | (uint)_learned[i];
        }

        Array.Sort(ranks);
        for (var i = ranks.Length / 2; i < ranks.Length; i++)
        {
            old[(int)ranks[i] + GlueOffset] = -1;
        }

        foreach (var list in _watchesOf)
        {
            _watches[list + 1] = 0;
        }

        for (var i = 0; i < _trail.Count; i++)
        {
            _variables[_trail[i] >> 1].Reason = NoReason;
        }

        _arena = new();
        _learned.Clear();
        _learnedLimit += 300;
        for (var clause = 0; clause < old.Count; clause += Header + old[clause])
        {
            if (old[clause + GlueOffset] >= 0 && TrySimplify(old, clause + Header, old[clause]))
            {
                if (_scratch.Count < 2)
                {
                    AddClause(_scratch);
                    continue;
                }

                var copy = Store(_scratch, old[clause + GlueOffset]);
                _arena[copy + UsedOffset] = old[clause + UsedOffset];
            }
        }
    }
}
