namespace VerifyAnalyzer.Prover;

/// <summary>Hash-consing: gives the one term with a given operator and arguments.</summary>
internal sealed class TermTable
{
    private readonly Term[] _noArguments = [];

    // Keys to look up. Most terms that are asked for exist already, and need no array of their own.
    private readonly Term[] _one = new Term[1];
    private readonly Term[] _two = new Term[2];

    private Term?[] _slots = new Term?[64];
    private int[] _hashes = new int[64];
    private int _used;

    /// <summary>The number of terms made, which is also the next id.</summary>
    public int Count { get; private set; }

    [MethodImpl(Hot.Path)]
    public static bool AreSame(Term[] left, Term[] right)
    {
        if (left.Length != right.Length)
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

    public Term NewVariable(string name, Sort sort) => new(Count++, TermKind.Variable, sort, _noArguments, name, default);

    [MethodImpl(Hot.Inline)]
    public Term Constant(TermKind kind, Sort sort, Rational value) => Intern(kind, sort, _noArguments, null, value);

    [MethodImpl(Hot.Path)]
    public Term Intern(TermKind kind, Sort sort, Term argument)
    {
        _one[0] = argument;
        return Intern(kind, sort, _one);
    }

    [MethodImpl(Hot.Path)]
    public Term Intern(TermKind kind, Sort sort, Term left, Term right)
    {
        (_two[0], _two[1]) = (left, right);
        return Intern(kind, sort, _two);
    }

    /// <summary>Keeps <paramref name="arguments"/>, which the caller must not change afterwards.</summary>
    [MethodImpl(Hot.Path)]
    public Term Intern(TermKind kind, Sort sort, Term[] arguments, Function? function = null, Rational value = default)
    {
        var hash = (int)kind + 31 * sort.Id + 961 * (function?.Id ?? value.GetHashCode());
        foreach (var argument in arguments)
        {
            hash = Hashing.Combine(hash, argument.Id);
        }

        // Zero marks a free slot.
        hash = Hashing.Combine(hash, 0) | int.MinValue;
        var hashes = _hashes;
        var slot = hash & (hashes.Length - 1);
        for (; hashes[slot] != 0; slot = (slot + 1) & (hashes.Length - 1))
        {
            if (hashes[slot] == hash && _slots[slot] is { } known && known.Kind == kind && known.Sort == sort && known.Function == function
                && known.Value.Equals(value) && AreSame(known.Args, arguments))
            {
                return known;
            }
        }

        arguments = arguments == _one ? [arguments[0]] : arguments == _two ? [arguments[0], arguments[1]] : arguments;
        var term = _slots[slot] = new Term(Count++, kind, sort, arguments, function, value);
        hashes[slot] = hash;
        if (2 * ++_used > hashes.Length)
        {
            Grow();
        }

        return term;
    }

    [MethodImpl(Hot.Path)]
    private void Grow()
    {
        var slots = new Term?[Growth.After(_slots.Length)];
        var hashes = new int[slots.Length];
        for (var i = 0; i < _hashes.Length; i++)
        {
            if (_hashes[i] != 0)
            {
                var slot = _hashes[i] & (hashes.Length - 1);
                while (hashes[slot] != 0)
                {
                    slot = (slot + 1) & (hashes.Length - 1);
                }

                slots[slot] = _slots[i];
                hashes[slot] = _hashes[i];
            }
        }

        _slots = slots;
        _hashes = hashes;
    }
}
