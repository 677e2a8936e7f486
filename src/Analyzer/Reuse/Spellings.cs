using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace VerifyAnalyzer.Analyzer.Reuse;

/// <summary>Indexes code by the names that it spells.</summary>
internal static class Spellings
{
    public static ILookup<string, SyntaxNode> In(IEnumerable<SyntaxNode> code)
    {
        var found = new List<(string Key, SyntaxNode Node)>();
        foreach (SyntaxNode node in code.SelectMany(part => part.DescendantNodes()))
        {
            if (node is SimpleNameSyntax name)
            {
                found.Add((name.Identifier.ValueText, node));
            }
            else if (node.Kind() is SyntaxKind.StringLiteralExpression or SyntaxKind.InterpolatedStringText && node.GetFirstToken().ValueText is var text && text.IndexOf('(') >= 0)
            {
                found.AddRange(WordsOf(text).Select(word => (InString(word), node)));
            }
        }

        return found.ToLookup(entry => entry.Key, entry => entry.Node);
    }

    /// <summary>The key of a word in a string that may be a clause with a call in it.</summary>
    public static string InString(string word) => "\"" + word;

    private static string[] WordsOf(string text) =>
        new string([.. text.Select(c => SyntaxFacts.IsIdentifierPartCharacter(c) ? c : ' ')]).Split([' '], StringSplitOptions.RemoveEmptyEntries);
}
