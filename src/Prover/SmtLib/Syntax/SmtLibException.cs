namespace VerifyAnalyzer.Prover.SmtLib.Syntax;

/// <summary>A place in a script. Lines and columns count from one.</summary>
internal readonly record struct Position(int Line, int Column);

/// <summary>A fault in the script, as opposed to one in the prover.</summary>
internal sealed class SmtLibException(Position position, string message) : Exception(message)
{
    public Position Position { get; } = position;
}
