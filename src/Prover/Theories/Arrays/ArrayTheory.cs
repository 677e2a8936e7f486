using VerifyAnalyzer.Prover.Combination;
using VerifyAnalyzer.Prover.Theories.Equality;

namespace VerifyAnalyzer.Prover.Theories.Arrays;

/// <summary>
/// Extensional arrays, by lemmas on demand. The first few reads are followed down their store chains at once, which
/// settles small problems. Beyond that an axiom is instantiated only where the present classes violate it.
/// </summary>
internal sealed class ArrayTheory(Engine engine) : Theory(engine)
{
    private const int EagerLemmas = 200;
    private const int LargeFamily = 100;

    private readonly EGraph _graph = engine.Graph;
    private readonly ArrayAxioms _axioms = new(engine);

    // Every node that is an array or a read.
    private readonly List<Node> _nodes = [];
    private int _introduced;
    private int _eagerLemmas;

    // As of the last final check.
    private StoreGraph? _stores;

    public override void Register(Term term) => _nodes.Add(_graph[term]!);

    public override void Propagate()
    {
        for (; _introduced < _nodes.Count; _introduced++)
        {
            var term = _nodes[_introduced].Term;
            if (term.Kind == TermKind.Store)
            {
                _axioms.ReadOwnWrite(term);
            }
            else if (term.Kind == TermKind.Select && (term.Args[0].Kind != TermKind.Store || _eagerLemmas++ < EagerLemmas))
            {
                _axioms.ReadThrough(term.Args[0], term.Args[1]);
            }
        }
    }

    public override bool FinalCheck()
    {
        _stores = new(_nodes, Engine.Budget);
        var isConsistent = true;
        foreach (var family in _stores.Families)
        {
            isConsistent &= CheckReads(family) && CheckConstants(family);
        }

        return isConsistent;
    }

    public override void Inspect(CandidateModel candidate)
    {
        foreach (var family in _stores!.Families)
        {
            var byValue = new TermMap<Node>();
            foreach (var reads in family.ReadsByIndex)
            {
                var index = reads[0].Arguments[1];
                candidate.ReportCollision(byValue[candidate.ValueOf(index)] ??= index, index);
            }
        }
    }

    /// <summary>Each index that is read anywhere in the family with what this array holds there; then the default, if any.</summary>
    public override Node[] PartsOfValue(Node root)
    {
        var family = _stores!.FamilyOf(root);
        var parts = new List<Node>();
        foreach (var reads in family.ReadsByIndex)
        {
            var index = reads[0].Arguments[1];
            if (SourceOf(root, reads, family) is { } source)
            {
                parts.Add(index);
                parts.Add(ElementOf(source));
            }
        }

        return family.Constants.Count > 0 ? [.. parts, ElementOf(family.Constants[0])] : [.. parts];
    }

    public override Term Value(Node root, Term[] parts)
    {
        var sort = root.Term.Sort;
        var array = parts.Length % 2 == 1 ? Engine.Terms.ConstantArray(sort, parts[parts.Length - 1]) : sort.DefaultValue!;
        for (var i = 0; i + 1 < parts.Length; i += 2)
        {
            array = Engine.Terms.Verbatim(TermKind.Store, sort, [array, parts[i], parts[i + 1]]);
        }

        return Engine.Values.Canonical(array);
    }

    public override void Separate(Node left, Node right) => _axioms.Extensionality(left.Term, right.Term);

    private static Node ElementOf(Node readOrConstant) => readOrConstant.Term.Kind == TermKind.Select ? readOrConstant : readOrConstant.Arguments[0];

    /// <summary>The read or constant array that says what an array holds at the index of some reads; null if it is free.</summary>
    private Node? SourceOf(Node array, List<Node> reads, ArrayFamily family)
    {
        // A free element may as well be that of the only read, which in a long chain saves a search for each index.
        if (reads.Count == 1 && family.Constants.Count == 0 && family.ReadsByIndex.Count > LargeFamily)
        {
            return reads[0];
        }

        _stores!.StartSearch();
        _stores.Flood(array, reads[0].Arguments[1], array);
        return reads.Find(read => _stores.OriginOf(read.Arguments[0]) is not null)
            ?? family.Constants.Find(constant => _stores.OriginOf(constant) is not null);
    }

    /// <summary>Arrays that are linked by writes to other indices must hold the same element at an index.</summary>
    private bool CheckReads(ArrayFamily family)
    {
        var isConsistent = true;
        foreach (var reads in family.ReadsByIndex)
        {
            var index = reads[0].Arguments[1];
            _stores!.StartSearch();
            for (var i = 0; reads.Count + family.Constants.Count > 1 && i < reads.Count + family.Constants.Count; i++)
            {
                var source = i < reads.Count ? reads[i] : family.Constants[i - reads.Count];
                var array = i < reads.Count ? source.Arguments[0] : source;
                if (_stores.OriginOf(array) is not { } origin)
                {
                    _stores.Flood(array, index, source);
                }
                else if (ElementOf(origin).Root != ElementOf(source).Root)
                {
                    isConsistent = false;
                    foreach (var link in (Node[])[origin, .. _stores.PathTo(array), source])
                    {
                        _axioms.ReadThrough(link.Term, index.Term);
                    }
                }
            }
        }

        return isConsistent;
    }

    /// <summary>Constant arrays that are linked by writes must be the same, unless the writes cover every index.</summary>
    private bool CheckConstants(ArrayFamily family)
    {
        var constants = family.Constants;
        if (constants.Find(constant => ElementOf(constant).Root != ElementOf(constants[0]).Root) is not { } other
            || family.ReadsByIndex.Count >= other.Term.Sort.Index!.Size)
        {
            return true;
        }

        _stores!.StartSearch();
        _stores.Flood(other, null, other);
        _axioms.ReadUnwrittenIndex(other.Term, _stores.PathTo(constants[0]).ConvertAll(static store => store.Arguments[1].Term));
        return false;
    }
}
