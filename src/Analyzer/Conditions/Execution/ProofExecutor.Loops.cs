using VerifyAnalyzer.Analyzer.Conditions.Encoding;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Conditions.Execution;

internal sealed partial class ProofExecutor
{
    private readonly Dictionary<Snapshot, int> _savedAt = [];

    private Cause CauseOf(Loop loop) => Survey.Procedure.Blocks[loop.Head].Loop ?? new Cause(CauseKind.Loop);

    /// <summary>Makes arbitrary whatever an earlier round may have written.</summary>
    private State Cut(Loop loop, State entry)
    {
        Cause cause = CauseOf(loop);
        var writes = new LoopWrites(this, loop, entry);
        State head = writes.RestoresEarlierState ? Anything(cause) : entry.Copy();
        head.Path = entry.Path;
        if (!writes.RestoresEarlierState)
        {
            writes.Variables.ForEach(variable => head.Variables[variable.Id] = Arbitrary(variable, cause, head));
            foreach (LoopWrites.Write write in writes.HeapWrites())
            {
                Forget(head, write.Effect, write.Cause ?? cause, write.Owner);
            }
        }

        Term invariant = Logic.Atom("invariant", isBoolean: true);
        Assume(head, invariant, loop);
        Loops.Add(new CutLoop(loop, Position, invariant, writes.Variables, entry, head.Copy()));
        return head;
    }

    // Objects of earlier rounds count as escaped, which leaves only those from before the loop to be named.
    private Term Arbitrary(Variable variable, Cause cause, State head)
    {
        long floor = Escapes.Floor(Position);
        List<long> objects = IrWalk.MayHoldReferences(variable.Domain) ? Escapes.PrivateObjects(new Load(variable), Position) : [];
        Logic.Meter.Tick(10 + objects.Count);
        Term value = Values.Fresh(variable.Name, variable.Domain, cause, objects.Count == 0 ? floor : null);
        if (objects.Count > 0)
        {
            Assume(head, Values.AllReferences(value, variable.Domain, IsPossible), null);
        }

        return value;

        Term IsPossible(Term reference) =>
            Terms.Or(Terms.LessOrEqual(Terms.Int(floor), reference), Terms.Or(objects.ConvertAll(number => Terms.Equal(reference, Terms.Int(number)))));
    }

    /// <summary>A loop that can be entered from the side: nothing is known at its head but what was defined before all loops around it.</summary>
    private State Restart(Loop loop)
    {
        Loop outermost = loop;
        while (outermost.Outer is not null)
        {
            outermost = outermost.Outer;
        }

        int start = Survey.Flow.Start(outermost.Head);
        Logic.Meter.Tick(Temporaries.Length);
        for (int id = 0; id < Temporaries.Length; id++)
        {
            Temporaries[id] = Survey.DefinedAt[id] < start ? Temporaries[id] : null;
        }

        foreach (KeyValuePair<Snapshot, int> saved in _savedAt)
        {
            if (saved.Value >= start)
            {
                Snapshots.Remove(saved.Key);
            }
        }

        State state = Anything(CauseOf(loop));
        state.Path = new PathCondition(null, Logic.Atom("entered", isBoolean: true, CauseOf(loop)), null, loop);
        return state;
    }

    private State Anything(Cause cause)
    {
        State state = NewState();
        Logic.Meter.Tick(10 * Survey.Variables.Length);
        foreach (Variable? variable in Survey.Variables)
        {
            if (variable is not null)
            {
                state.Variables[variable.Id] = Values.Fresh(variable.Name, variable.Domain, cause, null);
            }
        }

        for (int slot = 0; slot < Layout.Regions.Count; slot++)
        {
            Forget(state, new Effect(slot, Extent.Everything), cause, null);
        }

        return state;
    }
}
