using VerifyAnalyzer.Analyzer.Conditions.Encoding;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Conditions.Solving;

/// <summary>Splits conjuncts into those that share symbols with a goal, directly or through others, and the rest.</summary>
internal sealed class Slice
{
    /// <summary>The number of the goals. The conjuncts follow.</summary>
    private const int Goals = 1;

    private readonly Logic _logic;
    private readonly TermNumbers _firstMention = new();
    private readonly Dictionary<Prover.Function, int> _firstApplication = [];
    private readonly Stack<Term> _pending = new();
    private readonly List<Term>? _values;
    private readonly int[] _groups;
    private int _current = Goals;

    /// <summary>With <paramref name="followsValuesOnly"/>, two fields of one object are not connected, and facts connect nothing.</summary>
    [MethodImpl(Hot.Path)]
    public Slice(Logic logic, IReadOnlyList<Term> goals, IReadOnlyList<Term> conjuncts, bool followsValuesOnly = false)
    {
        (_logic, _values, _groups) = (logic, followsValuesOnly ? [] : null, new int[Goals + 1 + conjuncts.Count]);
        Action<Term> mention = Mention;
        _groups[Goals] = Goals;
        foreach (Term goal in goals)
        {
            Mention(goal);
        }

        Drain(mention);
        for (int i = 0; i < conjuncts.Count; i++)
        {
            _groups[++_current] = _current;
            Mention(conjuncts[i]);
            Drain(mention);
        }

        for (int i = 0; i < conjuncts.Count; i++)
        {
            if (conjuncts[i] != logic.Terms.True)
            {
                (Group(Goals + 1 + i) == Group(Goals) ? Connected : Others).Add(conjuncts[i]);
            }
        }
    }

    public List<Term> Connected { get; } = [];

    public List<Term> Others { get; } = [];

    /// <summary>Where only values are followed: all that the goals and the connected conjuncts are made of.</summary>
    public List<Term> ConnectedValues => _values!.FindAll(term => Group(_firstMention[term]) == Group(Goals));

    [MethodImpl(Hot.Path)]
    private void Mention(Term term)
    {
        if (_firstMention[term] is > 0 and var first)
        {
            Join(first);
        }
        else if (!IsPlainConstant(term))
        {
            _firstMention[term] = _current;
            _values?.Add(term);
            _pending.Push(term);
        }
    }

    // Constants connect nothing, though a literal's facts do.
    private bool IsPlainConstant(Term term) =>
        term.Kind is TermKind.True or TermKind.False || (Logic.IsNumber(term) && _logic.Find(term) is not ({ Promised: not null } or { Facts: not null }));

    [MethodImpl(Hot.Path)]
    private void Drain(Action<Term> mention)
    {
        while (_pending.Count > 0)
        {
            Term term = _pending.Pop();
            Region? region = _values is null ? null : _logic.Find(term)?.Region;
            if (term.Function is { } function && region?.Id != Procedure.Lengths)
            {
                Join(_firstApplication.TryGetValue(function, out int first) ? first : _firstApplication[function] = _current);
            }

            if (region is null or { Id: Procedure.Lengths })
            {
                Cone.VisitParts(_logic, term, followsFacts: _values is null, mention);
            }
            else if (region.Kind == RegionKind.Elements)
            {
                Mention(term.Arguments[1]);
            }
        }
    }

    private void Join(int conjunct) => _groups[Group(_current)] = Group(conjunct);

    [MethodImpl(Hot.Path)]
    private int Group(int conjunct)
    {
        while (_groups[conjunct] != conjunct)
        {
            conjunct = _groups[conjunct] = _groups[_groups[conjunct]];
        }

        return conjunct;
    }
}
