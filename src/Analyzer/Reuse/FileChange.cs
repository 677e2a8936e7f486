using Microsoft.CodeAnalysis;

namespace VerifyAnalyzer.Analyzer.Reuse;

/// <summary>A file whose outline is as it was, and the members in it that have new bodies.</summary>
internal sealed record FileChange(SyntaxTree Original, SyntaxTree Current, List<Edit> Edits)
{
    /// <summary>Null if it has changed in another way. An earlier edit that still stands is kept, and with it all that was found from it.</summary>
    public static FileChange? Between(SyntaxTree original, SyntaxTree current, FileChange? earlier, CancellationToken cancellation)
    {
        if (earlier?.Current == current)
        {
            return earlier;
        }

        List<Edit?>? edits = Outline.EditedMembers(original, current, cancellation)?.ConvertAll(member =>
            earlier?.Edits.Find(edit => edit.Original == member.Before && Outline.AreSame(edit.Declaration, member.After)) ?? Edit.Of(member.Before, member.After));
        return edits is null || edits.Contains(null) ? null : new FileChange(original, current, edits!);
    }
}
