using Microsoft.CodeAnalysis;

namespace VerifyAnalyzer.Cli.Check;

/// <summary>A location as the compiler would print it: lines and columns count from 1, and <c>#line</c> applies.</summary>
internal sealed record Place(string File, int Line, int Column) : IComparable<Place>
{
    public static Place? Of(Location location)
    {
        if (!location.IsInSource)
        {
            return null;
        }

        var span = location.GetMappedLineSpan();
        var file = Path.Combine(Path.GetDirectoryName(location.SourceTree.FilePath) ?? "", span.Path);
        return new Place(Shorten(file), span.StartLinePosition.Line + 1, span.StartLinePosition.Character + 1);
    }

    /// <summary>Relative to the current folder, if it lies inside it.</summary>
    public static string Shorten(string path) =>
        Path.IsPathRooted(path) && Path.GetRelativePath(Environment.CurrentDirectory, path) is var relative && !relative.StartsWith("..", StringComparison.Ordinal) ? relative : path;

    public int CompareTo(Place? other) =>
        other is null ? 1 : File != other.File ? string.CompareOrdinal(File, other.File) : (Line, Column).CompareTo((other.Line, other.Column));

    public override string ToString() => $"{File}({Line},{Column})";
}
