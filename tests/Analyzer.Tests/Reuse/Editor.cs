using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;
using VerifyAnalyzer.Analyzer.Rules;
using VerifyAnalyzer.Analyzer.Tests.Support;

namespace VerifyAnalyzer.Analyzer.Tests.Reuse;

/// <summary>Keeps one analyzer through a series of edits, as an editor does, and holds it to what a new analyzer reports.</summary>
internal sealed class Editor
{
    private readonly Func<DiagnosticAnalyzer> _fresh;
    private readonly DiagnosticAnalyzer _analyzer;
    private readonly System.Collections.Concurrent.ConcurrentQueue<ISymbol> _verified = new();

    public Editor(Compilation compilation, bool suggests = false)
    {
        Compilation = compilation;
        _fresh = () => suggests ? new SimplificationAnalyzer() : new VerificationAnalyzer();
        _analyzer = suggests ? new SimplificationAnalyzer() : new VerificationAnalyzer { BeforeMember = _verified.Enqueue };

        // The first sight of an assembly is taken for a build.
        Analysis.Run(compilation, _analyzer);
        Analyse();
    }

    public Compilation Compilation { get; set; }

    public (string Key, string Value)[] Settings { get; set; } = [];

    public List<Diagnostic> Diagnostics { get; private set; }

    /// <summary>The names of the members that the last analysis verified, rather than reused.</summary>
    public List<string> Verified => [.. _verified.Select(member => member.Name).Order(StringComparer.Ordinal)];

    public IEnumerable<string> Verdicts => Diagnostics.Select(diagnostic => diagnostic.Verdict() ?? (diagnostic.Id == "VA0203" ? "proved" : diagnostic.Id));

    public void Replace(string old, string text)
    {
        SyntaxTree tree = Compilation.SyntaxTrees.Single(tree => tree.ToString().Contains(old, StringComparison.Ordinal));
        Change(tree, new TextChange(new TextSpan(tree.ToString().IndexOf(old, StringComparison.Ordinal), old.Length), text));
        Analyse();
    }

    public void Change(SyntaxTree tree, params IEnumerable<TextChange> changes) =>
        Compilation = Compilation.ReplaceSyntaxTree(tree, tree.WithChangedText(tree.GetText().WithChanges(changes)));

    public void Analyse()
    {
        _verified.Clear();
        Diagnostics = Analysis.Run(Compilation, _analyzer, Settings);
        Assert.Equal(Describe(Analysis.Run(Compilation, _fresh(), Settings)), Describe(Diagnostics));
    }

    private string Describe(List<Diagnostic> diagnostics) => string.Join('\n', diagnostics.Select(diagnostic =>
        $"{diagnostic.Id} {diagnostic.Text()} {string.Join(' ', diagnostic.AdditionalLocations.Prepend(diagnostic.Location).Select(Describe))} {string.Join(' ', diagnostic.Properties.Values.Order(StringComparer.Ordinal))}"));

    private string Describe(Location place) => place.IsInSource ? $"{place.GetLineSpan()}{(Compilation.ContainsSyntaxTree(place.SourceTree) ? "" : " of an old tree")}" : "";
}
