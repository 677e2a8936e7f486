using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Reuse;

/// <summary>Shows an original compilation's code as it is in the revision being read, and notes each look at it. These are the only inputs that are not answers.</summary>
internal sealed class EditedSource(Compilation original)
{
    private readonly ConditionalWeakTable<IOperation, StrongBox<bool>> _passesPosition = new();

    /// <summary>The edit whose new body holds a node, or whose old or new declaration it is.</summary>
    /// <exception cref="StaleException">The node is in a body that has been replaced.</exception>
    public Edit? EditAt(SyntaxNode node)
    {
        if (Outline.MemberAround(node) is not { } member)
        {
            return null;
        }

        Reading reading = Reading.Required;
        Edit? edit = reading.Revision.EditOf(member);
        reading.Note(new BodyOfMember(edit?.Original ?? member), edit);
        return edit is null ? (original.ContainsSyntaxTree(node.SyntaxTree) ? null : throw new StaleException())
            : node == member || edit.Body.Contains(node) ? edit
            : member == edit.Original && !edit.OriginalBody.Contains(node) ? null : throw new StaleException();
    }

    /// <summary>The edits whose old or new bodies spell a name, in the order of files and positions.</summary>
    public static List<Edit> EditsSpelling(string name)
    {
        Reading.Required.Note(new UsesOfName(name));
        return Reading.Required.Revision.Edits.FindAll(edit => edit.Spells(name));
    }

    /// <summary>Code that passes its own line number means something else once the lines above it have changed.</summary>
    public void RequireSameMeaning(IOperation code)
    {
        while (code.Parent is not null)
        {
            code = code.Parent;
        }

        if (_passesPosition.GetValue(code, static root => new(root.Descendants().Any(IsPosition))).Value)
        {
            RequireSameText(code.Syntax.SyntaxTree);
        }
    }

    /// <exception cref="StaleException">The file has changed at all.</exception>
    public static void RequireSameText(SyntaxTree tree)
    {
        Reading.Required.Note(new TextOfFile(tree));
        if (Reading.Required.Revision.CurrentOf(tree) != tree)
        {
            throw new StaleException();
        }
    }

    private static bool IsPosition(IOperation part) => part is IArgumentOperation { ArgumentKind: ArgumentKind.DefaultValue, Parameter: { } parameter }
        && (parameter.HasAttribute("System.Runtime.CompilerServices", "CallerLineNumberAttribute") || parameter.HasAttribute("System.Runtime.CompilerServices", "CallerFilePathAttribute"));

    private sealed record BodyOfMember(SyntaxNode Original) : IInput
    {
        public object? VersionIn(Revision revision, CancellationToken cancellation) => revision.EditOf(Original);
    }

    private sealed record UsesOfName(string Name) : IInput
    {
        public object? VersionIn(Revision revision, CancellationToken cancellation) =>
            revision.Edits.Where(edit => edit.Spells(Name)).Aggregate<Edit, object?>(null, Tuple.Create);
    }

    private sealed record TextOfFile(SyntaxTree Tree) : IInput
    {
        public object? VersionIn(Revision revision, CancellationToken cancellation) => revision.Compilation.ContainsSyntaxTree(Tree) ? Tree : null;
    }
}
