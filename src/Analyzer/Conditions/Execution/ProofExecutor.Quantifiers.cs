using VerifyAnalyzer.Analyzer.Conditions.Encoding;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Conditions.Execution;

/// <summary>A quantifier where it stands, with the term or state of each temporary and snapshot that it mentions. One that has none is arbitrary.</summary>
internal sealed record QuantifierSite(ForAll All, object[] Mentioned, object?[] Captured, State State, int Position);

internal sealed partial class ProofExecutor
{
    private readonly Dictionary<ForAll, HashSet<object>> _mentions = [];

    /// <summary>Of the quantifiers that are inside no other, by atom.</summary>
    public Dictionary<Term, QuantifierSite> QuantifierSites { get; } = [];

    public bool IsSavedBefore(Snapshot snapshot, CutLoop loop) => _savedAt.TryGetValue(snapshot, out int position) && position < loop.Position;

    // Bodies run only once the procedure has, so each may overwrite the tables with what it captured.
    public Instance Instantiate(QuantifierSite site, Term index, Term inRange)
    {
        for (int i = 0; i < site.Mentioned.Length; i++)
        {
            if (site.Mentioned[i] is Temporary temporary)
            {
                Temporaries[temporary.Id] = (Term?)site.Captured[i];
            }
            else if (site.Captured[i] is State saved)
            {
                Snapshots[(Snapshot)site.Mentioned[i]] = saved;
            }
            else
            {
                Snapshots.Remove((Snapshot)site.Mentioned[i]);
            }
        }

        Position = site.Position;
        return RunBody(site.All, site.State, index, inRange);
    }

    private Term Quantify(ForAll all, State state)
    {
        Term from = Integer(all.From, state), to = Integer(all.To, state);
        if (Logic.LessOrEqual(to, from) == Terms.True)
        {
            return Terms.True;
        }

        object[] mentioned = [.. Mentions(all)];
        object?[] captured = Array.ConvertAll<object, object?>(
            mentioned, item => item is Temporary temporary ? Temporaries[temporary.Id] : Snapshots.TryGetValue((Snapshot)item, out State? saved) ? saved : null);
        var site = new QuantifierSite(all, mentioned, captured, state.Copy(), Position);
        Term atom = Logic.Atom("forall", isBoolean: true, new Cause(CauseKind.Quantifier)), reached = Logic.Atom("reached", isBoolean: true);
        Logic.NoteOn(atom).Quantifier = new Quantifier(Logic, from, to, index => Instantiate(site, index, Logic.NoteOn(atom).Quantifier!.InRange(index))) { Atom = atom, Reached = reached };
        Logic.NoteOn(atom).Links = [reached];
        Assume(state, reached, all);
        if (!_inQuantifier)
        {
            QuantifierSites[atom] = site;
        }

        return atom;
    }

    /// <summary>The temporaries and snapshots that a quantifier uses.</summary>
    private HashSet<object> Mentions(ForAll all)
    {
        if (!_mentions.TryGetValue(all, out HashSet<object>? found))
        {
            _mentions[all] = found = [];
            IrWalk.Visit(all, statement => Add((statement as Restore)?.Snapshot), expr => Add(expr as Temporary ?? (object?)(expr as Read)?.At ?? (expr as Stamp)?.At));
        }

        return found;

        void Add(object? item)
        {
            if (item is not null)
            {
                found.Add(item);
            }
        }
    }
}
