using VerifyAnalyzer.Prover.Combination;
using VerifyAnalyzer.Prover.Sat;
using VerifyAnalyzer.Prover.Theories.Equality;

namespace VerifyAnalyzer.Prover.Theories.Lists;

/// <summary>
/// Lists, and algebraic datatypes in general. Constructors are injective, disjoint and acyclic. A class gets a case
/// split on its constructor only if something looks inside it or its sort is finite; any other takes a fresh value.
/// </summary>
internal sealed class ListTheory(Engine engine) : Theory(engine)
{
    private readonly EGraph _graph = engine.Graph;
    private readonly List<Node> _nodes = [];
    private ShortList<Node> _changed;

    // By root, as of the last final check.
    private TermMap<Node> _constructors = new();
    private TermMap<int> _freeClasses = new();

    // How far apart the fresh values lie. It grows when one of them meets a value built from another.
    private int _spacing = 1;

    public override void Register(Term term)
    {
        var node = _graph[term]!;
        if (term.Sort.Kind == SortKind.Datatype)
        {
            _nodes.Add(node);
        }

        if (term.Kind is TermKind.Selector or TermKind.Tester)
        {
            _changed.Add(node.Arguments[0]);
        }
    }

    public override void Merged(Node root) => _changed.Add(root);

    [MethodImpl(Hot.Path)]
    public override void Propagate()
    {
        var done = _changed.Count > 1 ? new TermSet() : null;
        while (_changed.Count > 0)
        {
            var root = _changed.Pop().Root;
            if (done?.Add(root.Term) != false)
            {
                ApplyConstructor(root);
            }
        }
    }

    [MethodImpl(Hot.Path)]
    public override bool FinalCheck()
    {
        _constructors = new();
        _freeClasses = new();
        var roots = _nodes.FindAll(static node => node.Root == node);
        Engine.Budget.Spend(_nodes.Count);
        foreach (var root in roots)
        {
            _constructors[root.Term] = ApplyConstructor(root);
        }

        if (_graph.HasPendingWork || FindCycle(roots))
        {
            return false;
        }

        var isComplete = true;
        foreach (var root in roots)
        {
            if (_constructors[root.Term] is null)
            {
                isComplete &= !TrySplit(root);
                _freeClasses[root.Term] = _freeClasses.Count;
            }
        }

        return isComplete;
    }

    public override Node[] PartsOfValue(Node root) => _constructors[root.Term]?.Arguments ?? [];

    public override Term Value(Node root, Term[] parts) =>
        _constructors[root.Term] is { } constructor
            ? Engine.Terms.Apply(constructor.Term.Function!, parts)
            : Engine.Values.At(root.Term.Sort, (_freeClasses[root.Term] + 1L) * _spacing - 1);

    public override void Separate(Node left, Node right)
    {
        if (_constructors[left.Root.Term] is { } first && _constructors[right.Root.Term] is { } second)
        {
            for (var i = 0; i < first.Arguments.Length; i++)
            {
                Engine.Candidate.ReportCollision(first.Arguments[i], second.Arguments[i]);
            }
        }
        else if (!Engine.Candidate.IsOutdated)
        {
            _spacing += 1 + _spacing / 2;
            Engine.Candidate.IsOutdated = true;
        }
    }

    /// <summary>Finds a constructor application in a class, and draws what follows for the other members and their parents.</summary>
    [MethodImpl(Hot.Path)]
    private Node? ApplyConstructor(Node root)
    {
        Engine.Budget.Spend(2 * root.Weight);
        Node? found = null;
        for (var member = root; member is not null; member = member.Next == root ? null : member.Next)
        {
            if (member.Term.Kind == TermKind.Constructor)
            {
                Unify(found ??= member, member);
            }
        }

        var accesses = found is null ? default : Accesses(root);
        for (var i = 0; i < accesses.Count; i++)
        {
            var access = accesses[i];
            var function = access.Term.Function!;
            var matches = function.Constructor == found!.Term.Function;
            if (function.Kind == TermKind.Tester || matches)
            {
                var result = function.Kind == TermKind.Selector ? found.Arguments[function.Position] : matches ? _graph.True : _graph.False;
                _graph.Merge(access, result, TheoryKind.Lists, access.Arguments[0], found);
            }
        }

        return found;
    }

