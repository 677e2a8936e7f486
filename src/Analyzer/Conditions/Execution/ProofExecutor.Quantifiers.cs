using VerifyAnalyzer.Analyzer.Conditions.Encoding;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Conditions.Execution;

internal sealed partial class ProofExecutor
{
    private readonly Dictionary<ForAll, HashSet<object>> _mentions = [];

    // Bodies run only once the procedure has, so each may overwrite the tables with what it captured.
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
        State before = state.Copy();
        int position = Position;
        Term atom = Logic.Atom("forall", isBoolean: true, new Cause(CauseKind.Quantifier)), reached = Logic.Atom("reached", isBoolean: true);
        Logic.NoteOn(atom).Quantifier = new Quantifier(Logic, from, to, Instantiate) { Atom = atom, Reached = reached };
        Logic.NoteOn(atom).Links = [reached];
        Assume(state, reached, all);
        return atom;

        Instance Instantiate(Term index)
        {
            for (int i = 0; i < mentioned.Length; i++)
            {
                if (mentioned[i] is Temporary temporary)
                {
                    Temporaries[temporary.Id] = (Term?)captured[i];
                }
                else if (captured[i] is State saved)
                {
                    Snapshots[(Snapshot)mentioned[i]] = saved;
                }
                else
                {
                    Snapshots.Remove((Snapshot)mentioned[i]);
                }
            }

            Position = position;
            return RunBody(all, before, index, Logic.NoteOn(atom).Quantifier!.InRange(index));
        }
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
