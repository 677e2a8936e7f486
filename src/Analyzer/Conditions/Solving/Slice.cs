using VerifyAnalyzer.Analyzer.Conditions.Encoding;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Conditions.Solving;

/// <summary>Splits conjuncts into those that share symbols with a goal, directly or through others, and the rest.</summary>
internal sealed class Slice
{
    private readonly Dictionary<object, int> _firstMention = [];
    private readonly int[] _groups;

    /// <summary>With <paramref name="followsValuesOnly"/>, two fields of one object are not connected, and facts connect nothing.</summary>
    public Slice(Logic logic, IReadOnlyList<Term> goals, IReadOnlyList<Term> conjuncts, bool followsValuesOnly = false)
    {
        _groups = new int[conjuncts.Count + 1];
        var pending = new Stack<Term>();
        int current = 0;
        Action<Term> mention = term =>
        {
            // Constants connect nothing, though a literal's facts do.
            bool isPlainConstant = term.Kind is TermKind.True or TermKind.False
                || (Logic.IsNumber(term) && logic.Find(term) is not ({ Promised: not null } or { Facts: not null }));
            if (!isPlainConstant && IsNew(term, current))
            {
                pending.Push(term);
            }
        };
        for (; current < _groups.Length; current++)
        {
            _groups[current] = current;
            foreach (Term root in current == 0 ? goals : [conjuncts[current - 1]])
            {
                mention(root);
            }

            while (pending.Count > 0)
            {
                Term term = pending.Pop();
                Region? region = followsValuesOnly ? logic.Find(term)?.Region : null;
                if (term.Function is { } function && region?.Id != Procedure.Lengths)
                {
                    IsNew(function, current);
                }

                if (region is null or { Id: Procedure.Lengths })
                {
                    Cone.VisitParts(logic, term, followsFacts: !followsValuesOnly, mention);
                }
                else if (region.Kind == RegionKind.Elements)
                {
                    mention(term.Arguments[1]);
                }
            }
        }

        for (int i = 0; i < conjuncts.Count; i++)
        {
            if (conjuncts[i] != logic.Terms.True)
            {
                (Group(i + 1) == Group(0) ? Connected : Others).Add(conjuncts[i]);
            }
        }
    }

    public List<Term> Connected { get; } = [];

    public List<Term> Others { get; } = [];

    /// <summary>All that the goals and the connected conjuncts are made of, in no fixed order.</summary>
    public IEnumerable<Term> ConnectedTerms => _firstMention.Where(mention => Group(mention.Value) == Group(0)).Select(mention => mention.Key).OfType<Term>();

    private bool IsNew(object symbol, int conjunct)
    {
        if (_firstMention.TryGetValue(symbol, out int first))
        {
            _groups[Group(conjunct)] = Group(first);
            return false;
        }

        _firstMention[symbol] = conjunct;
        return true;
    }

    private int Group(int conjunct)
    {
        while (_groups[conjunct] != conjunct)
        {
            conjunct = _groups[conjunct] = _groups[_groups[conjunct]];
        }

        return conjunct;
    }
}
