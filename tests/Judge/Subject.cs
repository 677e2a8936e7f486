using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace VerifyAnalyzer.Judge;

/// <summary>The source of one class named <c>Subject</c>. A namespace of its own lets many share a compilation.</summary>
internal sealed record Subject(int Number, string Text)
{
    /// <summary>The first line of a subject that is built as in Release.</summary>
    public const string Release = "#undef DEBUG\n";

    private readonly Lazy<SyntaxTree> _tree = new(() => Compiler.Parse(Text.Insert(Text.StartsWith(Release, StringComparison.Ordinal) ? Release.Length : 0, $"namespace Case{Number}; "), $"{Number}"));

    public bool IsRelease => Text.StartsWith(Release, StringComparison.Ordinal);

    /// <summary>Its lines are those of <see cref="Text"/>.</summary>
    public SyntaxTree Tree => _tree.Value;

    public static Subject From(int number, string textOfTree) => new(number, System.Text.RegularExpressions.Regex.Replace(textOfTree, @"namespace Case\d+;\s*", ""));

    public Subject Tidy() => new(Number, CSharpSyntaxTree.ParseText(Text).GetRoot().NormalizeWhitespace(eol: "\n").ToFullString() + "\n");
}
