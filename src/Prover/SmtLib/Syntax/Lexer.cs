using System.Text;

namespace VerifyAnalyzer.Prover.SmtLib.Syntax;

/// <summary>Splits a script into parentheses and tokens. It reads nothing past a closing parenthesis until asked to.</summary>
internal sealed class Lexer(TextReader reader)
{
    public const int End = -1;

    private const char Delete = '\u007F';

    private readonly char[] _buffer = new char[4096];
    private readonly StringBuilder _token = new();

    // The latest word with each hash. Most words have come before, and need no new string.
    private readonly string?[] _recentWords = new string?[4096];
    private int _next;
    private int _end;
    private bool _ended;
    private bool _afterCarriageReturn;
    private int _line = 1;
    private int _column = 1;

    public Position Position => new(_line, _column);

    /// <summary>Skips blanks and comments, and returns the character after them without taking it.</summary>
    [MethodImpl(Hot.Path)]
    public int SkipBlanks()
    {
        var (buffer, next) = (_buffer, _next);
        while (next < _end && buffer[next] == ' ')
        {
            next++;
        }

        _column += next - _next;
        _next = next;
        return next < _end && buffer[next] is > ' ' and < Delete and not ';' ? buffer[next] : SkipAnyBlanks();
    }

    /// <summary>Takes the character that was last peeked.</summary>
    [MethodImpl(Hot.Inline)]
    public void Advance()
    {
        var c = _buffer[_next++];
        if (c == '\n')
        {
            _line++;
            _column = 1;
        }
        else if (c != '\uFEFF')
        {
            _column++;
        }
    }

    /// <summary>Drops what is left of the input that has arrived, which at a terminal is the rest of the line.</summary>
    public void DiscardPending()
    {
        while (_next < _end)
        {
            Advance();
        }
    }

    /// <summary>Reads the token that starts here, which is not a parenthesis.</summary>
    [MethodImpl(Hot.Path)]
    public SExpression ReadToken()
    {
        var start = Position;
        switch (_buffer[_next])
        {
            case '|':
                return new(SyntaxKind.QuotedSymbol, ReadDelimited('|', "symbol"), start);
            case '"':
                return new(SyntaxKind.String, ReadDelimited('"', "string"), start);
            default:
                var word = ReadPlainWord() ?? ReadAnyWord();
                return new(Classify(word, start), word, start);
        }
    }

    // A byte-order mark may also stand where two files were joined, and DOS ends a file with U+001A.
    private static bool IsBlank(char c) => c is ' ' or '\n' or '\uFEFF' or '\u001A' || char.IsWhiteSpace(c);

    [MethodImpl(Hot.Inline)]
    private static bool IsPlain(char c) => c > ';' ? c is < Delete and not '|' : c is > ' ' and not ('(' or ')' or ';' or '"');

    private static bool IsWordCharacter(char c) => c < Delete ? IsPlain(c) : !IsBlank(c) && !char.IsControl(c);

    [MethodImpl(Hot.Path)]
    private static SyntaxKind Classify(string word, Position start)
    {
        if (Spelling.IsDigit(word[0]))
        {
            return NumberKind(word, 0) ?? throw new SmtLibException(start, $"'{word}' is neither a number nor a symbol");
        }

        return word[0] switch
        {
            ':' => SyntaxKind.Keyword,
            '#' when word.Length > 2 && word[1] is 'x' or 'b' => SyntaxKind.BitVector,
            _ => SyntaxKind.Symbol,
        };
    }

    /// <summary>The kind of number that the word holds from <paramref name="start"/> on, if any.</summary>
    [MethodImpl(Hot.Path)]
    public static SyntaxKind? NumberKind(string word, int start)
    {
        SyntaxKind? kind = null;
        for (var i = start; i < word.Length; i++)
        {
            if (Spelling.IsDigit(word[i]))
            {
                kind ??= SyntaxKind.Numeral;
            }
            else if (word[i] == '.' && kind == SyntaxKind.Numeral)
            {
                kind = SyntaxKind.Decimal;
            }
            else
            {
                return null;
            }
        }

        return kind;
    }

    [MethodImpl(Hot.Inline)]
    private static bool IsAt(string word, char[] buffer, int start)
    {
        for (var i = 0; i < word.Length; i++)
        {
            if (word[i] != buffer[start + i])
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(Hot.Path)]
    private int SkipAnyBlanks()
    {
        var inComment = false;
        while (true)
        {
            var c = Peek();
            inComment = c == ';' || (inComment && c != '\n');
            if (c == End || !(inComment || IsBlank((char)c)))
            {
                return c;
            }

            Advance();
        }
    }

    /// <summary>Reads a word of ASCII that ends within the buffer; for any other it returns null, having taken nothing.</summary>
    [MethodImpl(Hot.Path)]
    private string? ReadPlainWord()
    {
        var (buffer, start, next, end, hash) = (_buffer, _next, _next, _end, 0);
        while (next < end && IsPlain(buffer[next]))
        {
            hash = 31 * hash + buffer[next++];
        }

        if (next == start || next == end || buffer[next] >= Delete)
        {
            return null;
        }

        _column += next - start;
        _next = next;
        ref var recent = ref _recentWords[hash & (_recentWords.Length - 1)];
        return recent?.Length == next - start && IsAt(recent, buffer, start) ? recent : recent = new(buffer, start, next - start);
    }

    private string ReadAnyWord()
    {
        if (!IsWordCharacter(_buffer[_next]))
        {
            throw new SmtLibException(Position, $"unexpected character U+{(int)_buffer[_next]:X4}: this is not SMT-LIB text");
        }

        _token.Clear();
        do
        {
            var start = _next;
            while (_next < _end && IsWordCharacter(_buffer[_next]))
            {
                _next++;
            }

            _column += _next - start;
            _token.Append(_buffer, start, _next - start);
        }
        while (_next == _end && Peek() != End);

        return _token.ToString();
    }

    private string ReadDelimited(char delimiter, string what)
    {
        var start = Position;
        Advance();
        _token.Clear();
        for (var c = Peek(); c != End; c = Peek())
        {
            Advance();
            if (c == delimiter)
            {
                if (delimiter != '"' || Peek() != '"')
                {
                    return _token.ToString();
                }

                Advance();
            }

            _token.Append((char)c);
        }

        throw new SmtLibException(start, $"this {what} has no closing {delimiter}");
    }

    private int Peek()
    {
        while (_next == _end && !_ended)
        {
            Fill();
        }

        return _next < _end ? _buffer[_next] : End;
    }

    // Every kind of line end becomes a line feed, so that it changes neither positions nor quoted symbols.
    private void Fill()
    {
        var length = reader.Read(_buffer, 0, _buffer.Length);
        _ended = length == 0;
        _next = _end = 0;
        if (!_afterCarriageReturn && Array.IndexOf(_buffer, '\r', 0, length) < 0)
        {
            _end = length;
            return;
        }

        for (var i = 0; i < length; i++)
        {
            var c = _buffer[i];
            if (c != '\n' || !_afterCarriageReturn)
            {
                _buffer[_end++] = c == '\r' ? '\n' : c;
            }

            _afterCarriageReturn = c == '\r';
        }
    }
}
