using VerifyAnalyzer.Analyzer.Conditions.Encoding;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Conditions.Execution;

/// <summary>What a loop may write. Where a write's owner is the same in every round, or new in each, other objects keep their contents.</summary>
internal sealed class LoopWrites
{
    private const int MaxSteps = 64;

    private readonly Executor _executor;
    private readonly Survey _survey;
    private readonly State _entry;
    private readonly int _position;
    private readonly HashSet<Variable> _assigned = [];
    private readonly List<Site> _sites = [];
    private readonly bool[] _isWritten;
    private int _steps;

    public LoopWrites(Executor executor, Loop loop, State entry)
    {
        (_executor, _survey, _entry) = (executor, executor.Survey, entry);
        _position = _survey.Flow.Start(loop.Head);
        _isWritten = new bool[executor.Layout.Regions.Count];
        var saved = new HashSet<Snapshot>();
        foreach (Block block in loop.Body)
        {
            executor.Logic.Meter.Tick(block.Statements.Count);
            block.Statements.ForEach(statement => Note(statement, saved));
        }

        foreach (Site site in _sites)
        {
            executor.Logic.Meter.Tick(site.Effects.Count);
            bool setsUpNewObject = site.Initializes && site.Owner is Temporary { Definition: Allocation } made && IsInside(made);
            site.Effects.ForEach(effect => _isWritten[effect.Slot] |= !setsUpNewObject);
        }
    }

    public List<Variable> Variables { get; } = [];

    public bool RestoresEarlierState { get; private set; }

    public List<Write> HeapWrites()
    {
        var writes = new List<Write>();
        var seen = new HashSet<Write>();
        foreach (Site site in _sites)
        {
            _steps = 0;
            Expr? owner = site.Owner is null ? null : Origin(site.Owner);
            bool isNew = owner is Temporary { Definition: Allocation } allocation && IsInside(allocation);
            Term? same = owner is null || isNew ? null : Unchanging(owner);
            List<long> objects = owner is null || isNew || same is not null ? [] : _executor.Escapes.PrivateObjects(owner, _position);
            foreach (Effect effect in site.Effects)
            {
                // Objects of earlier rounds need no forgetting: no version of the heap from before the loop says anything of them.
                if (effect.Slot == Procedure.Lengths || (isNew && (effect.Extent <= Extent.Owner || site.Initializes)))
                {
                    continue;
                }

                Add(effect, same, site);
                objects.ForEach(number => Add(effect, _executor.Terms.Int(number), site));
            }
        }

        return writes;

        void Add(Effect effect, Term? owner, Site site)
        {
            if (seen.Add(new Write(effect, owner, null)))
            {
                writes.Add(new Write(effect, owner is null ? null : _executor.Logic.AsInt(owner), site.Cause));
            }
        }
    }

    private void Note(Statement statement, HashSet<Snapshot> saved)
    {
        switch (statement)
        {
            case Assign assign when _assigned.Add(assign.Variable):
                Variables.Add(assign.Variable);
                break;
            case Store store:
                _sites.Add(new Site(_executor.Layout.EffectsOf(store.Region), store.Owner, null, store.Initializes));
                break;
            case Copy copy:
                _sites.Add(new Site(_executor.Layout.EffectsOf(copy.Region), copy.Owner, null, false));
                break;
            case Forget forget:
                _sites.Add(new Site(_executor.Layout.EffectsOf(forget), forget.Owner, forget.Cause, false));
                break;
            case Save save:
                saved.Add(save.Snapshot);
                break;
            case Restore restore:
                RestoresEarlierState |= !saved.Contains(restore.Snapshot);
                break;
        }
    }

    private bool IsInside(Temporary temporary) => _survey.DefinedAt[temporary.Id] > _position;

    /// <summary>Looks through the loop's temporaries, and through variables whose only assignment comes earlier in the same round.</summary>
    private Expr Origin(Expr expr)
    {
        while (expr is Temporary temporary && IsInside(temporary) && _steps++ < MaxSteps)
        {
            if (temporary.Definition is not Sampled)
            {
                expr = temporary.Definition;
            }
            else if (temporary.Definition is Load { Variable.Id: var id } && _survey.Assignments[id] is { Count: 1 } values
                && _survey.AssignedAt[id] > _position && _survey.Flow.Dominates(_survey.AssignedAt[id], _survey.DefinedAt[temporary.Id]))
            {
                expr = values[0];
            }
            else
            {
                break;
            }
        }

        return expr;
    }

    /// <summary>The value, if it is the same in every round.</summary>
    private Term? Unchanging(Expr expr) => _steps++ > MaxSteps ? null : Origin(expr) switch
    {
        Temporary temporary when IsInside(temporary) => temporary.Definition switch
        {
            Load load when !_assigned.Contains(load.Variable) => _executor.ValueOf(_entry, load.Variable),
            Read { At: null } read when !_isWritten[read.Region.Id] && Unchanging([read.Owner, read.Index]) is { } place =>
                _executor.Read(_entry, read.Region, place[0], place[1]),
            _ => null,
        },
        Operation operation => Unchanging(operation.Operands) is { } operands ? _executor.Operate(operation, operands, null) : null,
        Application => null,
        var other => _executor.Evaluate(other, _entry),
    };

    private Term[]? Unchanging(Expr[] operands) =>
        Array.ConvertAll(operands, Unchanging) is var terms && Array.TrueForAll(terms, term => term is not null) ? (Term[])terms! : null;

    /// <summary>A null owner is any that has escaped; a null cause is the loop itself.</summary>
    internal sealed record Write(Effect Effect, Term? Owner, Cause? Cause);

    private sealed record Site(List<Effect> Effects, Expr? Owner, Cause? Cause, bool Initializes);
}
