namespace VerifyAnalyzer.Analyzer.Ir;

/// <summary>
/// Numbers objects by the position at which other code can first reach them: each position has a block of negative numbers, for the
/// procedure's own allocations that escape there and for whatever other code allocates there. So at any position every object that
/// other code knows is at or above that position's <see cref="Floor"/>, and every object below it is private or yet to come.
/// </summary>
internal sealed class Escapes
{
    private const long BlockSize = 1L << 32;

    private readonly Survey _survey;
    private readonly Dictionary<Temporary, long> _numbers = [];

    public Escapes(Survey survey)
    {
        _survey = survey;
        if (survey.Allocations.Count == 0)
        {
            return;
        }

        var seen = new HashSet<object>();
        foreach (Survey.Leak leak in survey.Leaks)
        {
            foreach (Temporary allocation in Sources(leak.Value, seen))
            {
                Number(allocation, FirstEscape(survey.DefinedAt[allocation.Id], leak.Position));
            }
        }

        survey.Allocations.ForEach(allocation => Number(allocation, survey.Flow.End));
    }

    /// <summary>With side entries, block order says nothing of time, so all positions share one block.</summary>
    public long Floor(int position) => position < 0 ? 0 : _survey.Flow.HasSideEntries ? -BlockSize : -(position + 1L) * BlockSize;

    public long NumberOf(Temporary allocation) => _numbers[allocation];

    /// <summary>The objects that the value may hold which were allocated before the position and are still private there.</summary>
    public List<long> PrivateObjects(Expr value, int position)
    {
        var numbers = new List<long>();
        foreach (Temporary allocation in _numbers.Count == 0 ? [] : Sources(value, []))
        {
            if (_survey.DefinedAt[allocation.Id] < position && _numbers[allocation] < Floor(position))
            {
                numbers.Add(_numbers[allocation]);
            }
        }

        return numbers;
    }

    private void Number(Temporary allocation, int position)
    {
        if (!_numbers.ContainsKey(allocation))
        {
            _numbers.Add(allocation, Floor(position) + _numbers.Count);
        }
    }

    // An escape in a loop may have happened in an earlier round, unless each round allocates anew.
    private int FirstEscape(int allocated, int leaked)
    {
        ControlFlow flow = _survey.Flow;
        int block = flow.BlockAt(allocated);
        for (Loop? loop = flow.Innermost(flow.BlockAt(leaked)); loop is not null && !loop.Contains(block); loop = loop.Outer)
        {
            leaked = flow.Start(loop.Head);
        }

        return Math.Max(allocated, leaked);
    }

    /// <summary>The allocations that flow into a value through variables and temporaries that are not yet seen.</summary>
    [MethodImpl(Hot.Path)]
    private List<Temporary> Sources(Expr value, HashSet<object> seen)
    {
        var found = new List<Temporary>();
        var pending = new Stack<Expr>();
        pending.Push(value);
        while (pending.Count > 0)
        {
            switch (pending.Pop())
            {
                case { IsBoolean: true }:
                    break;
                case Temporary temporary when seen.Add(temporary):
                    pending.Push(temporary.Definition);
                    if (temporary.Definition is Allocation)
                    {
                        found.Add(temporary);
                    }

                    break;
                case Load load when seen.Add(load.Variable):
                    _survey.Assignments[load.Variable.Id]?.ForEach(pending.Push);
                    break;
                case Operation operation when operation.Op != Op.Project || IrWalk.MayHoldReferences(operation.Domain!.Fields[operation.Field]):
                    Array.ForEach(operation.Operands, pending.Push);
                    break;
            }
        }

        return found;
    }
}
