using System.Numerics;
using VerifyAnalyzer.Analyzer.Conditions.Encoding;
using VerifyAnalyzer.Analyzer.Conditions.Execution;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Inference;

/// <summary>
/// Candidate invariants of one loop, from a quantifier that stands after its head: the same body, over the part of the range that a counter
/// has passed. Each is a function of the loop's state alone: it reads that state, terms that are fixed in the loop, and arbitrary values.
/// </summary>
internal sealed class QuantifiedGuesses(ProofExecutor execution, Ages ages, CutLoop loop, QuantifierSite site, Quantifier wanted)
{
    private readonly Logic _logic = execution.Logic;

    public IEnumerable<Func<State, Term>> All()
    {
        TermFactory terms = _logic.Terms;
        List<Func<State, Term>> claims = [.. PassedRanges().Select(range => Over(range.From, range.To))];
        if (Follow(wanted.From) is { } from && (Follow(wanted.To) ?? FollowPlace(wanted.To)) is { } to)
        {
            Func<State, Term> whole = Over(from, to);
            claims.AddRange([whole, state => terms.Not(whole(state))]);
        }

        // A flag may say whether the search has succeeded.
        return claims.Concat(
            from flag in loop.Assigned
            where flag.Domain.IsBoolean
            from value in new[] { terms.True, terms.False }
            from claim in claims
            select new Func<State, Term>(state => terms.Implies(_logic.Equal(execution.ValueOf(state, flag), value), claim(state))));
    }

    private IEnumerable<(Func<State, Term> From, Func<State, Term> To)> PassedRanges()
    {
        TermFactory terms = _logic.Terms;
        foreach (Variable counter in loop.Assigned.Where(variable => variable.Domain.IsIntegral))
        {
            Term step = terms.Subtract(_logic.WithoutInnerWraps(execution.ValueOf(loop.Back!, counter), BigInteger.One << 32), execution.ValueOf(loop.Head, counter));
            bool rises = step == _logic.One;
            Term start = rises ? wanted.From : wanted.To;
            if ((!rises && step != terms.Int(-1)) || !ages.IsFixedIn(loop, start))
            {
                continue;
            }

            // The moving end is at the counter, or as far from it as makes the range empty at first.
            foreach (Term offset in new[] { rises ? _logic.Zero : _logic.One, terms.Subtract(start, execution.ValueOf(loop.Entry, counter)) }.Distinct())
            {
                Func<State, Term> still = _ => start, moving = state => terms.Add(execution.ValueOf(state, counter), offset);
                yield return rises ? (still, moving) : (moving, still);
            }
        }
    }

    /// <summary>What a term from after the head stands for in any round: itself, or the variable that it is the value of. Null if neither.</summary>
    private Func<State, Term>? Follow(Term? term) =>
        term is null ? null
        : ages.IsFixedIn(loop, term) ? _ => term
        : loop.Assigned.Find(variable => execution.ValueOf(loop.Head, variable) == term) is { } variable ? state => execution.ValueOf(state, variable)
        : null;

    /// <summary>The same for the value of a place that stays where it is, such as a list's count.</summary>
    private Func<State, Term>? FollowPlace(Term term) => execution.Places
        .Where(place => place.Region.Kind == RegionKind.Field && ages.IsFixedIn(loop, place.Owner))
        .Select(place => new Func<State, Term>(state => execution.Read(state, place.Region, place.Owner, _logic.Zero)))
        .FirstOrDefault(read => read(loop.Head) == term);

    private Func<State, Term> Over(Func<State, Term> from, Func<State, Term> to)
    {
        var stated = new Dictionary<State, Term>();
        return state => stated.TryGetValue(state, out Term? known) ? known : stated[state] = Quantify(from(state), to(state), MovedTo(state));
    }

    private QuantifierSite MovedTo(State round)
    {
        State state = round.Copy();
        foreach (Variable variable in execution.Survey.Variables.OfType<Variable>())
        {
            _logic.Meter.Tick();
            if (!loop.Assigned.Contains(variable) && Follow(site.State.Variables[variable.Id]) is { } value)
            {
                state.Variables[variable.Id] = value(round);
            }
        }

        return site with
        {
            State = state,
            Captured = [.. site.Captured.Select((captured, i) =>
                site.Mentioned[i] is Snapshot snapshot ? (execution.IsSavedBefore(snapshot, loop) ? captured : null) : Follow((Term?)captured)?.Invoke(round))],
        };
    }

    private Term Quantify(Term from, Term to, QuantifierSite moved)
    {
        TermFactory terms = _logic.Terms;
        if (_logic.LessOrEqual(to, from) == terms.True)
        {
            return terms.True;
        }

        Term atom = _logic.Atom("forall", isBoolean: true, new Cause(CauseKind.Quantifier));
        _logic.NoteOn(atom).Quantifier = new Quantifier(_logic, from, to, At) { Atom = atom, Reached = terms.True };
        return atom;

        // What the body assumes is known to be true only where it was written, so here it is a premise.
        Instance At(Term index)
        {
            Term inRange = _logic.NoteOn(atom).Quantifier!.InRange(index);
            Instance body = execution.Instantiate(moved, index, inRange);
            return new Instance(inRange, terms.Implies(body.Assumed, body.Holds));
        }
    }
}
