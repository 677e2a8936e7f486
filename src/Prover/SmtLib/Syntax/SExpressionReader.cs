namespace VerifyAnalyzer.Prover.SmtLib.Syntax;

/// <summary>Reads one s-expression at a time, of any depth.</summary>
internal sealed class SExpressionReader(TextReader reader)
{
    private readonly Lexer _lexer = new(reader);
    private readonly List<SExpression> _items = [];
    private readonly Stack<(Position Position, int FirstItem)> _open = new();

    /// <summary>The next s-expression, or null at the end of the input.</summary>
    public SExpression? Read()
    {
        _items.Clear();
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
                    throw new SmtLibException(_open.Last().Position, "this '(' is never closed");
                case '(':
                    _lexer.Advance();
                    _open.Push((position, _items.Count));
                    break;
                case ')':
                    _lexer.Advance();
                    CloseList(position);
                    break;
                default:
                    _items.Add(_lexer.ReadToken());
                    break;
            }
        }
        while (_open.Count > 0);

        return _items[0];
    }

    public void DiscardPending() => _lexer.DiscardPending();

    private void CloseList(Position position)
    {
        if (_open.Count == 0)
        {
            throw new SmtLibException(position, "this ')' closes nothing");
        }

        var (start, first) = _open.Pop();
        var items = new SExpression[_items.Count - first];
        _items.CopyTo(first, items, 0, items.Length);
        _items.RemoveRange(first, items.Length);
        _items.Add(new SExpression(items, start));
    }
}
