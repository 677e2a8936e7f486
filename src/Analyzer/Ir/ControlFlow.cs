namespace VerifyAnalyzer.Analyzer.Ir;

/// <summary>The loops of a procedure, its dominators, and a position for each block's start and each statement, in block order.</summary>
internal sealed class ControlFlow
{
    private const int MaxLoopDepth = 200;

    private readonly IReadOnlyList<Block> _blocks;
    private readonly List<int>?[] _predecessors;
    private readonly Loop?[] _innermost;
    private readonly int[] _starts;
    private int[]? _dominators;

    public ControlFlow(IReadOnlyList<Block> blocks)
    {
        _blocks = blocks;
        _predecessors = new List<int>?[blocks.Count];
        _innermost = new Loop?[blocks.Count];
        _starts = new int[blocks.Count + 1];
        for (int i = 0; i < blocks.Count; i++)
        {
            _starts[i + 1] = _starts[i] + blocks[i].Statements.Count + 2;
        }

        FindEdges();
        Nest();
        Loops.ForEach(FindBody);
    }

    /// <summary>In the order of their heads.</summary>
    public List<Loop> Loops { get; } = [];

    public bool HasSideEntries { get; private set; }

    /// <summary>The position after all others.</summary>
    public int End => _starts[_blocks.Count];

    /// <summary>The block's statements follow at one position each, and then its condition.</summary>
    public int Start(int block) => _starts[block];

    public int BlockAt(int position) => Array.BinarySearch(_starts, position) is var found && found >= 0 ? found : ~found - 1;

    public Loop? Innermost(int block) => block < _innermost.Length ? _innermost[block] : null;

    public Loop? HeadedBy(int block) => _innermost[block] is { } loop && loop.Head == block ? loop : null;

    /// <summary>Whether every path to the second position passes the first.</summary>
    public bool Dominates(int first, int second)
    {
        if (HasSideEntries || first > second)
        {
            return false;
        }

        _dominators ??= FindDominators();
        int wanted = BlockAt(first), block = BlockAt(second);
        while (block > wanted)
        {
            block = _dominators[block];
        }

        return block == wanted;
    }

    // Edges out of unreachable blocks are left out, so that dead code makes no loop and no side entry.
    private void FindEdges()
    {
        var pending = new Stack<int>();
        _predecessors[0] = [];
        pending.Push(0);
        while (pending.Count > 0)
        {
            int source = pending.Pop();
            Add(source, _blocks[source].Next);
            Add(source, _blocks[source].Condition is null ? null : _blocks[source].Otherwise);
        }

        void Add(int source, Block? target)
        {
            if (target is null)
            {
                return;
            }

            if (_predecessors[target.Index] is null)
            {
                pending.Push(target.Index);
            }

            (_predecessors[target.Index] ??= []).Add(source);
        }
    }

    private void Nest()
    {
        var outermost = new Stack<Loop>();
        for (int head = _blocks.Count - 1; head >= 0; head--)
        {
            int last = -1;
            foreach (int source in _predecessors[head] ?? [])
            {
                last = Math.Max(last, source);
            }

            if (last >= head)
            {
                var loop = new Loop(head) { Last = last };
                while (outermost.Count > 0 && outermost.Peek().Head <= loop.Last)
                {
                    Loop inner = outermost.Pop();
                    inner.Outer = loop;
                    loop.Last = Math.Max(loop.Last, inner.Last);
                }

                outermost.Push(loop);
                Loops.Add(loop);
            }
        }

        Loops.Reverse();
        foreach (Loop loop in Loops)
        {
            int depth = 0;
            for (Loop? outer = loop; outer is not null; outer = outer.Outer)
            {
                depth = depth < MaxLoopDepth ? depth + 1 : throw new LimitException($"its loops are nested more than {MaxLoopDepth} deep");
            }

            for (int block = loop.Head; block <= loop.Last; block++)
            {
                _innermost[block] = loop;
            }
        }
    }

    private void FindBody(Loop loop)
    {
        var inBody = new bool[loop.Last - loop.Head + 1];
        var pending = new Stack<int>();
        inBody[0] = true;
        pending.Push(loop.Head);
        while (pending.Count > 0)
        {
            int block = pending.Pop();
            foreach (int source in _predecessors[block]!)
            {
                if (!loop.Contains(source))
                {
                    loop.HasSideEntry |= block != loop.Head;
                }
                else if (!inBody[source - loop.Head])
                {
                    inBody[source - loop.Head] = true;
                    pending.Push(source);
                }
            }
        }

        HasSideEntries |= loop.HasSideEntry;
        for (int i = 0; i < inBody.Length; i++)
        {
            if (inBody[i])
            {
                loop.Body.Add(_blocks[loop.Head + i]);
            }
        }
    }

    // With no side entries, back edges change no dominator.
    private int[] FindDominators()
    {
        var dominators = new int[_blocks.Count];
        for (int block = 1; block < dominators.Length; block++)
        {
            int common = -1;
            foreach (int source in _predecessors[block] ?? [])
            {
                if (source < block)
                {
                    common = common < 0 ? source : Meet(common, source);
                }
            }

            dominators[block] = Math.Max(common, 0);
        }

        return dominators;

        int Meet(int a, int b)
        {
            while (a != b)
            {
                (a, b) = a > b ? (dominators[a], b) : (a, dominators[b]);
            }

            return a;
        }
    }
}
