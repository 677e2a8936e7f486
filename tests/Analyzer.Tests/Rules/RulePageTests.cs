using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using VerifyAnalyzer.Analyzer.Rules;
using VerifyAnalyzer.Analyzer.Tests.Support;

namespace VerifyAnalyzer.Analyzer.Tests.Rules;

public sealed partial class RulePageTests
{
    private static readonly DiagnosticAnalyzer[] Analyzers = [new VerificationAnalyzer(), new SimplificationAnalyzer()];
    private static readonly DiagnosticDescriptor[] Rules = [.. Analyzers.SelectMany(analyzer => analyzer.SupportedDiagnostics).OrderBy(rule => rule.Id, StringComparer.Ordinal)];

    public static TheoryData<string> Ids => [.. Rules.Select(rule => rule.Id)];

    [Fact]
    public void TheTableListsTheDescriptors() => Assert.Equal(
        Rules.Select(rule => $"| [{rule.Id}]({rule.Id}.md) | {rule.Title} | {rule.Category} | {rule.DefaultSeverity.ToString().ToLowerInvariant()} |"),
        Read("docs/rules/README.md").Split('\n').Where(line => line.StartsWith("| [VA", StringComparison.Ordinal)));

    [Theory]
    [MemberData(nameof(Ids))]
    public void TheWrongCodeBreaksJustThisRuleAndTheRightCodeNone(string id)
    {
        DiagnosticDescriptor rule = Rules.Single(rule => rule.Id == id);
        string page = Read(rule.HelpLinkUri);
        Assert.StartsWith($"# {id}: {rule.Title}\n", page, StringComparison.Ordinal);
        Assert.Equal([id], Broken(page, "Wrong", id));
        Assert.Empty(Broken(page, "Right", id));
    }

    private static string Read(string path) => File.ReadAllText(Path.Combine(AppContext.BaseDirectory, path));

    private static List<string> Broken(string page, string heading, string id)
    {
        GroupCollection example = Example().Matches(page).Single(match => match.Groups["heading"].Value == heading).Groups;
        string text = Repeated().Replace(example["text"].Value, line => string.Concat(Enumerable.Repeat(line.Value, int.Parse(line.Groups[1].Value, CultureInfo.InvariantCulture))));
        (string, string)[] settings = example["language"].Value == "ini" && text.Split('=', StringSplitOptions.TrimEntries) is [var key, var value] ? [(key, value)] : [];
        Compilation compilation = Analysis.Compile($"using System.Diagnostics; using VerifyAnalyzer.Contracts; public class Example {{ {(settings.Length == 0 ? text : "")} }}");
        Assert.Empty(compilation.GetDiagnostics().Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning));
        return [.. Analyzers.SelectMany(analyzer => Analysis.Run(compilation, analyzer, settings))
            .Where(found => found.Severity != DiagnosticSeverity.Hidden || found.Id == id).Select(found => found.Id).Distinct()];
    }

    [GeneratedRegex(@"## (?<heading>\w+)\n\n```(?<language>\w+)\n(?<text>.*?)```", RegexOptions.Singleline)]
    private static partial Regex Example();

    [GeneratedRegex(@".*// (\d+) such lines\n")]
    private static partial Regex Repeated();
}
