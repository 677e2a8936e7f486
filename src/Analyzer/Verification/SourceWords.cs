using Microsoft.CodeAnalysis.CSharp;

namespace VerifyAnalyzer.Analyzer.Verification;

/// <summary>Small questions about source text. Loading the regular expression engine would cost a cold compiler more than all of them.</summary>
internal static class SourceWords
{
    /// <summary>Whether the name stands in the text as a whole word.</summary>
    public static bool Names(this string text, string name)
    {
        for (int at = 0; at < text.Length && (at = text.IndexOf(name, at, StringComparison.Ordinal)) >= 0; at++)
        {
            if (!IsInWord(at - 1) && !IsInWord(at + name.Length))
            {
                return true;
            }
        }

        return false;

        bool IsInWord(int at) => at >= 0 && at < text.Length && SyntaxFacts.IsIdentifierPartCharacter(text[at]);
    }

    /// <summary>Each line break, with the white space around it, becomes one space.</summary>
    public static string OnOneLine(this string text) =>
        text.Split('\r', '\n') is { Length: > 1 } lines ? string.Join(" ", lines.Select(line => line.Trim()).Where(line => line.Length > 0)) : text;
}