    [MethodImpl(Hot.Path)]
    private void Unify(Node first, Node second)
    {
        if (first.Term.Function != second.Term.Function)
        {
            _graph.Merge(_graph.True, _graph.False, TheoryKind.Lists, first, second);
            return;
        }

        for (var i = 0; i < first.Arguments.Length; i++)
        {
            _graph.Merge(first.Arguments[i], second.Arguments[i], TheoryKind.Lists, first, second);
        }
    }

    [MethodImpl(Hot.Path)]
    private static ShortList<Node> Accesses(Node root)
    {
        var accesses = default(ShortList<Node>);
        for (var member = root; member is not null; member = member.Next == root ? null : member.Next)
        {
            for (var i = 0; i < member.Parents.Count; i++)
            {
                if (member.Parents[i].Term.Kind is TermKind.Selector or TermKind.Tester)
                {
                    accesses.Add(member.Parents[i]);
                }
            }
        }

        return accesses;
    }

    /// <summary>If the class needs a constructor: says that some tester holds, and that each makes it that constructor of its fields.</summary>
    private bool TrySplit(Node root)
    {
        var accesses = Accesses(root);
        if (accesses.Count == 0 && !root.Term.Sort.IsFinite)
        {
            return false;
        }

        var terms = Engine.Terms;
        for (var i = 0; i < accesses.Count; i++)
        {
            if (accesses[i] is { Term.Kind: TermKind.Tester } tester && tester.Root == _graph.True)
            {
                Unfold(tester.Arguments[0].Term, tester.Term.Function!.Constructor!);
                return true;
            }
        }

        var subject = accesses.Count > 0 ? accesses[0].Arguments[0].Term : root.Term;
        var constructors = subject.Sort.ConstructorArray;
        if (constructors.Length == 1)
        {
            Unfold(subject, constructors[0]);
            return true;
        }

        var cases = new IntList();
        foreach (var constructor in constructors)
        {
            cases.Add(Engine.Encoder.LiteralOf(terms.Apply(constructor.Tester!, subject)));
        }

        Engine.Sat.Prefer(cases[subject.Sort.DefaultValue!.Function!.Position]);
        Engine.AddLemma(TheoryKind.Lists, cases.ToArray());
        return true;
    }

    private void Unfold(Term subject, Function constructor)
    {
        var terms = Engine.Terms;
        var fields = new Term[constructor.Selectors.Count];
        for (var i = 0; i < fields.Length; i++)
        {
            fields[i] = terms.Apply(constructor.Selectors[i], subject);
        }

        var test = Engine.Encoder.LiteralOf(terms.Apply(constructor.Tester!, subject));
        Engine.AddLemma(TheoryKind.Lists, Literal.Not(test), Engine.Encoder.Equality(subject, terms.Apply(constructor, fields)));
    }

    /// <summary>Searches depth first for a class that is a part of itself, and raises the conflict.</summary>
    private bool FindCycle(List<Node> roots)
    {
        // By root: its depth on the path plus one, or -1 when finished.
        var state = new TermMap<int>();
        var path = new List<Node>();
        var nextField = new IntList();
        foreach (var start in roots)
        {
            for (var entering = start; entering is not null || path.Count > 0;)
            {
                Engine.Budget.Spend(2);
                if (entering is not null && state[entering.Term] > 0)
                {
                    RaiseCycle(path, nextField, state[entering.Term] - 1);
                    return true;
                }

                if (entering is not null && state[entering.Term] == 0 && _constructors[entering.Term] is { } constructor)
                {
                    path.Add(constructor);
                    nextField.Add(0);
                    state[entering.Term] = path.Count;
                }

                entering = null;
                if (path.Count > 0 && nextField[path.Count - 1] < path[path.Count - 1].Arguments.Length)
                {
                    entering = path[path.Count - 1].Arguments[nextField[path.Count - 1]++].Root;
                }
                else if (path.Count > 0)
                {
                    nextField.Pop();
                    state[path.Pop().Root.Term] = -1;
                }
            }
        }

        return false;
    }

    private void RaiseCycle(List<Node> path, IntList nextField, int start)
    {
        var premises = new List<Node>();
        for (var i = start; i < path.Count; i++)
        {
            premises.Add(path[i].Arguments[nextField[i] - 1]);
            premises.Add(path[i + 1 < path.Count ? i + 1 : start]);
        }

        _graph.Merge(_graph.True, _graph.False, TheoryKind.Lists, [.. premises]);
    }
}
