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
    private ShortList<Cause> _pending;
    private Change[] _changes = [];
    private int _changeCount;
    private ShortList<Node> _redundant;

    // Nodes to look up, and merges whose literal was true already when they came. What is done for them above
    // level 0 is undone by backtracking although it still holds, so they return here.
    private ShortList<object> _arrivals;
    private Cause?[] _mergesByLiteral = [];

    public readonly Node True;

    public readonly Node False;

    /// <summary>All nodes but True and False, oldest first.</summary>
    public readonly List<Node> Nodes = [];

    public EGraph(Engine engine)
    {
        _engine = engine;
        _sat = engine.Sat;
        _proofs = new(engine.Budget);
        True = _byTerm[engine.Terms.True] = new(engine.Terms.True, [], Literal.True);
        False = _byTerm[engine.Terms.False] = new(engine.Terms.False, [], Literal.False);
    }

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
            argument.Parents.Add(node);
            argument.Weight += _sat.Level == 0 && argument.Root == argument ? 1 : 0;
        }

        if (arguments.Length > 0)
        {
            _arrivals.Add(node);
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
    [MethodImpl(Hot.Path)]
    public void MergeWhen(int literal, Node left, Node right)
    {
        if (literal >= _mergesByLiteral.Length)
        {
            Array.Resize(ref _mergesByLiteral, Growth.After(literal + 8));
        }

        var cause = _mergesByLiteral[literal] = new(left, right) { Literal = literal, NextOfLiteral = _mergesByLiteral[literal] };
        _sat.Report(literal);
        if (_sat.IsTrue(literal))
        {
            _arrivals.Add(cause);
        }
    }

    /// <summary>Makes two nodes equal because two others are. Merging True and False is a conflict.</summary>
    [MethodImpl(Hot.Inline)]
    public void Merge(Node left, Node right, TheoryKind source, Node first, Node second)
    {
        if (left.Root != right.Root)
        {
            Merge(left, right, source, [first, second]);
        }
    }

    /// <summary>The same, because the premises are equal two by two.</summary>
    [MethodImpl(Hot.Path)]
    public void Merge(Node left, Node right, TheoryKind source, Node[] premises)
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

            _arrivals.Count = 0;
            for (var i = 0; i < _pending.Count && !_sat.InConflict; i++)
            {
                Union(_pending[i]);
            }

            _pending.Count = 0;
        }
    }

    [MethodImpl(Hot.Path)]
    public void Backtrack(int level)
    {
        _pending.Count = 0;
        while (_changeCount > 0 && _changes[_changeCount - 1].Level > level)
        {
            ref var change = ref _changes[--_changeCount];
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
                ProofForest.Unlink((Cause)change.Subject);
            }
            else
            {
                _arrivals.Add(change.Subject);
            }
        }
    }

    [MethodImpl(Hot.Path)]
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

    [MethodImpl(Hot.Path)]
    private void Admit(object arrival)
    {
        _engine.Budget.Spend(3);
        Record(arrival, null);
        if (arrival is Node node)
        {
            Revisit(node);
        }
        else if (arrival is Cause cause && _sat.IsTrue(cause.Literal))
        {
            _pending.Add(cause);
        }
    }

    [MethodImpl(Hot.Path)]
    private void Record(object subject, Node? absorbed)
    {
        if (_sat.Level == 0)
        {
            return;
        }

        if (_changeCount == _changes.Length)
        {
            Array.Resize(ref _changes, Growth.After(_changeCount));
        }

        ref var change = ref _changes[_changeCount++];
        (change.Subject, change.Absorbed) = (subject, absorbed);
        (change.Level, change.Signatures, change.Redundant) = (_sat.Level, _signatures.Count, _redundant.Count);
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
        Record(cause, absorbed);
        ProofForest.Link(start, cause);
        SetRoot(absorbed, root);
        var member = absorbed;
        do
        {
            if (member.Literal != Literal.None && root.IsValue)
            {
                _sat.Imply(root == True ? member.Literal : Literal.Not(member.Literal), _proofs, member);
            }

            _engine.Budget.Spend(1 + 2 * member.Parents.Count);
            for (var i = 0; i < member.Parents.Count; i++)
            {
                Revisit(member.Parents[i]);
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
    private struct Change
    {
        /// <summary>The cause of the merge, or the arrival.</summary>
        public object Subject;
        public Node? Absorbed;
        public int Level;
        public int Signatures;
        public int Redundant;
    }
}
