namespace VerifyAnalyzer.Prover.Models;

/// <summary>
/// Computes values by the meaning of each operator, and shares no reasoning with the theories, so it can check them.
/// It leaves out the operands that cannot change a result. An array stays a plain chain of writes until something compares it.
/// </summary>
internal sealed class Evaluator(TermFactory terms, Model model, Budget budget)
{
    private readonly TermMap<Term> _results = new();

    // The terms that wait for an argument, each with the number of its values so far; and those values.
    private readonly IntList _counts = new();
    private ShortList<Term> _path;
    private ShortList<Term> _operands;

    private Budget _budget = budget;
    private ValueCatalog? _catalog;

    /// <summary>Ends its tie to the budget of a check.</summary>
    public void Release() => (_budget, _catalog) = (new(), null);

    [MethodImpl(Hot.Path)]
    public Term Evaluate(Term root)
    {
        if (Known(root) is { } known)
        {
            return Canonical(known);
        }

        _path.Count = _counts.Count = _operands.Count = 0;
        var (term, count) = (root, 0);
        while (true)
        {
            Term? value;
            if (NextArgument(term, count) is not { } argument)
            {
                value = Compute(term, _operands.Count - count);
                _budget.Spend(3 + count + value.Value.Cost);
                _operands.Count -= count;
                if (term.Kind != TermKind.Not)
                {
                    _results[term] = value;
                }

                if (_path.Count == 0)
                {
                    return Canonical(value);
                }

                (term, count) = (_path.Pop(), _counts.Pop());
            }
            else if ((value = Known(argument)) is null)
            {
                _path.Add(term);
                _counts.Add(count);
                (term, count) = (argument, 0);
                continue;
            }

            _operands.Add(value);
            count++;
        }
    }

    /// <summary>The value, if it takes no work. Variables and functions of no arguments are the leaves that are not values.</summary>
    [MethodImpl(Hot.Shared)]
    private Term? Known(Term term) => term.IsValue ? term
        : term.Args.Length == 0 ? model.Lookup(term)
        : term.Kind == TermKind.Not ? null
        : _results[term];

    private Term Canonical(Term value) => value.Kind == TermKind.Store ? CanonicalArray(value) : value;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Term CanonicalArray(Term array) => (_catalog ??= new(terms, _budget)).Canonical(array);

    /// <summary>The argument whose value is needed after so many others; null if there is none.</summary>
    [MethodImpl(Hot.Inline)]
    private Term? NextArgument(Term term, int count)
    {
        var last = count == 0 ? null : _operands[_operands.Count - 1];
        return term.Kind switch
        {
            TermKind.Ite when count > 0 => count == 1 ? term.Args[last == terms.True ? 1 : 2] : null,
            TermKind.And when last == terms.False => null,
            TermKind.Or when last == terms.True => null,
            _ => count < term.Args.Length ? term.Args[count] : null,
        };
    }

    /// <summary>The value of a term, given the operands from <paramref name="first"/> on.</summary>
    [MethodImpl(Hot.Path)]
    private Term Compute(Term term, int first)
    {
        Term left = _operands[first], last = _operands[_operands.Count - 1];
        switch (term.Kind)
        {
            case TermKind.And or TermKind.Or or TermKind.Ite:
                return last;
            case TermKind.Not:
                return terms.Bool(left == terms.False);
            case TermKind.Equal:
                return terms.Bool(Canonical(left) == Canonical(last));
            case TermKind.Less or TermKind.LessOrEqual:
                return terms.Bool(left.Value.CompareTo(last.Value) < (term.Kind == TermKind.Less ? 0 : 1));
            case TermKind.Multiply:
                return terms.Number(term.Sort, left.Value * last.Value);
            case TermKind.Add:
                var sum = left.Value;
                for (var i = first + 1; i < _operands.Count; i++)
                {
                    sum += _operands[i].Value;
                }

                return terms.Number(term.Sort, sum);
            case TermKind.Select:
                return Read(left, Canonical(last));
        }

        var arguments = new Term[term.Args.Length];
        for (var i = 0; i < arguments.Length; i++)
        {
            arguments[i] = i == 0 && term.Kind == TermKind.Store ? left : Canonical(_operands[first + i]);
        }

        return term.Kind switch
        {
            TermKind.Store => terms.Verbatim(TermKind.Store, term.Sort, arguments),
            TermKind.Selector when left.Function == term.Function!.Constructor => left.Args[term.Function.Position],
            TermKind.Apply or TermKind.Selector => model.Lookup(terms.Verbatim(term.Kind, term.Sort, arguments, term.Function)),
            _ => terms.Rebuild(term, arguments),
        };
    }

    private Term Read(Term array, Term index)
    {
        for (; array.Kind == TermKind.Store; array = array.Args[0])
        {
            _budget.Spend(1);
            if (array.Args[1] == index)
            {
                return array.Args[2];
            }
        }

        return array.Args[0];
    }
}
