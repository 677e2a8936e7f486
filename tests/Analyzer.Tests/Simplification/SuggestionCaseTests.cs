using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Rules;
using VerifyAnalyzer.Analyzer.Tests.Support;

namespace VerifyAnalyzer.Analyzer.Tests.Simplification;

/// <summary>A line marked <c>// expect: VA0202 -> text</c> must get just that, and one marked <c>keep</c> nothing. The marks are model-labelled.</summary>
public sealed partial class SuggestionCaseTests
{
    [Theory]
    [InlineData("Simplification/Data", true)]
    [InlineData("Cases/Data/pitfalls", false)]
    public void EveryMarkIsMet(string folder, bool marksEverySuggestion)
    {
        Compilation compilation = Analysis.Compile(
            Directory.EnumerateFiles(Path.Combine(AppContext.BaseDirectory, folder), "*.cs").Select(file => (Path.GetFileName(file), File.ReadAllText(file))), ["DEBUG", "TRACE"]);
        Assert.Empty(compilation.GetDiagnostics().Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error));
        ILookup<(SyntaxTree?, int), string> found = Analysis.Run(compilation, new SimplificationAnalyzer { OnFault = fault => Assert.Fail(fault.ToString()) })
            .ToLookup(diagnostic => (diagnostic.Location.SourceTree, diagnostic.Line()), diagnostic => $"{diagnostic.Id} -> {diagnostic.Properties["replacement"]}");

        List<string> mismatches = [..
            from tree in compilation.SyntaxTrees
            from line in tree.GetText().Lines
            let mark = Mark().Match(line.ToString()).Groups[1].Value
            let actual = string.Join("; ", found[(tree, line.LineNumber + 1)])
            where (marksEverySuggestion || mark.Length > 0) && actual != (mark == "keep" ? "" : mark)
            select $"{tree.FilePath}:{line.LineNumber + 1}: expected '{mark}', got '{actual}'"];
        Assert.True(mismatches.Count == 0, string.Join('\n', mismatches));
    }

    [GeneratedRegex(@"//\s*expect:\s*(keep|VA020[12] -> .+?)\s*$")]
    private static partial Regex Mark();
}
