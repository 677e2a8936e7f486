using System.Text;

namespace VerifyAnalyzer.Prover.SmtLib.Syntax;

/// <summary>
/// Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Unlike <see cref="StreamReader"/> it never waits
/// for more bytes while it holds characters, so a program on the other end of a pipe gets each answer at once.
/// </summary>
internal sealed class ScriptDecoder(Stream stream) : TextReader
{
    private const int BufferSize = 1 << 14;

    private readonly byte[] _bytes = new byte[BufferSize];
    private readonly char[] _characters = new char[BufferSize + 8];
    private Decoder? _decoder;
    private int _next;
    private int _end;
    private bool _ended;

    public override int Read(char[] buffer, int index, int count)
    {
        while (_next == _end && !_ended)
        {
            Decode();
        }

        count = Math.Min(count, _end - _next);
        Array.Copy(_characters, _next, buffer, index, count);
        _next += count;
        return count;
    }

    private void Decode()
    {
        var length = 0;
        do
        {
            var read = stream.Read(_bytes, length, _bytes.Length - length);
            _ended = read == 0;
            length += read;
        }
        while (_decoder is null && length < 4 && !_ended);

        _decoder ??= Detect(length).GetDecoder();
        _next = 0;
        _end = _decoder.GetChars(_bytes, 0, length, _characters, 0, flush: _ended);
    }

    // Without a mark, the zero bytes of the first character, which is ASCII in any script, tell the encoding.
    private Encoding Detect(int length) => (_bytes[0], _bytes[1]) switch
    {
        (0, 0) when length >= 4 => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
        (0xFF, 0xFE) or (_, 0) when length >= 4 && _bytes[2] == 0 && _bytes[3] == 0 => Encoding.UTF32,
        (0xFF, 0xFE) or (_, 0) when length >= 2 => Encoding.Unicode,
        (0xFE, 0xFF) or (0, _) when length >= 2 => Encoding.BigEndianUnicode,
        _ => Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new Latin1Fallback()),
    };

    /// <summary>Reads bytes that are not UTF-8 as Latin-1. One replacement character for all would merge distinct symbols.</summary>
    private sealed class Latin1Fallback : DecoderFallback
    {
        public override int MaxCharCount => 4;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer();

        private sealed class Buffer : DecoderFallbackBuffer
        {
            private byte[] _unknown = [];
            private int _next;

            public override int Remaining => _unknown.Length - _next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                (_unknown, _next) = (bytesUnknown, 0);
                return true;
            }

            public override char GetNextChar() => Remaining > 0 ? (char)_unknown[_next++] : '\0';

            public override bool MovePrevious()
            {
                var canMove = _next > 0;
                _next -= canMove ? 1 : 0;
                return canMove;
            }
        }
    }
}
