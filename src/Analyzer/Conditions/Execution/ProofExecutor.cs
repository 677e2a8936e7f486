using VerifyAnalyzer.Analyzer.Conditions.Encoding;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Replay;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Conditions.Execution;

/// <summary>An assumption that a user wrote, with the path before it.</summary>
internal sealed record Assumption(object Site, PathCondition Path, Term Condition);

/// <summary>A <see cref="Probe"/> as some executions reach it.</summary>
internal sealed record Observation(object Site, PathCondition Path, Term[] Values);

internal sealed record Place(Region Region, Term Owner, Term Index);

/// <summary>Covers every execution: each loop is cut at its head, and unknown code gives arbitrary values.</summary>
internal sealed partial class ProofExecutor : Executor
{
    private readonly HashSet<Place> _placesSeen = [];

    /// <summary>Set once the procedure has run: from then on only the bodies of quantifiers do.</summary>
    private readonly bool _inQuantifier;

    public ProofExecutor(Survey survey, Meter meter)
        : base(survey, meter, is64Bit: false)
    {
        IReadOnlyList<Block> blocks = survey.Procedure.Blocks;
        var arrivals = new List<State>?[blocks.Count];
        var returns = new List<State>?[blocks.Count];
        arrivals[0] = [NewState()];
        int current = 0;
        Action<Block, State> jump = (target, state) => ((target.Index > current ? arrivals : returns)[target.Index] ??= []).Add(state);
        for (; current <= survey.Horizon; current++)
        {
            // What a merge makes belongs to the time before the block, which matters if it heads a loop.
            Logic.Now = Position = Math.Max(survey.Flow.Start(current) - 1, 0);
            State? state = Merge(arrivals[current]);
            arrivals[current] = null;
            Logic.Now = Position = survey.Flow.Start(current);
            if (survey.Flow.HeadedBy(current) is { } loop)
            {
                state = loop.HasSideEntry ? Restart(loop) : state is null ? null : Cut(loop, state);
            }

            if (state is not null)
            {
                Run(blocks[current], state, jump);
            }
        }

        Logic.Now = Position = survey.Flow.End;
        Loops.ForEach(cut => cut.Back = Merge(returns[cut.Loop.Head]));
        _inQuantifier = true;
    }

    public List<CutLoop> Loops { get; } = [];

    public List<Assumption> Assumptions { get; } = [];

    public List<Observation> Observations { get; } = [];

    /// <summary>The places read outside quantifiers, in order.</summary>
    public List<Place> Places { get; } = [];

    protected override bool PathsMayOverlap => Survey.Flow.HasSideEntries && !_inQuantifier;

    protected override void Execute(Statement statement, State state)
    {
        switch (statement)
        {
            case Forget forget:
                Term? owner = forget.Owner is null ? null : Integer(forget.Owner, state);
                Term? index = forget.Index is null ? null : Integer(forget.Index, state);
                Term? count = forget.Count is null ? null : Integer(forget.Count, state);
                foreach (Effect effect in Layout.EffectsOf(forget))
                {
                    Forget(state, effect, forget.Cause, owner, count is null ? null : index, count);
                }

                break;
            case Assume { Site: { } site } assume when !_inQuantifier:
                Term condition = Condition(assume.Condition, state);
                Assumptions.Add(new Assumption(site, state.Path, condition));
                Assume(state, condition, assume);
                break;
            case Save save:
                _savedAt[save.Snapshot] = Position;
                base.Execute(save, state);
                break;
            case Probe probe when !_inQuantifier:
                Term[] values = Array.ConvertAll(probe.Values, value => Evaluate(value, state));
                Observations.Add(new Observation(probe.Site, state.Path, values));
                break;
            default:
                base.Execute(statement, state);
                break;
        }
    }

