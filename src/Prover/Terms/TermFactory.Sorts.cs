namespace VerifyAnalyzer.Prover;

// Sorts, datatypes among them.
public sealed partial class TermFactory
{
    private const int MaxArrayNesting = 64;

    private readonly List<Sort> _arraySorts = [];
    private readonly List<Sort> _incomplete = [];

    public Sort BoolSort { get; }

    public Sort IntSort { get; }

    public Sort RealSort { get; }

    /// <summary>The sort of total maps from <paramref name="index"/> to <paramref name="element"/>.</summary>
    public Sort ArraySort(Sort index, Sort element)
    {
        foreach (var known in _arraySorts)
        {
            if (known.Index == index && known.Element == element)
            {
                return known;
            }
        }

        var sort = new Sort(this, _symbolCount++, SortKind.Array, "Array", RequireOwn(index), RequireOwn(element));
        if (sort.Depth > MaxArrayNesting)
        {
            throw new ArgumentException($"Array sorts nest at most {MaxArrayNesting} deep.");
        }

        _arraySorts.Add(sort);
        if (TryInhabit(sort))
        {
            sort.Size = CountValues(sort);
        }
        else
        {
            _incomplete.Add(sort);
        }

        return sort;
    }

    /// <summary>A new uninterpreted sort, whatever its name.</summary>
    public Sort DeclareSort(string name)
    {
        var sort = NewSort(SortKind.Uninterpreted, name);
        sort.DefaultValue = Element(sort, 0);
        return sort;
    }

    /// <summary>
    /// Begins a datatype. Declare all that refer to each other, give them constructors with
    /// <see cref="DeclareConstructor"/>, and call <see cref="CompleteDatatypes"/> before making terms of them.
    /// </summary>
    public Sort DeclareDatatype(string name)
    {
        var sort = NewSort(SortKind.Datatype, name);
        _incomplete.Add(sort);
        return sort;
    }

    /// <summary>Adds a constructor, with its selectors and tester, to a datatype that is not complete yet.</summary>
    public Function DeclareConstructor(Sort datatype, string name, params (string Name, Sort Sort)[] fields)
    {
        if (RequireOwn(datatype).Kind != SortKind.Datatype || datatype.DefaultValue is not null)
        {
            throw new ArgumentException($"{datatype} is not a datatype under construction.");
        }

        var constructor = NewFunction(TermKind.Constructor, name, Array.ConvertAll(fields, field => RequireOwn(field.Sort)), datatype);
        var selectors = new Function[fields.Length];
        for (var i = 0; i < fields.Length; i++)
        {
            selectors[i] = NewFunction(TermKind.Selector, fields[i].Name, [datatype], fields[i].Sort);
            selectors[i].Constructor = constructor;
            selectors[i].Position = i;
        }

        constructor.Selectors = selectors;
        constructor.Tester = NewFunction(TermKind.Tester, "is-" + name, [datatype], BoolSort);
        constructor.Tester.Constructor = constructor;
        constructor.Position = datatype.ConstructorArray.Length;
        datatype.ConstructorArray = [.. datatype.ConstructorArray, constructor];
        return constructor;
    }

    /// <summary>Completes every datatype declared since the last call.</summary>
    /// <exception cref="ArgumentException">One has no finite value, or holds an array of itself. All are then abandoned.</exception>
    public void CompleteDatatypes()
    {
        var group = _incomplete.ToArray();
        _incomplete.Clear();
        var waiting = new List<Sort>(group);
        while (waiting.RemoveAll(TryInhabit) > 0)
        {
        }

        var fault = waiting.Count > 0 ? $"The datatype {waiting[0]} has no finite value."
            : Array.Find(group, IsArrayOfItself) is { } array ? $"Recursion of a datatype through the array sort {array} is not supported."
            : null;
        if (fault is not null)
        {
            Array.ForEach(group, static sort => sort.DefaultValue = null);
            throw new ArgumentException(fault);
        }

        // Sizes start unbounded, and stay so in a recursive datatype.
        waiting.AddRange(group);
        while (waiting.RemoveAll(static sort => (sort.Size = CountValues(sort)) < Sort.Unbounded) > 0)
        {
        }
    }

    private static bool IsArrayOfItself(Sort sort) => sort.Kind == SortKind.Array && sort.Descendants().Contains(sort);

    private static long CountValues(Sort sort)
    {
        if (sort.Kind == SortKind.Array)
        {
            long power = 1;
            for (long i = 0; i < sort.Index!.Size && sort.Element!.Size > 1 && power < Sort.Unbounded; i++)
            {
                power *= sort.Element.Size;
            }

            return Math.Min(power, Sort.Unbounded);
        }

        return Math.Min(sort.ConstructorArray.Sum(static constructor => constructor.ArgumentCombinations), Sort.Unbounded);
    }

    private bool TryInhabit(Sort sort)
    {
        if (sort is { Index.DefaultValue: not null, Element.DefaultValue: { } element })
        {
            sort.DefaultValue = _table.Intern(TermKind.ConstantArray, sort, [element]);
        }
        else if (Array.Find(sort.ConstructorArray, static c => Array.TrueForAll(c.ParameterArray, static p => p.DefaultValue is not null)) is { } first)
        {
            sort.DefaultValue = _table.Intern(TermKind.Constructor, sort, Array.ConvertAll(first.ParameterArray, static p => p.DefaultValue!), first);
        }

        return sort.DefaultValue is not null;
    }

    private Term? FoldAccess(Function access, Term value)
    {
        if (access.Kind == TermKind.Selector)
        {
            return value.Function == access.Constructor ? value.Args[access.Position] : null;
        }

        return value.Kind == TermKind.Constructor ? Bool(value.Function == access.Constructor)
            : value.Sort.ConstructorArray.Length == 1 ? True
            : null;
    }

    private Sort NewSort(SortKind kind, string name) => new(this, _symbolCount++, kind, name ?? throw new ArgumentNullException(nameof(name)));

    private Sort RequireOwn(Sort sort) =>
        (sort ?? throw new ArgumentNullException(nameof(sort))).Factory == this
            ? sort
            : throw new ArgumentException($"The sort {sort} was made by another TermFactory.");

    private Sort RequireComplete(Sort sort) =>
        RequireOwn(sort).DefaultValue is not null
            ? sort
            : throw new ArgumentException($"The sort {sort} cannot be used until CompleteDatatypes succeeds.");
}
