using VerifyAnalyzer.Prover.SmtLib.Syntax;

namespace VerifyAnalyzer.Prover.SmtLib.Reading;

/// <summary>The sorts and functions that a script has declared and not yet popped.</summary>
internal sealed class SymbolTable
{
    private readonly Dictionary<string, FunctionSymbol> _functionsByName = [];
    private readonly Dictionary<string, SortSymbol> _sortsByName = [];
    private readonly List<FunctionSymbol> _functions = [];
    private readonly List<SortSymbol> _sorts = [];

    /// <summary>In order of declaration.</summary>
    public IReadOnlyList<FunctionSymbol> Functions => _functions;

    public bool IsEmpty => _functions.Count == 0 && _sorts.Count == 0;

    public Mark Now => new(_functions.Count, _sorts.Count);

    /// <summary>The latest symbol of a name among the first <paramref name="visible"/> declared.</summary>
    [MethodImpl(Hot.Path)]
    public FunctionSymbol? FindFunction(string name, int visible = int.MaxValue)
    {
        _functionsByName.TryGetValue(name, out var symbol);
        while (symbol is not null && symbol.Serial >= visible)
        {
            symbol = symbol.Overload;
        }

        return symbol;
    }

    public SortSymbol? FindSort(string name) => _sortsByName.TryGetValue(name, out var symbol) ? symbol : null;

    public void Add(FunctionSymbol symbol, SExpression where)
    {
        symbol.Overload = FindFunction(symbol.Name);
        var clashes = TheoryOperators.IsCore(symbol.Name);
        for (var other = symbol.Overload; other is not null; other = other.Overload)
        {
            // Constructors of two datatypes may share a name and parameters, as their results tell them apart.
            clashes |= other.Parameters.SequenceEqual(symbol.Parameters)
                && (symbol.Datatype is null || other.Datatype is null || symbol.Datatype == other.Datatype);
        }

        if (clashes)
        {
            throw where.Error($"'{symbol.Name}' is already declared");
        }

        symbol.Serial = _functions.Count;
        _functions.Add(symbol);
        _functionsByName[symbol.Name] = symbol;
    }

    public void Add(SortSymbol symbol)
    {
        _sortsByName.Add(symbol.Name, symbol);
        _sorts.Add(symbol);
    }

    /// <summary>Forgets all that was declared after the mark.</summary>
    public void Restore(Mark mark)
    {
        for (var i = _functions.Count - 1; i >= mark.Functions; i--)
        {
            var symbol = _functions[i];
            _functions.RemoveAt(i);
            if (symbol.Overload is null)
            {
                _functionsByName.Remove(symbol.Name);
            }
            else
            {
                _functionsByName[symbol.Name] = symbol.Overload;
            }
        }

        for (var i = _sorts.Count - 1; i >= mark.Sorts; i--)
        {
            _sortsByName.Remove(_sorts[i].Name);
            _sorts.RemoveAt(i);
        }
    }

    internal readonly record struct Mark(int Functions, int Sorts);
}