    protected override Term Sample(Temporary temporary, State state)
    {
        switch (temporary.Definition)
        {
            case Unknown unknown:
                return Values.Fresh(unknown.Cause.Subject ?? "unknown", unknown.Domain, unknown.Cause, Escapes.Floor(Position));
            case Allocation when _inQuantifier:
                Term some = Logic.Atom("new", isBoolean: false);
                Logic.SetRange(some, new Interval(null, -1));
                return some;
            case Allocation:
                Term allocated = Terms.Int(Escapes.NumberOf(temporary));
                Logic.NoteOn(allocated).Born = Position;
                return allocated;
            case Stamp stamp:
                return Heap.Read(Recall(stamp.At, state), Layout.SlotOf(stamp), stamp.Owner is null ? Logic.Zero : Integer(stamp.Owner, state), Logic.Zero);
            case ForAll all:
                return Quantify(all, state);
            case Read read:
                var place = new Place(read.Region, Integer(read.Owner, state), Integer(read.Index, state));
                if (!_inQuantifier && Survey.Flow.Loops.Count > 0 && _placesSeen.Add(place))
                {
                    Places.Add(place);
                }

                return HasEscaped(Read(Recall(read.At, state), read.Region, place.Owner, place.Index), read.Region.Domain, state);
            default:
                return base.Sample(temporary, state);
        }
    }

    protected override Term Apply(Ir.Function function, Term[] arguments, State state) =>
        HasEscaped(base.Apply(function, arguments, state), function.Result, state);

    protected override State Recall(Snapshot? snapshot, State state) =>
        snapshot is null ? state : Snapshots.TryGetValue(snapshot, out State? saved) ? saved : Anything(new Cause(CauseKind.Loop));

    protected override void Overlap(State state, Region region, Term owner, Term index, Term? count, bool initializes)
    {
        bool isPrivate = Logic.Range(owner).Max < Escapes.Floor(Position);
        foreach (Effect effect in Layout.EffectsOf(region))
        {
            bool isSpared = effect.Extent switch
            {
                Extent.Place => effect.Slot == region.Id,
                Extent.Escaped => initializes || (isPrivate && effect.Slot < Survey.IsRead.Length && !region.SamePlace.Contains(Layout.Regions[effect.Slot])),
                Extent.Everything => initializes,
                _ => false,
            };
            if (!isSpared)
            {
                Forget(state, effect, new Cause(CauseKind.Inputs), owner, index, count);
            }
        }
    }

    private void Forget(State state, Effect effect, Cause cause, Term? owner, Term? index = null, Term? count = null)
    {
        Logic.Meter.Tick();
        Region region = Layout.Regions[effect.Slot];
        if (owner is not null && effect.Extent != Extent.Everything)
        {
            bool isPlace = effect.Extent == Extent.Place && region.Kind == RegionKind.Elements;
            state.Heap[effect.Slot] = new HeapVersion(region, Heap.Version(state, effect.Slot), Position)
            {
                Owner = owner,
                Index = isPlace ? index : null,
                Count = count,
                Cause = cause,
            };
        }

        if (owner is null || effect.Extent >= Extent.Escaped)
        {
            bool spares = effect.Extent != Extent.Everything && Survey.Allocations.Count > 0;
            state.Heap[effect.Slot] = new HeapVersion(region, spares ? Heap.Version(state, effect.Slot) : null, Position) { SparesPrivate = spares, Cause = cause };
        }
    }

    /// <summary>Assumes that a value from the heap or from a function holds no object that is private or yet to be allocated.</summary>
    private Term HasEscaped(Term value, Domain domain, State state)
    {
        if (Survey.Allocations.Count > 0 && IrWalk.MayHoldReferences(domain))
        {
            Term floor = Terms.Int(Escapes.Floor(Position));
            Term escaped = Values.AllReferences(value, domain, reference => Logic.LessOrEqual(floor, reference));
            Assume(state, Terms.Implies(Terms.And(Guards), escaped), null);
        }

        return value;
    }
}
