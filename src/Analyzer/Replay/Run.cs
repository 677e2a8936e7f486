using System.Numerics;
using VerifyAnalyzer.Analyzer.Ir;

namespace VerifyAnalyzer.Analyzer.Replay;

/// <summary>Executes a procedure on numbers, exactly. It stops wherever the course of the run depends on something that is not known.</summary>
internal sealed partial class Run(Procedure procedure, EntryState entry, long maxSteps, CancellationToken cancellation) : Failure
{
    private readonly Value?[] _temporaries = new Value?[procedure.TemporaryCount];
    private readonly Memory _memory = new(entry);
    private readonly Dictionary<Snapshot, Saved> _snapshots = [];
    private readonly HashSet<Field> _projected = [];
    private Value?[] _variables = new Value?[procedure.VariableCount];
    private BigInteger[] _arguments = [];
    private Claim? _failed;
    private object? _overflow;
    private object? _overflowOfBranch;
    private long _nextAllocation = -1;
    private long _steps;
    private bool _hasStopped;

    public long Steps => _steps + (_memory.Work / 8);

    public override Claim Claim => _failed!;

    public override IReadOnlyList<BigInteger> Arguments => _arguments;

    public override IReadOnlyList<EntryRead> Reads => _memory.Reads;

    public override object? Overflow => _overflow;

    /// <summary>True if the run reaches a check and finds it false.</summary>
    public bool Fails()
    {
        Execute(procedure.Blocks[0]);
        return _failed is not null;
    }

    public override BigInteger Project(Domain domain, BigInteger handle, int field) => entry.Project(domain, handle, field)?.Number ?? BigInteger.Zero;

    public override bool WasProjected(BigInteger handle, int field) => _projected.Contains(new Field(handle, field));

    public override BigInteger AtEntry(Region region, BigInteger owner, BigInteger index) =>
        _memory.Read(region, owner, index, _memory.EnterTime, isNoted: false)?.Number ?? BigInteger.Zero;

    public override string? Literal(BigInteger reference) => entry.Strings.LiteralAt(reference);

    /// <summary>Returns the last block that ran.</summary>
    private Block Execute(Block block)
    {
        while (true)
        {
            for (int i = 0; i < block.Statements.Count && Step(); i++)
            {
                Execute(block.Statements[i]);
            }

            Block? next = Step() ? block.Next : null;
            if (block.Condition is not null && !_hasStopped)
            {
                Value condition = Known(block.Condition);
                _overflowOfBranch = condition.Overflow;
                next = condition.IsTrue ? block.Next : block.Otherwise;
            }

            if (next is null || _hasStopped)
            {
                return block;
            }

            block = next;
        }
    }

    private bool Step()
    {
        cancellation.ThrowIfCancellationRequested();
        _steps++;
        _hasStopped |= Steps > maxSteps;
        return !_hasStopped;
    }

    private void Execute(Statement statement)
    {
        switch (statement)
        {
            case Define define:
                _temporaries[define.Temporary.Id] = Evaluate(define.Temporary.Definition);
                break;
            case Assign assign:
                _variables[assign.Variable.Id] = Evaluate(assign.Value);
                break;
            case Store store:
                _memory.Store(store.Region, Number(store.Owner), Number(store.Index), store.Count is null ? 1 : Number(store.Count), Evaluate(store.Value));
                break;
            case Copy { Source: var source } copy:
                _memory.Copy(
                    copy.Region, Number(copy.Owner), Number(copy.Index), Number(copy.Count), source.Region, Number(source.Owner), Number(source.Index), TimeOf(source.At));
                break;
            case Forget:
                Stop();
                break;
            case Assume assume:
                Require(assume.Condition);
                break;
            case Exact exact:
                Require(exact.Condition);
                break;
            case Check check when Known(check.Condition) is { IsTrue: false } condition && !_hasStopped:
                (_failed, _overflow) = (check.Claim, check.Condition is Constant ? _overflowOfBranch : condition.Overflow);
                Stop();
                break;
            case Save save:
                _steps += _variables.Length / 16;
                _snapshots[save.Snapshot] = new Saved((Value?[])_variables.Clone(), _memory.Time);
                break;
            case Restore restore:
                _variables = (Value?[])_snapshots[restore.Snapshot].Variables.Clone();
                _memory.Restore(TimeOf(restore.Snapshot));
                break;
            case Enter enter:
                _arguments = Array.ConvertAll(enter.Arguments, argument => Evaluate(argument)?.Number ?? BigInteger.Zero);
                _memory.Enter(_nextAllocation);
                _projected.Clear();
                break;
        }
    }

    private void Require(Expr condition)
    {
        if (!Known(condition).IsTrue)
        {
            Stop();
        }
    }

    private int TimeOf(Snapshot? snapshot) => snapshot is null ? _memory.Time : _snapshots[snapshot].Time;

    private BigInteger Number(Expr expr) => Known(expr).Number;

    private Value Known(Expr expr) => Evaluate(expr) ?? Stop() ?? new Value(BigInteger.Zero);

    private Value? Stop()
    {
        _hasStopped = true;
        return null;
    }

    private sealed record Saved(Value?[] Variables, int Time);

    private sealed record Field(BigInteger Handle, int Index);
}
