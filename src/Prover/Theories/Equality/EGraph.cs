using VerifyAnalyzer.Prover.Combination;
using VerifyAnalyzer.Prover.Sat;

namespace VerifyAnalyzer.Prover.Theories.Equality;

/// <summary>
/// Congruence closure with explanations and backtracking. An equality atom is a node like any other, in the class
/// of True or False once it has a value, so disequalities need nothing of their own.
/// </summary>
internal sealed class EGraph
{
    private readonly Engine _engine;
    private readonly SatSolver _sat;
    private readonly ProofForest _proofs;
    private readonly TermMap<Node> _byTerm = new();
    private readonly SignatureTable _signatures = new();
    private readonly List<Cause> _pending = [];
    private readonly List<Change> _changes = [];
    private readonly List<Node> _redundant = [];

    // Nodes to look up, and merges whose literal was true already when they came. What is done for them above
    // level 0 is undone by backtracking although it still holds, so they return here.
    private readonly List<Change> _arrivals = [];
    private Cause?[] _mergesByLiteral = [];

    public EGraph(Engine engine)
    {
        _engine = engine;
        _sat = engine.Sat;
        _proofs = new(engine.Budget);
        True = _byTerm[engine.Terms.True] = new(engine.Terms.True, [], Literal.True);
        False = _byTerm[engine.Terms.False] = new(engine.Terms.False, [], Literal.False);
    }

    public Node True { get; }

    public Node False { get; }

    /// <summary>All nodes but True and False, oldest first.</summary>
    public List<Node> Nodes { get; } = [];

    public bool HasPendingWork => _pending.Count > 0 || _arrivals.Count > 0;

    public Node? this[Term term] => _byTerm[term];

    [MethodImpl(Hot.Path)]
    public Node Add(Term term, Node[] arguments, int literal)
    {
        _engine.Budget.Spend(10);
        var node = _byTerm[term] = new(term, arguments, literal);
        Nodes.Add(node);
        foreach (var argument in arguments)
        {
            (argument.Parents ??= []).Add(node);
            argument.Weight += _sat.Level == 0 && argument.Root == argument ? 1 : 0;
        }

        if (arguments.Length > 0)
        {
            _arrivals.Add(new() { Arrived = node });
        }

        if (literal != Literal.None)
        {
            MergeWhen(literal, node, True);
            MergeWhen(Literal.Not(literal), node, False);
        }

        if (node.IsEquality)
        {
            MergeWhen(literal, arguments[0], arguments[1]);
        }

        return node;
    }

    /// <summary>Makes two nodes equal whenever a literal is true.</summary>
    public void MergeWhen(int literal, Node left, Node right)
    {
        if (literal >= _mergesByLiteral.Length)
        {
            Array.Resize(ref _mergesByLiteral, 2 * literal + 16);
        }

        var cause = _mergesByLiteral[literal] = new(left, right) { Literal = literal, NextOfLiteral = _mergesByLiteral[literal] };
        _sat.Report(literal);
        if (_sat.IsTrue(literal))
        {
            _arrivals.Add(new() { Cause = cause });
        }
    }

    /// <summary>Makes two nodes equal because the premises are equal two by two. Merging True and False is a conflict.</summary>
    [MethodImpl(Hot.Path)]
    public void Merge(Node left, Node right, TheoryKind source, params Node[] premises)
    {
        if (left.Root != right.Root)
        {
            _pending.Add(new(left, right) { Premises = premises, Source = source });
        }
    }

    [MethodImpl(Hot.Path)]
    public void Assert(int literal)
    {
        for (var cause = literal < _mergesByLiteral.Length ? _mergesByLiteral[literal] : null; cause is not null; cause = cause.NextOfLiteral)
        {
            if (cause.Left.Root != cause.Right.Root)
            {
                _pending.Add(cause);
            }
        }
    }

    [MethodImpl(Hot.Path)]
    public void Propagate()
    {
        while (HasPendingWork && !_sat.InConflict)
        {
            for (var i = 0; i < _arrivals.Count; i++)
            {
                Admit(_arrivals[i]);
            }

            _arrivals.Clear();
            for (var i = 0; i < _pending.Count && !_sat.InConflict; i++)
            {
                Union(_pending[i]);
            }

            _pending.Clear();
        }
    }

