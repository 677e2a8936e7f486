using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace VerifyAnalyzer.Analyzer.Tests.Support;

/// <summary>
/// Compares diagnostics with the marks at the ends of lines: <c>// expect: proved</c>, <c>true-but-hard</c> (anything but refuted), or ids,
/// followed by <c>refuted</c> or <c>unproved</c> where the verdict matters. Any other line must get no warning.
/// </summary>
internal static partial class Marks
{
    public static List<string> Mismatches(Compilation compilation, IReadOnlyList<Diagnostic> found)
    {
        List<string> mismatches = [.. compilation.GetDiagnostics().Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error).Select(error => error.ToString())];
        ILookup<(SyntaxTree?, int), Diagnostic> byLine = found.ToLookup(diagnostic => (diagnostic.Location.SourceTree, diagnostic.Line()));
        foreach (SyntaxTree tree in compilation.SyntaxTrees)
        {
            foreach (Microsoft.CodeAnalysis.Text.TextLine line in tree.GetText().Lines)
            {
                string mark = Mark().Match(line.ToString()).Groups[1].Value;
                List<Diagnostic> here = [.. byLine[(tree, line.LineNumber + 1)]];
                if (!Meets(mark, here))
                {
                    mismatches.Add($"{tree.FilePath}:{line.LineNumber + 1}: expected '{mark}', got: {string.Join(" | ", here.Select(diagnostic => $"{diagnostic.Id} {diagnostic.Text()}"))}");
                }
            }
        }

        return mismatches;
    }

    private static bool Meets(string mark, List<Diagnostic> found)
    {
        List<Diagnostic> warnings = found.FindAll(diagnostic => diagnostic.Severity == DiagnosticSeverity.Warning);
        List<string> ids = mark.Contains("->", StringComparison.Ordinal) ? [] : [.. Id().Matches(mark).Select(match => match.Value)];
        string? verdict = mark.EndsWith("refuted", StringComparison.Ordinal) ? "refuted" : mark.EndsWith("unproved", StringComparison.Ordinal) ? "unproved" : null;
        return mark switch
        {
            "proved" => warnings.Count == 0 && found.Exists(diagnostic => diagnostic.Id == "VA0203"),
            "true-but-hard" => found.Count > 0 && !warnings.Exists(warning => warning.Verdict() == "refuted" || warning.Id == "VA0303"),
            _ => warnings.TrueForAll(warning => ids.Contains(warning.Id))
                && ids.TrueForAll(id => warnings.Exists(warning => warning.Id == id && (verdict is null || warning.Verdict() == verdict))),
        };
    }

    [GeneratedRegex(@"//\s*expect:\s*(.+?)\s*$")]
    private static partial Regex Mark();

    [GeneratedRegex(@"VA\d{4}")]
    private static partial Regex Id();
}
