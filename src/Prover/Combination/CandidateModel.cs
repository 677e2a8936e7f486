using VerifyAnalyzer.Prover.Theories;
using VerifyAnalyzer.Prover.Theories.Equality;

namespace VerifyAnalyzer.Prover.Combination;

/// <summary>
/// The theories' own models put together. It is a model unless two classes that some theory needs to differ have
/// one value. Only those collisions are worth a case split; any others are left alone.
/// </summary>
internal sealed class CandidateModel(Engine engine)
{
    private readonly TermMap<Term> _values = new();
    private readonly List<Node> _unfinished = [];
    private long _elements;

    public Model Model { get; } = new(engine.Terms);

    /// <summary>Colliding nodes, two by two.</summary>
    public List<Node> Collisions { get; } = [];

    /// <summary>Whether a theory has changed its values since, so that another candidate is worth building.</summary>
    public bool IsOutdated { get; set; }

    [MethodImpl(Hot.Path)]
    public Term ValueOf(Node node)
    {
        for (_unfinished.Add(node.Root); _unfinished.Count > 0;)
        {
            var root = _unfinished.Pop();
            if (!_values.Contains(root.Term))
            {
                TryFinish(root);
            }
        }

        return _values[node.Root.Term]!;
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
            if ((values[i] = _values[parts[i].Root.Term]!) is null)
            {
                _unfinished.Add(parts[i].Root);
            }
        }

        if (_unfinished.Count == waiting + 1)
        {
            _values[_unfinished.Pop().Term] = theory.Value(root, values);
        }
    }
}
