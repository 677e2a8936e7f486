using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using VerifyAnalyzer.Analyzer.Clauses;

namespace VerifyAnalyzer.Analyzer.Reuse;

/// <summary>A file without the bodies of its members, and without the comments and spaces between them.</summary>
internal static class Outline
{
    /// <summary>The members whose bodies differ, in order, or null if the outlines do.</summary>
    public static List<(SyntaxNode Before, SyntaxNode After)>? EditedMembers(SyntaxTree before, SyntaxTree after, CancellationToken cancellation)
    {
        (SyntaxNode first, SyntaxNode second) = (before.GetRoot(cancellation), after.GetRoot(cancellation));
        if (before.FilePath != after.FilePath || !before.Options.Equals(after.Options))
        {
            return null;
        }

        var edited = new List<(SyntaxNode Before, SyntaxNode After)>();
        var pending = new Stack<(SyntaxNode Before, SyntaxNode After)>([(first, second)]);
        while (pending.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            (SyntaxNode old, SyntaxNode now) = pending.Pop();
            if (old.RawKind != now.RawKind)
            {
                return null;
            }

            if (old is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax or TypeDeclarationSyntax or BasePropertyDeclarationSyntax or AccessorListSyntax)
            {
                if (!PairParts(old.ChildNodesAndTokens(), now.ChildNodesAndTokens(), pending))
                {
                    return null;
                }
            }
            else if (!HaveSameDirectives(old, now))
            {
                return null;
            }
            else if (!AreSame(old, now))
            {
                if (Frame(old) is not { } frame || frame != Frame(now))
                {
                    return null;
                }

                edited.Add((old, now));
            }
        }

        return edited;
    }

    /// <summary>The outermost method, accessor or expression-bodied property that holds a node, as <see cref="SourceBodies.DeclarationOf"/> gives it.</summary>
    public static SyntaxNode? MemberAround(SyntaxNode? node)
    {
        while (node is not (null or BaseMethodDeclarationSyntax or AccessorDeclarationSyntax or ArrowExpressionClauseSyntax { Parent: BasePropertyDeclarationSyntax }))
        {
            node = node.Parent;
        }

        return node;
    }

    public static bool AreSame(SyntaxNode first, SyntaxNode second) => first.IsIncrementallyIdenticalTo(second) || (first.Span.Length == second.Span.Length
        && first.ToString() == second.ToString() && SyntaxErrors(first).SequenceEqual(SyntaxErrors(second)));

    /// <summary>What stands in the same place in a tree of the same outline. A part of a body needs that body to be the same too.</summary>
    public static SyntaxNodeOrToken Follow(SyntaxNodeOrToken part, SyntaxTree tree)
    {
        var path = new Stack<int>();
        for (SyntaxNodeOrToken child = part; child.Parent is { } parent; child = parent)
        {
            int index = 0;
            for (ChildSyntaxList.Enumerator siblings = parent.ChildNodesAndTokens().GetEnumerator(); siblings.MoveNext() && siblings.Current != child;)
            {
                index++;
            }

            path.Push(index);
        }

        SyntaxNodeOrToken found = tree.GetRoot();
        foreach (int index in path)
        {
            found = index < found.ChildNodesAndTokens().Count ? found.ChildNodesAndTokens()[index] : throw new StaleException();
        }

        return found.RawKind == part.RawKind ? found : throw new StaleException();
    }

    private static bool PairParts(ChildSyntaxList before, ChildSyntaxList after, Stack<(SyntaxNode Before, SyntaxNode After)> pending)
    {
        for (int i = before.Count - 1; i >= 0 && before.Count == after.Count; i--)
        {
            (SyntaxNodeOrToken old, SyntaxNodeOrToken now) = (before[i], after[i]);
            if (old.RawKind != now.RawKind || (old.IsToken && (old.AsToken().Text != now.AsToken().Text || !HaveSameDirectives(old, now))))
            {
                return false;
            }

            if (old.IsNode && !old.IsIncrementallyIdenticalTo(now))
            {
                pending.Push((old.AsNode()!, now.AsNode()!));
            }
        }

        return before.Count == after.Count;
    }

    /// <summary>A member's text with only the kind of its body, or null if it is no member with a body.</summary>
    private static string? Frame(SyntaxNode member) => MemberAround(member) == member && SourceBodies.CodeOf(member) is { } body
        ? member.ToString().Remove(body.SpanStart - member.SpanStart, body.Span.Length).Insert(body.SpanStart - member.SpanStart, $"<{body.RawKind}>") : null;

    // The parser may blame a node for what is missing before it.
    private static IEnumerable<string> SyntaxErrors(SyntaxNode node) => node.ContainsDiagnostics ? node.GetDiagnostics().Select(error => error.Id) : [];

    private static bool HaveSameDirectives(SyntaxNodeOrToken first, SyntaxNodeOrToken second) =>
        !(first.ContainsDirectives || second.ContainsDirectives) || Directives(first).SequenceEqual(Directives(second));

    private static IEnumerable<string> Directives(SyntaxNodeOrToken part) =>
        (part.AsNode()?.DescendantTrivia(node => node.ContainsDirectives) ?? part.GetLeadingTrivia()).Where(trivia => trivia.IsDirective).Select(trivia => trivia.ToString());
}
