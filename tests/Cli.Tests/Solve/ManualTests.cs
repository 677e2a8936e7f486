using System.Text.RegularExpressions;

namespace VerifyAnalyzer.Cli.Tests.Solve;

public sealed class ManualTests
{
    /// <summary>In a page's console blocks, <c>cat</c> shows a file, and the tool must print what follows each use of it.</summary>
    [Theory]
    [InlineData("check.md")]
    [InlineData("prover.md")]
    [InlineData("nelson-oppen.md")]
    public async Task QuotedOutputIsWhatTheToolPrints(string page)
    {
        using var tool = new Tool();
        var text = await File.ReadAllTextAsync(Path.Combine(AppContext.BaseDirectory, "docs", page));
        var runs = 0;
        foreach (Match command in Regex.Matches(text, @"^\$ (\S+) (.*)\n((?:(?!\$ |```).*\n)*)", RegexOptions.Multiline))
        {
            var (arguments, shown) = (command.Groups[2].Value, command.Groups[3].Value);
            if (command.Groups[1].Value == "cat")
            {
                tool.Write(arguments, shown);
                continue;
            }

            Assert.Equal(shown, (await tool.Run(arguments.Split(' '))).Output);
            runs++;
        }

        Assert.NotEqual(0, runs);
    }
}
