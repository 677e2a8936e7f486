namespace VerifyAnalyzer.Prover.SmtLib.Syntax;

/// <summary>Reads one s-expression at a time, of any depth.</summary>
internal sealed class SExpressionReader(TextReader reader)
{
    private readonly Lexer _lexer = new(reader);

    // For each list that is open: its line, its column and the place of its first item.
    private readonly IntList _open = new();

    // The items of all open lists.
    private SExpression[] _items = new SExpression[64];
    private int _count;

    /// <summary>The next s-expression, or null at the end of the input.</summary>
    [MethodImpl(Hot.Path)]
    public SExpression? Read()
    {
        _count = 0;
        _open.Clear();
        do
        {
            var next = _lexer.SkipBlanks();
            var position = _lexer.Position;
            switch (next)
            {
                case Lexer.End when _open.Count == 0:
                    return null;
                case Lexer.End:
                    throw new SmtLibException(new(_open[0], _open[1]), "this '(' is never closed");
                case '(':
                    _lexer.Advance();
                    _open.Add(position.Line);
                    _open.Add(position.Column);
                    _open.Add(_count);
                    break;
                case ')':
                    _lexer.Advance();
                    CloseList(position);
                    break;
                default:
                    Add(_lexer.ReadToken());
                    break;
            }
        }
        while (_open.Count > 0);

        return _items[0];
    }

    public void DiscardPending() => _lexer.DiscardPending();

    [MethodImpl(Hot.Path)]
    private void CloseList(Position position)
    {
        if (_open.Count == 0)
        {
            throw new SmtLibException(position, "this ')' closes nothing");
        }

        int first = _open.Pop(), column = _open.Pop(), line = _open.Pop();
        var items = new SExpression[_count - first];
        for (var i = 0; i < items.Length; i++)
        {
            items[i] = _items[first + i];
        }

        _count = first;
        Add(new(items, new(line, column)));
    }

    private void Add(SExpression item)
    {
        if (_count == _items.Length)
        {
            Array.Resize(ref _items, 2 * _count);
        }

        _items[_count++] = item;
    }
}
