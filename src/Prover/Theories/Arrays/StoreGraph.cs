using VerifyAnalyzer.Prover.Theories.Equality;

namespace VerifyAnalyzer.Prover.Theories.Arrays;

/// <summary>Classes of arrays that stores link, and that so differ at finitely many indices: Christ and Hoenicke's weak equivalence.</summary>
internal sealed class ArrayFamily
{
    /// <summary>The reads of its arrays, a list for each class of indices.</summary>
    public readonly List<List<Node>> ReadsByIndex = [];

    public readonly TermMap<List<Node>> ReadsAt = new();

    public readonly List<Node> Constants = [];
}

/// <summary>The present classes of arrays, with an edge from each store to the array that it writes to.</summary>
internal sealed class StoreGraph
{
    private readonly TermMap<Vertex> _vertices = new();
    private readonly List<Vertex> _queue = [];
    private readonly Budget _budget;
    private int _search;

    public readonly List<ArrayFamily> Families = [];

    /// <summary>Builds the graph from all arrays and reads.</summary>
    public StoreGraph(List<Node> nodes, Budget budget)
    {
        _budget = budget;
        budget.Spend(6L * nodes.Count);
        foreach (var store in nodes)
        {
            if (store.Term.Kind == TermKind.Store)
            {
                Vertex after = VertexOf(store), before = VertexOf(store.Arguments[0]);
                after.Edges.Add(new(store, before));
                before.Edges.Add(new(store, after));
            }
        }

        foreach (var node in nodes)
        {
            if (node.Term.Sort.Kind == SortKind.Array)
            {
                var family = FamilyOf(node);
                if (node.Term.Kind == TermKind.ConstantArray)
                {
                    family.Constants.Add(node);
                }
            }

            if (node.Term.Kind == TermKind.Select && !node.IsRedundant)
            {
                var family = FamilyOf(node.Arguments[0]);
                var reads = family.ReadsAt[node.Arguments[1].Root.Term] ??= [];
                reads.Add(node);
                if (reads.Count == 1)
                {
                    family.ReadsByIndex.Add(reads);
                }
            }
        }
    }

    public ArrayFamily FamilyOf(Node array)
    {
        var vertex = VertexOf(array);
        if (vertex.Family is null)
        {
            var family = new ArrayFamily();
            Families.Add(family);
            StartSearch();
            Flood(array, null, array);
            _queue.ForEach(member => member.Family = family);
        }

        return vertex.Family!;
    }

    /// <summary>Forgets all floods.</summary>
    public void StartSearch() => _search++;

    /// <summary>Marks with an origin the arrays that can be reached from one without passing a write to an index.</summary>
    public void Flood(Node array, Node? index, Node origin)
    {
        _queue.Clear();
        Reach(VertexOf(array), null, null, origin);
        for (var i = 0; i < _queue.Count; i++)
        {
            _budget.Spend(1 + _queue[i].Edges.Count);
            foreach (var edge in _queue[i].Edges)
            {
                if (edge.Target.Search != _search && edge.Store.Arguments[1].Root != index?.Root)
                {
                    Reach(edge.Target, _queue[i], edge.Store, origin);
                }
            }
        }
    }

    /// <summary>The origin of the flood that reached an array, if one did.</summary>
    public Node? OriginOf(Node array) => VertexOf(array) is var vertex && vertex.Search == _search ? vertex.Origin : null;

    /// <summary>The stores by which a flood reached an array.</summary>
    public List<Node> PathTo(Node array)
    {
        var stores = new List<Node>();
        for (var vertex = VertexOf(array); vertex.Previous is not null; vertex = vertex.Previous)
        {
            stores.Add(vertex.Via!);
        }

        _budget.Spend(4L * stores.Count);
        return stores;
    }

    private Vertex VertexOf(Node array) => _vertices[array.Root.Term] ??= new();

    private void Reach(Vertex vertex, Vertex? previous, Node? via, Node origin)
    {
        (vertex.Search, vertex.Previous, vertex.Via, vertex.Origin) = (_search, previous, via, origin);
        _queue.Add(vertex);
    }

    private sealed class Edge(Node store, Vertex target)
    {
        public readonly Node Store = store;

        public readonly Vertex Target = target;
    }

    private sealed class Vertex
    {
        public readonly List<Edge> Edges = [];

        public ArrayFamily? Family;

        public int Search = -1;

        public Vertex? Previous;

        public Node? Via;

        public Node? Origin;
    }
}
