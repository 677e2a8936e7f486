namespace VerifyAnalyzer.Prover.SmtLib.Reading;

/// <summary>The names that binders have introduced. The body of a definition sees none of its caller's.</summary>
internal sealed class LocalScope
{
    private Dictionary<string, Binding> _bindings = [];
    private int _definitionDepth;

    /// <summary>How many declarations came before the definition being read; it sees no later one.</summary>
    public int VisibleSymbols { get; private set; } = int.MaxValue;

    public bool IsEmpty => _bindings.Count == 0;

    [MethodImpl(Hot.Path)]
    public Term? Find(string name) => _bindings.TryGetValue(name, out var binding) && binding.DefinitionDepth == _definitionDepth ? binding.Value : null;

    public void Bind(string[] names, Term[] values)
    {
        for (var i = 0; i < names.Length; i++)
        {
            _bindings.TryGetValue(names[i], out var hidden);
            _bindings[names[i]] = new Binding(values[i], _definitionDepth, hidden);
        }
    }

    public void Unbind(string[] names)
    {
        foreach (var name in names)
        {
            if (_bindings[name].Hidden is { } hidden)
            {
                _bindings[name] = hidden;
            }
            else
            {
                _bindings.Remove(name);
            }
        }
    }

    /// <summary>Returns what <see cref="LeaveDefinition"/> needs.</summary>
    public int EnterDefinition(int visibleSymbols)
    {
        _definitionDepth++;
        (VisibleSymbols, visibleSymbols) = (visibleSymbols, VisibleSymbols);
        return visibleSymbols;
    }

    public void LeaveDefinition(int callerSymbols)
    {
        _definitionDepth--;
        VisibleSymbols = callerSymbols;
    }

    public void Clear()
    {
        _bindings = IsEmpty ? _bindings : [];
        _definitionDepth = 0;
        VisibleSymbols = int.MaxValue;
    }

    private sealed record Binding(Term Value, int DefinitionDepth, Binding? Hidden);
}
