using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using VerifyAnalyzer.CodeFixes.Editing;

namespace VerifyAnalyzer.CodeFixes.Preconditions;

/// <summary>Writes a <c>[Requires]</c> on a member: after those that it has, or else before its other attributes.</summary>
internal sealed class RequiresAttribute(Draft draft, SyntaxNode member)
{
    private const string Namespace = "VerifyAnalyzer.Contracts";
    private const string Name = "Requires";

    public static bool CanStandOn(SyntaxNode node) =>
        node is BaseMethodDeclarationSyntax or AccessorDeclarationSyntax or LocalFunctionStatementSyntax or PropertyDeclarationSyntax or IndexerDeclarationSyntax;

    /// <summary>Under a name that needs no <c>using</c>.</summary>
    public Task<Draft> TryOutAsync(string clause) => draft.WithAsync([Insertion($"global::{Namespace}.{Name}", clause)]);

    /// <summary>Under the shortest name that binds to our attribute and makes no other name ambiguous.</summary>
    public async Task<Draft?> AddAsync(string clause)
    {
        foreach ((string name, bool imports) in new[] { (Name, false), (Name, true), ($"{Namespace}.{Name}", false), ($"global::{Namespace}.{Name}", false) })
        {
            TextChange insertion = Insertion(name, clause);
            Draft imported = imports ? await draft.WithAsync([Import()]).ConfigureAwait(false) : draft;
            int start = insertion.Span.Start + imported.Text.Length - draft.Text.Length;
            Draft result = await imported.WithAsync([new TextChange(new TextSpan(start, 0), insertion.NewText!)]).ConfigureAwait(false);
            AttributeSyntax? added = result.Root.FindToken(start + insertion.NewText!.IndexOf('[') + 1).Parent!.FirstAncestorOrSelf<AttributeSyntax>();
            if (added is not null && result.Model.GetTypeInfo(added, draft.Cancellation).Type?.ContainingNamespace?.ToDisplayString() == Namespace && Recompilation.FileStillCompiles(draft, result))
            {
                return result;
            }
        }

        return null;
    }

    private TextChange Insertion(string name, string clause)
    {
        AttributeListSyntax? last = member.ChildNodes().OfType<AttributeListSyntax>().LastOrDefault(list => list.Attributes.Any(attribute => attribute.Name.ToString().EndsWith(Name, StringComparison.Ordinal)));
        int position = last?.GetLastToken().GetNextToken().SpanStart ?? member.SpanStart;
        string gap = Layout.StartsLine(draft, position) ? Layout.NewLine(draft) + Layout.IndentAt(draft, position) : " ";
        return new TextChange(new TextSpan(position, 0), $"[{name}({SymbolDisplay.FormatLiteral(clause, quote: true)})]{gap}");
    }

    // In order among the plain directives that the member sees; with none, below the file's header.
    private TextChange Import()
    {
        string directive = $"using {Namespace};", newLine = Layout.NewLine(draft);
        var unit = (CompilationUnitSyntax)draft.Root;
        List<UsingDirectiveSyntax> all = [.. member.Ancestors().Select(node => node.ChildNodes().OfType<UsingDirectiveSyntax>()).FirstOrDefault(usings => usings.Any()) ?? []];
        UsingDirectiveSyntax? previous = all.LastOrDefault(other => other.GlobalKeyword.RawKind != 0
            || (other is { Alias: null, StaticKeyword.RawKind: 0 } && string.CompareOrdinal(other.Name?.ToString(), Namespace) < 0));
        if (previous is not null && (previous == all[all.Count - 1] || !all[all.IndexOf(previous) + 1].GetLeadingTrivia().Any(trivia => trivia.IsDirective)) && !previous.GetLeadingTrivia().Any(SyntaxKind.IfDirectiveTrivia))
        {
            string indent = Layout.IndentAt(draft, previous.SpanStart);
            bool endsLine = previous.GetTrailingTrivia().Any(SyntaxKind.EndOfLineTrivia);
            return new TextChange(new TextSpan(previous.FullSpan.End, 0), endsLine ? indent + directive + newLine : directive + " ");
        }

        if (all.Count > 0)
        {
            return new TextChange(new TextSpan((all.Find(other => other.GlobalKeyword.RawKind == 0) ?? all[0]).SpanStart, 0), directive + newLine + Layout.IndentAt(draft, all[0].SpanStart));
        }

        SyntaxNode first = unit.ChildNodes().First(node => node is not ExternAliasDirectiveSyntax);
        SyntaxTriviaList leading = first.GetLeadingTrivia();
        SyntaxTrivia blank = leading.Where((trivia, i) => trivia.IsKind(SyntaxKind.EndOfLineTrivia) && (i == 0 || leading[i - 1].IsKind(SyntaxKind.EndOfLineTrivia) || leading[i - 1].IsDirective)).LastOrDefault();
        return new TextChange(new TextSpan(blank.RawKind == 0 ? first.FullSpan.Start : blank.Span.End, 0), directive + newLine + newLine);
    }
}