    [MethodImpl(Hot.Path)]
    public void Backtrack(int level)
    {
        _pending.Clear();
        while (_changes.Count > 0 && _changes[_changes.Count - 1].Level > level)
        {
            var change = _changes.Pop();
            _signatures.Truncate(change.Signatures);
            while (_redundant.Count > change.Redundant)
            {
                _redundant.Pop().IsRedundant = false;
            }

            if (change.Absorbed is { } absorbed)
            {
                var root = absorbed.Root;
                (root.Next, absorbed.Next) = (absorbed.Next, root.Next);
                root.Weight -= absorbed.Weight;
                SetRoot(absorbed, absorbed);
                ProofForest.Unlink(change.Cause!);
            }
            else
            {
                _arrivals.Add(change);
            }
        }
    }

    private static void SetRoot(Node ring, Node root)
    {
        var member = ring;
        do
        {
            member.Root = root;
            member = member.Next;
        }
        while (member != ring);
    }

    private void Admit(Change arrival)
    {
        _engine.Budget.Spend(3);
        Record(arrival);
        if (arrival.Arrived is { } node)
        {
            Revisit(node);
        }
        else if (_sat.IsTrue(arrival.Cause!.Literal))
        {
            _pending.Add(arrival.Cause);
        }
    }

    private void Record(Change change)
    {
        if (_sat.Level > 0)
        {
            change.Level = _sat.Level;
            change.Signatures = _signatures.Count;
            change.Redundant = _redundant.Count;
            _changes.Add(change);
        }
    }

    [MethodImpl(Hot.Path)]
    private void Union(Cause cause)
    {
        Node absorbed = cause.Left.Root, root = cause.Right.Root;
        if (absorbed == root)
        {
            return;
        }

        _engine.Recorder?.Merging(cause);
        if (absorbed.IsValue && root.IsValue)
        {
            _sat.Imply(Literal.False, _proofs, cause);
            return;
        }

        var start = cause.Left;
        if (absorbed.IsValue || (!root.IsValue && absorbed.Weight > root.Weight))
        {
            (absorbed, root, start) = (root, absorbed, cause.Right);
        }

        _engine.Budget.Spend(4);
        Record(new() { Absorbed = absorbed, Cause = cause });
        ProofForest.Link(start, cause);
        SetRoot(absorbed, root);
        var member = absorbed;
        do
        {
            if (member.Literal != Literal.None && root.IsValue)
            {
                _sat.Imply(root == True ? member.Literal : Literal.Not(member.Literal), _proofs, member);
            }

            _engine.Budget.Spend(1 + 2 * (member.Parents?.Count ?? 0));
            if (member.Parents is { } parents)
            {
                foreach (var parent in parents)
                {
                    Revisit(parent);
                }
            }

            member = member.Next;
        }
        while (member != absorbed);

        (root.Next, absorbed.Next) = (absorbed.Next, root.Next);
        root.Weight += absorbed.Weight;
        if (!root.Term.IsBool)
        {
            _engine.Merged(root, cause);
        }
    }

    /// <summary>Draws the consequences for an application of the present classes of its arguments.</summary>
    [MethodImpl(Hot.Path)]
    private void Revisit(Node node)
    {
        if (node.IsRedundant)
        {
            return;
        }

        var arguments = node.Arguments;
        if (node.IsEquality)
        {
            Node left = arguments[0].Root, right = arguments[1].Root;
            if (left == right || (left.IsValue && right.IsValue))
            {
                if (node.Root != (left == right ? True : False))
                {
                    Merge(node, left == right ? True : False, TheoryKind.Equality, left == right ? arguments : [arguments[0], left, arguments[1], right]);
                }

                return;
            }
        }
        else if (node.Term.Kind == TermKind.Ite)
        {
            // Its arguments are its branches. When they agree there is no need to try both values of the condition.
            if (arguments[0].Root == arguments[1].Root)
            {
                Merge(node, arguments[0], TheoryKind.Equality, arguments);
            }

            return;
        }

        if (_signatures.FindOrAdd(node) is { } twin)
        {
            node.IsRedundant = true;
            _redundant.Add(node);
            if (node.Root != twin.Root)
            {
                _pending.Add(new(node, twin) { IsCrossed = arguments[0].Root != twin.Arguments[0].Root });
            }
        }
    }

    /// <summary>What backtracking must undo: a merge if Absorbed is set, otherwise the admission of an arrival.</summary>
    private sealed class Change
    {
        public Node? Absorbed { get; init; }

        public Node? Arrived { get; init; }

        public Cause? Cause { get; init; }

        public int Level { get; set; }

        public int Signatures { get; set; }

        public int Redundant { get; set; }
    }
}
