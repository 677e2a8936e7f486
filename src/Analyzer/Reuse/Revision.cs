using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace VerifyAnalyzer.Analyzer.Reuse;

/// <summary>A compilation, seen as an original one with new bodies for some members. The original's symbols stand for its own.</summary>
internal sealed class Revision
{
    /// <summary>Each edit adds to the cost of every later revision, so past this many a new original is better.</summary>
    public const int MaxEdits = 100;

    /// <summary>By every tree that stands for the file: the original, the current one, and those in which its edits were first seen.</summary>
    private readonly Dictionary<SyntaxTree, FileChange> _files = [];

    /// <summary>By the member's old declaration and by its new one.</summary>
    private readonly Dictionary<SyntaxNode, Edit> _edits = [];

    private Revision(Compilation compilation, List<FileChange> changes)
    {
        (Compilation, Changes) = (compilation, changes);
        foreach (FileChange file in changes)
        {
            _files[file.Original] = _files[file.Current] = file;
            foreach (Edit edit in file.Edits)
            {
                _files[edit.Declaration.SyntaxTree] = file;
                _edits[edit.Original] = _edits[edit.Declaration] = edit;
                Edits.Add(edit);
            }
        }
    }

    public Compilation Compilation { get; }

    /// <summary>Names it without keeping its compilation alive.</summary>
    public object Identity { get; } = new();

    public List<FileChange> Changes { get; }

    public List<Edit> Edits { get; } = [];

    /// <summary>Null if the two differ in anything but the bodies of members, and the comments and spaces between members.</summary>
    public static Revision? Of(Compilation original, Compilation current, List<FileChange> earlier, CancellationToken cancellation)
    {
        if (original.AssemblyName != current.AssemblyName || !original.Options.Equals(current.Options)
            || !original.References.SequenceEqual(current.References) || original.SyntaxTrees.Count() != current.SyntaxTrees.Count())
        {
            return null;
        }

        var changes = new List<FileChange>();
        foreach ((SyntaxTree before, SyntaxTree after) in original.SyntaxTrees.Zip(current.SyntaxTrees, (before, after) => (before, after)).Where(file => file.before != file.after))
        {
            if (original.ContainsSyntaxTree(after) || FileChange.Between(before, after, earlier.Find(file => file.Original == before), cancellation) is not { } change)
            {
                return null;
            }

            changes.Add(change);
        }

        // The earlier changes captured what the original does, so only the edits that have come or gone since can differ.
        var revision = new Revision(current, changes);
        HashSet<Edit> moved = [.. earlier.SelectMany(file => file.Edits)];
        moved.SymmetricExceptWith(revision.Edits);
        return Captures.AreUnchanged(original, revision, moved, cancellation) ? revision : null;
    }

    public Edit? EditOf(SyntaxNode member) => _edits.TryGetValue(member, out Edit? edit) ? edit : null;

    public SyntaxTree OriginalOf(SyntaxTree tree) => _files.TryGetValue(tree, out FileChange? file) ? file.Original : tree;

    public SyntaxTree CurrentOf(SyntaxTree tree) => _files.TryGetValue(tree, out FileChange? file) ? file.Current : tree;

    /// <summary>Where a part of the outline, or of a body that still stands, is now.</summary>
    public Location Move(Location location)
    {
        if (location.SourceTree is not { } tree || CurrentOf(tree) == tree)
        {
            return location;
        }

        SyntaxTree current = CurrentOf(tree);
        TextSpan span = location.SourceSpan;
        int start = Shift(span.Start);
        return Location.Create(current, TextSpan.FromBounds(start, span.IsEmpty ? start : Shift(span.End - 1) + 1));

        int Shift(int position)
        {
            SyntaxToken token = tree.GetRoot().FindToken(position);
            return position + Outline.Follow(token, current).SpanStart - token.SpanStart;
        }
    }
}
