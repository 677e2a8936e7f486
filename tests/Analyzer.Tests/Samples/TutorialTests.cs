using System.Text.RegularExpressions;

namespace VerifyAnalyzer.Analyzer.Tests.Samples;

public sealed class TutorialTests
{
    // A C# block, and the text block that comes before the next one, if any does.
    private static readonly MatchCollection Steps = Regex.Matches(
        File.ReadAllText(Path.Combine(Sample.Folder, "tutorial.md")),
        "```csharp\n(?<code>.*?)```(?:(?:(?!```csharp).)*?```text\n(?<said>.*?)```)?",
        RegexOptions.Singleline);

    public static TheoryData<int> Numbers => [.. Enumerable.Range(0, Steps.Count)];

    [Theory]
    [MemberData(nameof(Numbers))]
    public void EachStepGetsTheWarningsThatItQuotes(int number)
    {
        // The class opens on the first line, so that line numbers in messages count from the top of the block.
        var sample = new Sample([("Step.cs", $"using System.Diagnostics; using VerifyAnalyzer.Contracts; public static class Search {{ {Steps[number].Groups["code"]} }}")]);

        Assert.Equal(Steps[number].Groups["said"].Value, string.Concat(sample.Messages.Select(message => message + "\n")));
        Assert.NotEmpty(sample.Reports.SelectMany(report => report.Outcomes));
    }
}
