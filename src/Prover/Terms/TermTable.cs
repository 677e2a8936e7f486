namespace VerifyAnalyzer.Prover;

/// <summary>Hash-consing: gives the one term with a given operator and arguments.</summary>
internal sealed class TermTable
{
    private Term?[] _slots = new Term?[64];
    private int[] _hashes = new int[64];

    /// <summary>The number of terms made, which is also the next id.</summary>
    public int Count { get; private set; }

    public Term NewVariable(string name, Sort sort) => new(Count++, TermKind.Variable, sort, [], name, default);

    /// <summary>Keeps <paramref name="arguments"/>, which the caller must not change afterwards.</summary>
    [MethodImpl(Hot.Path)]
    public Term Intern(TermKind kind, Sort sort, Term[] arguments, Function? function = null, Rational value = default)
    {
        var hash = (int)kind + 31 * sort.Id + 961 * (function?.Id ?? value.GetHashCode());
        foreach (var argument in arguments)
        {
            hash = Hashing.Combine(hash, argument.Id);
        }

        hash = Hashing.Combine(hash, 0);
        var slot = hash & (_slots.Length - 1);
        for (; _slots[slot] is { } known; slot = (slot + 1) & (_slots.Length - 1))
        {
            if (_hashes[slot] == hash && known.Kind == kind && known.Sort == sort && known.Function == function
                && known.Value == value && AreSame(known.Args, arguments))
            {
                return known;
            }
        }

        var term = new Term(Count++, kind, sort, arguments, function, value);
        _slots[slot] = term;
        _hashes[slot] = hash;
        if (Count * 2 > _slots.Length)
        {
            Grow();
        }

        return term;
    }

    [MethodImpl(Hot.Path)]
    public static bool AreSame(Term[] left, IReadOnlyList<Term> right)
    {
        if (left.Length != right.Count)
        {
            return false;
        }

        for (var i = 0; i < left.Length; i++)
        {
            if (left[i] != right[i])
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(Hot.Path)]
    private void Grow()
    {
        var slots = new Term?[_slots.Length * 2];
        var hashes = new int[slots.Length];
        for (var i = 0; i < _slots.Length; i++)
        {
            if (_slots[i] is not null)
            {
                var slot = _hashes[i] & (slots.Length - 1);
                while (slots[slot] is not null)
                {
                    slot = (slot + 1) & (slots.Length - 1);
                }

                slots[slot] = _slots[i];
                hashes[slot] = _hashes[i];
            }
        }

        _slots = slots;
        _hashes = hashes;
    }
}
