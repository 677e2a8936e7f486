using VerifyAnalyzer.Analyzer.Conditions.Encoding;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Conditions.Execution;

/// <summary>A check as some executions reach it.</summary>
internal sealed record ReachedCheck(Claim Claim, PathCondition Path, Term Condition);

/// <summary>
/// Symbolic execution in block order, merging the states that meet, so that terms grow in proportion to the code.
/// Subclasses say what becomes of loops, quantifiers and unknown code.
/// </summary>
internal abstract partial class Executor
{
    private readonly Term?[] _unassigned;

    protected Executor(Survey survey, Meter meter, bool is64Bit)
    {
        Survey = survey;
        Logic = new Logic(meter);
        Escapes = new Escapes(survey);
        Layout = new HeapSlots(survey);
        Values = new Values(Logic, is64Bit ? Terms.True : Terms.Variable("is64Bit", Terms.BoolSort));
        Arithmetic = new Arithmetic(Logic);
        Heap = new Heap(Logic, Values, Layout.Regions, Escapes);
        Strings = new Strings(Logic, Heap);
        Temporaries = new Term?[survey.Procedure.TemporaryCount];
        _unassigned = new Term?[survey.Procedure.VariableCount];
    }

    public Survey Survey { get; }

    public Logic Logic { get; }

    public TermFactory Terms => Logic.Terms;

    public Escapes Escapes { get; }

    public HeapSlots Layout { get; }

    public Values Values { get; }

    public Arithmetic Arithmetic { get; }

    public Heap Heap { get; }

    public Strings Strings { get; }

    /// <summary>In the order of execution. A check that is plainly never reached has none.</summary>
    public List<ReachedCheck> Checks { get; } = [];

    protected Term?[] Temporaries { get; }

    protected Dictionary<Snapshot, State> Snapshots { get; } = [];

    /// <summary>The position of the statement at hand; in a quantifier's body, that of the quantifier.</summary>
    protected int Position { get; set; }

    /// <summary>Whether two paths that meet may both hold, so that only a new atom can choose between them.</summary>
    protected virtual bool PathsMayOverlap => false;

    public Term ValueOf(State state, Variable variable) => state.Variables[variable.Id] ?? Unassigned(variable.Id);

    public void Assume(State state, Term condition, object? origin, bool isBranch = false)
    {
        PathCondition? path = state.Path.And(Terms, condition, origin, isBranch);
        state.Path = path ?? state.Path;
        state.HasEnded |= path is null;
    }

    protected State NewState(Slots<Term>? carried = null) =>
        new(PathCondition.Start(Terms), new Slots<Term>(_unassigned.Length), new Slots<HeapVersion>(Layout.Regions.Count), carried);

    /// <summary>Runs a block and hands each state that leaves it to the block that it goes to.</summary>
    [MethodImpl(Hot.Path)]
    protected void Run(Block block, State state, Action<Block, State> jump, bool isTopLevel = true)
    {
        for (int i = 0; i <= block.Statements.Count && !state.HasEnded; i++)
        {
            Logic.Meter.Tick(10);
            if (isTopLevel)
            {
                Logic.Now = Position = Survey.Flow.Start(block.Index) + 1 + i;
            }

            if (i < block.Statements.Count)
            {
                Execute(block.Statements[i], state);
            }
        }

        if (block.Condition is not null && !state.HasEnded)
        {
            Term condition = Condition(block.Condition, state);
            if (!state.HasEnded && condition != Terms.True && block.Otherwise is not null)
            {
                State other = state.Copy();
                Assume(other, Terms.Not(condition), block, isBranch: true);
                Leave(block.Otherwise, other);
            }

            Assume(state, condition, block, isBranch: true);
            if (isTopLevel)
            {
                Branched(condition);
            }
        }

        Leave(block.Next, state);

        void Leave(Block? target, State leaving)
        {
            if (target is not null && !leaving.HasEnded)
            {
                jump(target, leaving);
            }
        }
    }

    /// <summary>Runs a quantifier's body in a copy of the state. Its path starts anew, from the index being in range.</summary>
    protected Instance RunBody(ForAll all, State outer, Term index, Term inRange)
    {
        State? state = outer.Copy();
        state.Path = PathCondition.Start(Terms);
        state.Variables[all.Index.Id] = index;
        Assume(state, inRange, all);
        var arrivals = new List<State>?[all.Body.Count + 1];
        arrivals[0] = [state];
        for (int i = 0; i < all.Body.Count; i++)
        {
            if ((state = Merge(arrivals[i])) is not null)
            {
                Run(all.Body[i], state, (target, leaving) => (arrivals[target.Index] ??= []).Add(leaving), isTopLevel: false);
            }
        }

        Term holds = state is { HasEnded: false } ? Condition(all.Holds, state) : Terms.True;
        return new Instance(state is { HasEnded: false } ? Terms.And(state.Path.Conjuncts()) : Terms.False, holds);
    }

    /// <summary>One state for all. The latest arrivals share the most, so they are merged first.</summary>
    protected State? Merge(List<State>? states)
    {
        State? merged = null;
        for (int i = (states?.Count ?? 0) - 1; i >= 0; i--)
        {
            merged = merged is null ? states![i] : Merge(merged, states![i]);
        }

        return merged;
    }

