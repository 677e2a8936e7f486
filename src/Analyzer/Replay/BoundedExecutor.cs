using VerifyAnalyzer.Analyzer.Conditions.Encoding;
using VerifyAnalyzer.Analyzer.Conditions.Execution;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Replay;

/// <summary>Covers only executions that a replay can follow: loops go round a few times, ranges are short, and unknown code ends a path.</summary>
internal sealed class BoundedExecutor : Executor
{
    /// <summary>Past this much work no loop goes round again.</summary>
    private const long MaxUnrollingWork = 150_000;

    /// <summary>Rounds whose test is constant are cheap, so this many count as one.</summary>
    private const int CertainRoundsToOne = 32;
    private const int MaxConstantRange = 32;
    private const int MaxRange = 5;

    private readonly int _rounds;
    private readonly bool[] _isCarried;
    private readonly bool?[] _roundIsCertain;
    private int _allocations;
    private int _block;

    public BoundedExecutor(Survey survey, Meter meter, int rounds)
        : base(survey, meter, is64Bit: true)
    {
        _rounds = rounds;
        ControlFlow flow = survey.Flow;
        _isCarried = new bool[Temporaries.Length];
        for (int id = 0; id < _isCarried.Length && flow.Loops.Count > 0; id++)
        {
            _isCarried[id] = flow.Innermost(flow.BlockAt(survey.DefinedAt[id]))?.Last < flow.BlockAt(survey.LastUsedAt[id]);
        }

        _roundIsCertain = new bool?[survey.Procedure.Blocks.Count];
        Unroll(survey.Procedure.Blocks);
    }

    /// <summary>Whether more rounds would cover more executions.</summary>
    public bool IsTruncated { get; private set; }

    public Dictionary<Input, Term> Inputs { get; } = [];

    protected override void Branched(Term condition)
    {
        if (Survey.Flow.Innermost(_block) is { } loop)
        {
            _roundIsCertain[loop.Head] ??= condition == Terms.True || condition == Terms.False;
        }
    }

    protected override void Execute(Statement statement, State state)
    {
        switch (statement)
        {
            case Define { Temporary: var temporary } when _isCarried[temporary.Id]:
                state.Carried![temporary.Id] = Sample(temporary, state);
                break;
            case Forget:
                state.HasEnded = true;
                break;
            case Exact exact:
                Assume(state, Condition(exact.Condition, state), exact);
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
            case Unknown or Stamp:
                state.HasEnded = true;
                return Logic.As(temporary.IsBoolean, Logic.Zero);
            case Allocation:
                return Terms.Int(--_allocations);
            case ForAll all:
                return Expand(all, state);
            case Input input:
                return Inputs[input] = base.Sample(temporary, state);
            default:
                return base.Sample(temporary, state);
        }
    }

    protected override Term Apply(Ir.Function function, Term[] arguments, State state)
    {
        if (function.Compute is null)
        {
            Assume(state, Terms.Not(Terms.And(Guards)), null);
        }

        return base.Apply(function, arguments, state);
    }

    protected override State Recall(Snapshot? snapshot, State state) =>
        snapshot is not null && Snapshots.TryGetValue(snapshot, out State? saved) ? saved : state;

    private void Unroll(IReadOnlyList<Block> blocks)
    {
        var arrivals = new List<State>?[blocks.Count];
        int[] rounds = new int[blocks.Count], certainRounds = new int[blocks.Count];
        arrivals[0] = [NewState(Array.IndexOf(_isCarried, true) < 0 ? null : new Slots<Term>(Temporaries.Length))];
        Action<Block, State> jump = (target, state) => (arrivals[target.Index] ??= []).Add(state);
        while (_block <= Survey.Horizon)
        {
            Logic.Meter.Tick();
            State? state = Merge(arrivals[_block]);
            (arrivals[_block], _roundIsCertain[_block]) = (null, null);
            if (state is not null)
            {
                Run(blocks[_block], state, jump);
            }

            int next = _block + 1;
            for (Loop? loop = Survey.Flow.Innermost(_block); loop?.Last == _block && next > _block; loop = loop.Outer)
            {
                int head = loop.Head;
                if (arrivals[head] is not null && Logic.Meter.Used < MaxUnrollingWork
                    && ((_roundIsCertain[head] == true && certainRounds[head]++ < CertainRoundsToOne * _rounds) || rounds[head]++ < _rounds))
                {
                    next = head;
                    continue;
                }

                IsTruncated |= arrivals[head] is not null && Logic.Meter.Used < MaxUnrollingWork;
                (arrivals[head], rounds[head], certainRounds[head]) = (null, 0, 0);
            }

            _block = next;
        }
    }

    private Term Expand(ForAll all, State state)
    {
        Term from = Integer(all.From, state), to = Integer(all.To, state), length = Terms.Subtract(to, from);
        int count = Logic.IsNumber(length) && length.Value.Sign >= 0 && length.Value <= MaxConstantRange
            ? (int)Logic.ValueOf(length)
            : Math.Min(_rounds + 1, MaxRange);
        Term isShort = Logic.LessOrEqual(length, Terms.Int(count));
        IsTruncated |= isShort != Terms.True && count < MaxRange;
        Assume(state, isShort, all);
        var instances = new List<Term>();
        for (int i = 0; i < count && !state.HasEnded; i++)
        {
            Term index = Terms.Add(from, Terms.Int(i)), inRange = Logic.Less(index, to);
            if (inRange != Terms.False)
            {
                Instance instance = RunBody(all, state, index, inRange);
                Assume(state, Terms.Implies(inRange, instance.Assumed), all);
                instances.Add(Terms.Implies(inRange, instance.Holds));
            }
        }

        return Terms.And(instances);
    }
}
