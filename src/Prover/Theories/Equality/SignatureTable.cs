namespace VerifyAnalyzer.Prover.Theories.Equality;

/// <summary>
/// Finds an application by its operator and the classes of its arguments. A merge only adds entries: the outdated
/// ones do no harm, and are right again after backtracking, which just drops the newest.
/// </summary>
internal sealed class SignatureTable
{
    private ShortList<Node> _nodes;
    private readonly IntList _hashes = new();

    // Chains of entries, newest first. An entry is known by its place plus one.
    private readonly IntList _older = new();
    private int[] _newest = new int[16];

    public int Count => _nodes.Count;

    /// <summary>Returns another node congruent to this one, or else enters this one and returns null.</summary>
    [MethodImpl(Hot.Path)]
    public Node? FindOrAdd(Node node)
    {
        var hash = Hash(node);
        for (var entry = _newest[hash & (_newest.Length - 1)]; entry != 0; entry = _older[entry - 1])
        {
            if (_hashes[entry - 1] == hash && AreCongruent(_nodes[entry - 1], node) && !_nodes[entry - 1].IsRedundant && _nodes[entry - 1] != node)
            {
                return _nodes[entry - 1];
            }
        }

        if (Count == _newest.Length)
        {
            _newest = new int[Count * 4];
            for (var i = 0; i < Count; i++)
            {
                Link(i);
            }
        }

        _nodes.Add(node);
        _hashes.Add(hash);
        _older.Add(0);
        Link(Count - 1);
        return null;
    }

    [MethodImpl(Hot.Path)]
    public void Truncate(int count)
    {
        while (_hashes.Count > count)
        {
            _newest[_hashes.Pop() & (_newest.Length - 1)] = _older.Pop();
        }

        _nodes.Count = count;
    }

    [MethodImpl(Hot.Path)]
    private static int Hash(Node node)
    {
        if (node.IsEquality)
        {
            int left = node.Arguments[0].Root.Id, right = node.Arguments[1].Root.Id;
            return Hashing.Combine(Hashing.Combine(0, Math.Min(left, right)), Math.Max(left, right));
        }

        var hash = node.Operator;
        foreach (var argument in node.Arguments)
        {
            hash = Hashing.Combine(hash, argument.Root.Id);
        }

        return hash;
    }

    [MethodImpl(Hot.Path)]
    private static bool AreCongruent(Node a, Node b)
    {
        if (a.Operator != b.Operator)
        {
            return false;
        }

        for (var i = 0; i < a.Arguments.Length; i++)
        {
            if (a.Arguments[i].Root != b.Arguments[i].Root)
            {
                return a.IsEquality && a.Arguments[0].Root == b.Arguments[1].Root && a.Arguments[1].Root == b.Arguments[0].Root;
            }
        }

        return true;
    }

    private void Link(int place)
    {
        ref var newest = ref _newest[_hashes[place] & (_newest.Length - 1)];
        _older[place] = newest;
        newest = place + 1;
    }
}