    protected virtual void Branched(Term condition)
    {
    }

    protected virtual void Execute(Statement statement, State state)
    {
        switch (statement)
        {
            case Define define:
                Temporaries[define.Temporary.Id] = Sample(define.Temporary, state);
                break;
            case Assign assign:
                state.Variables[assign.Variable.Id] = Logic.As(assign.Variable.Domain.IsBoolean, Evaluate(assign.Value, state));
                break;
            case Store store:
                Write(store, state);
                break;
            case Copy copy:
                Write(copy, state);
                break;
            case Assume assume:
                Assume(state, Condition(assume.Condition, state), assume);
                break;
            case Check check:
                Term condition = Condition(check.Condition, state);
                if (!state.HasEnded)
                {
                    Checks.Add(new ReachedCheck(check.Claim, state.Path, condition));
                }

                Assume(state, condition, check);
                break;
            case Save save:
                Snapshots[save.Snapshot] = state.Copy();
                break;
            case Restore restore:
                State saved = Recall(restore.Snapshot, state);
                (state.Variables, state.Heap) = (saved.Variables.Copy(), saved.Heap.Copy());
                break;
        }
    }

    /// <summary>The state at a snapshot, or the present one for none.</summary>
    protected abstract State Recall(Snapshot? snapshot, State state);

    /// <summary>What a write does to the regions that overlap its own.</summary>
    protected virtual void Overlap(State state, Region region, Term owner, Term index, Term? count, bool initializes)
    {
    }

    private void Write(Store store, State state)
    {
        Term owner = Integer(store.Owner, state), index = Integer(store.Index, state);
        Term value = Logic.As(store.Region.Domain.IsBoolean, Evaluate(store.Value, state));
        Term? count = store.Count is null ? null : Integer(store.Count, state);
        Overlap(state, store.Region, owner, index, count, store.Initializes);
        state.Heap[store.Region.Id] = new HeapVersion(store.Region, Heap.Version(state, store.Region.Id), Position)
        {
            Owner = owner,
            Index = index,
            Count = count,
            Value = value,
        };
    }

    private void Write(Copy copy, State state)
    {
        Term owner = Integer(copy.Owner, state), index = Integer(copy.Index, state), count = Integer(copy.Count, state);
        HeapVersion source = Heap.Version(Recall(copy.Source.At, state), copy.Source.Region.Id);
        Overlap(state, copy.Region, owner, index, count, initializes: false);
        state.Heap[copy.Region.Id] = new HeapVersion(copy.Region, Heap.Version(state, copy.Region.Id), Position)
        {
            Owner = owner,
            Index = index,
            Count = count,
            Source = source,
            SourceOwner = Integer(copy.Source.Owner, state),
            SourceIndex = Integer(copy.Source.Index, state),
        };
    }

    private Term Unassigned(int id)
    {
        Variable? variable = Survey.Variables[id];
        return _unassigned[id] ??= Values.Fresh(variable?.Name ?? "unassigned", variable?.Domain ?? Domain.Unbounded, null, null);
    }

    private State Merge(State first, State second)
    {
        PathCondition? common = PathCondition.Common(first.Path, second.Path);
        List<PathCondition> left = first.Path.Since(common), right = second.Path.Since(common);
        Logic.Meter.Tick(left.Count + right.Count);
        List<Term> leftGuards = Guards(left), rightGuards = Guards(right);
        Term leftHolds = Terms.And(left.ConvertAll(step => step.Conjunct)), rightHolds = Terms.And(right.ConvertAll(step => step.Conjunct));
        Term isFirst = PathsMayOverlap ? Logic.Atom("path", isBoolean: true)
            : leftGuards.Count > 0 && rightGuards.Count > 0 && leftGuards[0] == Terms.Not(rightGuards[0]) ? leftGuards[0]
            : Terms.And(leftGuards);
        Term either = PathsMayOverlap ? Terms.Ite(isFirst, leftHolds, rightHolds) : Terms.Or(leftHolds, rightHolds);
        Term guard = Terms.Or(Terms.And(leftGuards), Terms.And(rightGuards));
        first.Path = either == Terms.True && common is not null ? common
            : new PathCondition(common, either, guard == Terms.True ? null : guard, new PathCondition.Junction(first.Path, second.Path));
        first.Variables.Merge(second.Variables, (id, a, b) => Choose(a ?? Unassigned(id), b ?? Unassigned(id)));
        first.Carried?.Merge(second.Carried!, (_, a, b) => a is null || b is null ? a ?? b : Choose(a, b));
        first.Heap.Merge(second.Heap, (slot, a, b) =>
            new HeapVersion(Layout.Regions[slot], b ?? Heap.Initial(slot), Position) { Condition = isFirst, Source = a ?? Heap.Initial(slot) });
        return first;

        Term Choose(Term a, Term b)
        {
            Logic.Meter.Tick(4);
            return Logic.Ite(isFirst, a, b);
        }

        static List<Term> Guards(List<PathCondition> steps) => steps.FindAll(step => step.Guard is not null).ConvertAll(step => step.Guard!);
    }
}
