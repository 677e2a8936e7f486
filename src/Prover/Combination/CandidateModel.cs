using VerifyAnalyzer.Prover.Theories;
using VerifyAnalyzer.Prover.Theories.Equality;

namespace VerifyAnalyzer.Prover.Combination;

/// <summary>
/// The theories' own models put together. It is a model unless two classes that some theory needs to differ have
/// one value. Only those collisions are worth a case split; any others are left alone.
/// </summary>
internal sealed class CandidateModel(Engine engine)
{
    private ShortList<Node> _valued;
    private ShortList<Node> _unfinished;
    private long _elements;

    public readonly Model Model = new(engine.Terms);

    /// <summary>Colliding nodes, two by two.</summary>
    public readonly List<Node> Collisions = [];

    /// <summary>Whether a theory has changed its values since, so that another candidate is worth building.</summary>
    public bool IsOutdated;

    [MethodImpl(Hot.Path)]
    public Term ValueOf(Node node)
    {
        if (node.Root.Value is { } known)
        {
            return known;
        }

        for (_unfinished.Add(node.Root); _unfinished.Count > 0;)
        {
            var root = _unfinished.Pop();
            if (root.Value is null)
            {
                TryFinish(root);
            }
        }

        return node.Root.Value!;
    }

    /// <summary>Takes its values off the nodes, to make way for the next candidate.</summary>
    [MethodImpl(Hot.Path)]
    public void Withdraw()
    {
        while (_valued.Count > 0)
        {
            _valued.Pop().Value = null;
        }
    }

    /// <summary>A value of an uninterpreted sort that no other class has.</summary>
    public Term FreshElement(Sort sort)
    {
        Term element;
        do
        {
            element = engine.Terms.Element(sort, _elements++);
        }
        while (engine.Graph[element] is not null);

        return element;
    }

    /// <summary>Notes two nodes with one value, if they are in different classes.</summary>
    public void ReportCollision(Node left, Node right)
    {
        if (left.Root != right.Root)
        {
            Collisions.Add(left);
            Collisions.Add(right);
        }
    }

    /// <summary>Builds the value of a class, or else queues it again behind the parts that it lacks.</summary>
    [MethodImpl(Hot.Path)]
    private void TryFinish(Node root)
    {
        var theory = engine.TheoryOf(TheoryRegistry.OfSort(root.Term.Sort));
        var parts = theory.PartsOfValue(root);
        var values = parts.Length == 0 ? [] : new Term[parts.Length];
        engine.Budget.Spend(4 + parts.Length);
        var waiting = _unfinished.Count;
        _unfinished.Add(root);
        for (var i = 0; i < parts.Length; i++)
        {
            if ((values[i] = parts[i].Root.Value!) is null)
            {
                _unfinished.Add(parts[i].Root);
            }
        }

        if (_unfinished.Count == waiting + 1)
        {
            _valued.Add(_unfinished.Pop());
            root.Value = theory.Value(root, values);
        }
    }
}
