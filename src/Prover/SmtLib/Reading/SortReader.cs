using VerifyAnalyzer.Prover.SmtLib.Syntax;

namespace VerifyAnalyzer.Prover.SmtLib.Reading;

/// <summary>Reads sorts, and makes each instance of a parametric sort or datatype when it is first needed.</summary>
internal sealed class SortReader(TermFactory terms, SymbolTable symbols)
{
    // These bound the recursion here, and end the unfolding of a datatype that holds ever larger instances of itself.
    private const int MaxDepth = 200;
    private const int MaxSpelling = 4000;
    private const int MaxInstancesAtOnce = 4000;

    private readonly SortSymbol _array = new("Array", 2);
    private readonly Dictionary<Sort, SortInstance> _origins = [];
    private readonly List<SortInstance> _unfinished = [];
    private readonly HashSet<string> _builtInsUsed = ["Bool"];

    public Sort Read(SExpression sort) =>
        sort.IsSymbol && sort.Text is "Int" or "Bool" or "Real" && symbols.FindSort(sort.Text) is null ? BuiltIn(sort, [], sort) : ReadAny(sort);

    public Sort Instantiate(SortSymbol symbol, Sort[] arguments, SExpression where) => Finish(where, () => Apply(symbol, arguments, where, 0));

    /// <summary>The symbol and arguments that made a sort; null for Bool, Int and Real.</summary>
    public SortInstance? Origin(Sort sort) => _origins.TryGetValue(sort, out var origin) ? origin : null;

    /// <summary>A script whose logic has no arrays, say, may have its own sort called Array.</summary>
    public string RequireNewName(SExpression name) =>
        symbols.FindSort(name.AsSymbol("the name of a sort")) is null && !_builtInsUsed.Contains(name.Text)
            ? name.Text
            : throw name.Error($"the sort '{name.Text}' is already declared");

    /// <summary>Checks the definition of a symbol, by applying it to placeholders.</summary>
    public Sort InstantiateGenerically(SortSymbol symbol, SExpression where)
    {
        symbol.Placeholders = Array.ConvertAll(symbol.Parameters, name =>
        {
            var placeholder = terms.DeclareSort(name);
            _origins.Add(placeholder, new(new(name, 0), [], placeholder, IsGeneric: true));
            return placeholder;
        });
        return Instantiate(symbol, symbol.Placeholders, where);
    }

    private Sort ReadAny(SExpression sort) => Finish(sort, () => Resolve(sort, null, 0));

    private Sort Resolve(SExpression sort, SortInstance? scope, int depth)
    {
        var name = sort.Items.Length > 1 ? sort.Items[0] : sort;
        if (sort.IsList && name.IsWord("_"))
        {
            throw Unsupported.Sort(sort.Items[1]);
        }

        if (depth > MaxDepth || !name.IsSymbol)
        {
            throw name.IsSymbol ? sort.Error($"sorts nest at most {MaxDepth} deep") : sort.Expected("a sort");
        }

        var arguments = sort.Items.Skip(1).Select(argument => Resolve(argument, scope, depth + 1)).ToArray();
        if (scope is not null && !sort.IsList)
        {
            if (Array.IndexOf(scope.Symbol.Parameters, name.Text) is >= 0 and var index)
            {
                return scope.Arguments[index];
            }

            arguments = Array.Exists(scope.Symbol.LegacyGroup, member => member.Name == name.Text) ? scope.Arguments : arguments;
        }

        return symbols.FindSort(name.Text) is { } symbol ? Apply(symbol, arguments, sort, depth) : BuiltIn(name, arguments, sort);
    }

    private Sort BuiltIn(SExpression name, Sort[] arguments, SExpression where)
    {
        var sort = name.Text switch
        {
            "Bool" => terms.BoolSort,
            "Int" => terms.IntSort,
            "Real" => terms.RealSort,
            "Array" => Apply(_array, arguments, where, 0),
            _ => throw Unsupported.Sort(name),
        };
        _builtInsUsed.Add(name.Text);
        return sort.Kind == SortKind.Array || arguments.Length == 0 ? sort : throw where.Error($"the sort '{name.Text}' takes no arguments");
    }

    private Sort Apply(SortSymbol symbol, Sort[] arguments, SExpression where, int depth)
    {
        if (arguments.Length != symbol.Arity)
        {
            throw where.Error($"the sort '{symbol.Name}' takes {Wording.Arguments(symbol.Arity)}, not {arguments.Length}");
        }

        if (symbol.Instances.TryGetValue(SortSymbol.Key(arguments), out var found))
        {
            return found.Sort;
        }

        var name = Spelling.Symbol(symbol.Name);
        var spelling = arguments.Length == 0 ? name : $"({name} {string.Join<Sort>(" ", arguments)})";
        if (arguments.Length > 0 && (spelling.Length > MaxSpelling || _unfinished.Count > MaxInstancesAtOnce))
        {
            throw where.Error($"this instance of the sort '{symbol.Name}' is too large, or unfolds without end");
        }

        var sort = symbol.Alias is not null ? Resolve(symbol.Alias, new(symbol, arguments, terms.BoolSort, false), depth + 1)
            : symbol.Constructors is not null ? terms.DeclareDatatype(spelling)
            : symbol == _array ? terms.ArraySort(arguments[0], arguments[1])
            : terms.DeclareSort(spelling);
        var instance = new SortInstance(symbol, arguments, sort, Array.Exists(arguments, argument => Origin(argument) is { IsGeneric: true }));
        symbol.Instances.Add(SortSymbol.Key(arguments), instance);
        _unfinished.Add(instance);
        if (symbol.Alias is null)
        {
            _origins[sort] = instance;
        }

        return sort;
    }

    /// <summary>Gives constructors to the datatypes that <paramref name="make"/> begins. After a fault none of them is kept.</summary>
    private Sort Finish(SExpression where, Func<Sort> make)
    {
        try
        {
            var sort = make();
            for (var i = 0; i < _unfinished.Count; i++)
            {
                DeclareConstructors(_unfinished[i]);
            }

            if (_unfinished.Count > 0)
            {
                terms.CompleteDatatypes();
            }

            return sort;
        }
        catch (Exception fault) when (fault is ArgumentException or SmtLibException)
        {
            Abandon();
            throw fault as SmtLibException ?? where.Error(Wording.FromSentence(fault.Message));
        }
        finally
        {
            _unfinished.Clear();
        }
    }

    private void DeclareConstructors(SortInstance datatype)
    {
        foreach (var constructor in datatype.Symbol.Constructors ?? [])
        {
            var fields = new (string, Sort)[Math.Max(0, constructor.Items.Length - 1)];
            for (var i = 0; i < fields.Length; i++)
            {
                var field = constructor.Items[i + 1].AsList(2, "(selector sort)");
                fields[i] = (field[0].AsSymbol("the name of a selector"), Resolve(field[1], datatype, 0));
            }

            terms.DeclareConstructor(datatype.Sort, (constructor.Items.FirstOrDefault() ?? constructor).AsSymbol("a constructor"), fields);
        }
    }

    private void Abandon()
    {
        _unfinished.ForEach(static instance => instance.Symbol.Instances.Remove(SortSymbol.Key(instance.Arguments)));
        try
        {
            terms.CompleteDatatypes();
        }
        catch (ArgumentException)
        {
            // Failing is how the factory drops half-made datatypes; the first fault is the one reported.
        }
    }
}
