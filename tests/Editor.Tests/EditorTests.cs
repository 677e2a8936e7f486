namespace VerifyAnalyzer.Editor.Tests;

public sealed class EditorTests(ScratchProjects projects) : IClassFixture<ScratchProjects>
{
    [EditorFact]
    public async Task ASquiggleComesAndGoesInALanguageServer()
    {
        const string Buggy = """
            public static class Search
            {
                public static int Middle(int lo, int hi)
                {
                    if (lo < 0 || hi < lo) return 0;
                    int mid = (lo + hi) / 2;
                    System.Diagnostics.Debug.Assert(lo <= hi && mid >= lo);
                    return mid;
                }
            }
            """;
        using LanguageServer server = await LanguageServer.Open(Path.Combine(await projects.Create("Typing", Buggy), "Code.cs"));
        Squiggle bug = Assert.Single(await server.SquigglesOnce("VA0001"));
        Assert.Equal(("VA0001", "mid >= lo"), (bug.Code, bug.Text));
        Assert.Contains("'lo + hi' overflows", bug.Message, StringComparison.Ordinal);

        // The edit also brings a suggestion, which shows that the new text was analysed.
        await server.Edit(Buggy.Replace("(lo + hi) / 2", "lo + (hi - lo) / 2", StringComparison.Ordinal).Replace("return mid;", "return mid >= 0 ? mid : 0;", StringComparison.Ordinal));
        Squiggle left = Assert.Single(await server.SquigglesOnce("VA0201"), squiggle => squiggle.Code != "VA0203");
        Assert.Equal(("VA0201", "mid >= 0"), (left.Code, left.Text));

        // By now the analyzer answers from an earlier compilation, in which the lines were elsewhere.
        await server.Edit("// Moved\n" + Buggy);
        Assert.Equal(bug, Assert.Single(await server.SquigglesOnce("VA0001")));
    }

    [EditorFact]
    public async Task DotnetFormatAppliesTheFixesAndTheProjectStillBuilds()
    {
        string folder = await projects.Create("Formatting", """
            public static class Grades
            {
                public static int Unfixable(byte level)
                {
                    int spare = 1;
                    if (level > 255) return spare;
                    return level;
                }

                public static char Of(int score, bool curved)
                {
                    if (score >= 90) return 'A';
                    if (score >= 80 && score < 90) return 'B'; // good
                    if (score < 80)
                    {
                        // the rest
                        return curved && score < 85 ? 'C' : 'D';
                    }

                    return '?';
                }
            }
            """);
        await projects.Feed.Dotnet(folder, "format", "analyzers", "--diagnostics", "VA0201", "VA0202", "--severity", "info");
        Assert.Equal(
            """
            public static class Grades
            {
                public static int Unfixable(byte level)
                {
                    int spare = 1;
                    if (level > 255) return spare;
                    return level;
                }

                public static char Of(int score, bool curved)
                {
                    if (score >= 90) return 'A';
                    if (score >= 80) return 'B'; // good
                    // the rest
                    return curved ? 'C' : 'D';
                }
            }
            """,
            await File.ReadAllTextAsync(Path.Combine(folder, "Code.cs")));
        await projects.Feed.Dotnet(folder, "build", "--no-restore");
    }
}
