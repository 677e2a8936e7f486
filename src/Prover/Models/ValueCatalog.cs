using System.Runtime.CompilerServices;

namespace VerifyAnalyzer.Prover.Models;

/// <summary>Numbers the values of each sort, and puts arrays in the one form that makes equal values the same term.</summary>
internal sealed class ValueCatalog(TermFactory terms, Budget budget)
{
    private readonly TermMap<Term> _canonical = new();

    // By a datatype's default value: null if it is not recursive, else the first values of an endless sequence.
    private readonly TermMap<List<Term>> _towers = new();

    /// <summary>A different value for each number below the sort's size; of a finite sort, all of them.</summary>
    public Term At(Sort sort, long number)
    {
        // This recurses on how datatypes nest, not on terms; a chain of thousands of them ends the check as Unknown.
        RuntimeHelpers.EnsureSufficientExecutionStack();
        budget.Spend(5);
        return sort.Kind switch
        {
            SortKind.Bool => terms.Bool(number == 1),
            SortKind.Uninterpreted => terms.Element(sort, number),
            SortKind.Array => ArrayAt(sort, number),
            SortKind.Datatype => TowerOf(sort) is { } tower ? Climb(tower, number) : ConstructAt(sort, number),
            _ => terms.Number(sort, number),
        };
    }

    /// <summary>The canonical form of a value whose parts are canonical: an array as its commonest element and the exceptions, in order.</summary>
    public Term Canonical(Term value) => value.Kind == TermKind.Store ? _canonical[value] ??= Rebuild(value) : value;

    private static int CompareIndices(Term a, Term b) => a.Kind == TermKind.Number ? a.Value.CompareTo(b.Value) : a.Id - b.Id;

    private Term Rebuild(Term array)
    {
        var sort = array.Sort;
        var elements = new TermMap<Term>();
        var indices = new List<Term>();
        for (; array.Kind == TermKind.Store; array = array.Args[0])
        {
            budget.Spend(10);
            if (elements[array.Args[1]] is null)
            {
                elements[array.Args[1]] = array.Args[2];
                indices.Add(array.Args[1]);
            }
        }

        var usual = array.Args[0];
        if (2L * indices.Count >= sort.Index!.Size)
        {
            indices.Clear();
            var counts = new TermMap<int>();
            for (var i = 0; i < sort.Index.Size; i++)
            {
                indices.Add(At(sort.Index, i));
                var element = elements[indices[i]] ??= array.Args[0];
                var lead = ++counts[element] - counts[usual];
                usual = lead > 0 || (lead == 0 && element.Id < usual.Id) ? element : usual;
            }
        }

        indices.Sort(CompareIndices);
        var result = terms.ConstantArray(sort, usual);
        foreach (var index in indices)
        {
            result = elements[index] == usual ? result : terms.Verbatim(TermKind.Store, sort, [result, index, elements[index]!]);
        }

        return result;
    }

    /// <summary>The digits of the number are the elements.</summary>
    private Term ArrayAt(Sort sort, long number)
    {
        var radix = sort.Element!.Size;
        var array = terms.ConstantArray(sort, At(sort.Element, 0));
        for (var place = 0; number > 0; place++, number /= radix)
        {
            array = terms.Verbatim(TermKind.Store, sort, [array, At(sort.Index!, place), At(sort.Element, number % radix)]);
        }

        return Canonical(array);
    }

    /// <summary>The number picks a constructor, and its digits the fields.</summary>
    private Term ConstructAt(Sort sort, long number)
    {
        var constructors = sort.ConstructorArray;
        var position = 0;
        for (; position + 1 < constructors.Length && number >= constructors[position].ArgumentCombinations; position++)
        {
            number -= constructors[position].ArgumentCombinations;
        }

        var fields = new Term[constructors[position].ParameterArray.Length];
        for (var i = 0; i < fields.Length; i++)
        {
            var field = constructors[position].ParameterArray[i];
            fields[i] = At(field, number % field.Size);
            number /= field.Size;
        }

        return terms.Apply(constructors[position], fields);
    }

    private List<Term>? TowerOf(Sort sort)
    {
        if (!_towers.Contains(sort.DefaultValue!))
        {
            var descendants = sort.Descendants();
            budget.Spend(10L * descendants.Count);
            _towers[sort.DefaultValue!] = descendants.Contains(sort) ? [sort.DefaultValue!] : null;
        }

        return _towers[sort.DefaultValue!];
    }

    private Term Climb(List<Term> tower, long height)
    {
        while (tower.Count <= height)
        {
            tower.Add(Enclose(tower[tower.Count - 1]));
        }

        return tower[(int)height];
    }

    /// <summary>A value of the same recursive sort that has the given one as a proper part.</summary>
    private Term Enclose(Term inner)
    {
        var holders = inner.Sort.Descendants().FindAll(static sort => sort.Kind == SortKind.Datatype);
        var enclosing = new Dictionary<Sort, Term>();
        List<Term> reached = [inner];
        for (var i = 0; !enclosing.ContainsKey(inner.Sort); i++)
        {
            var part = reached[i];
            foreach (var holder in holders)
            {
                budget.Spend(5 + holder.ConstructorArray.Length);
                if (!enclosing.ContainsKey(holder) && Array.Find(holder.ConstructorArray, c => c.ParameterArray.Contains(part.Sort)) is { } constructor)
                {
                    var fields = Array.ConvertAll(constructor.ParameterArray, static sort => sort.DefaultValue!);
                    fields[Array.IndexOf(constructor.ParameterArray, part.Sort)] = part;
                    reached.Add(enclosing[holder] = terms.Apply(constructor, fields));
                }
            }
        }

        return enclosing[inner.Sort];
    }
}
