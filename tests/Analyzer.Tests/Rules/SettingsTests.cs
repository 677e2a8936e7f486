using VerifyAnalyzer.Analyzer.Tests.Support;

namespace VerifyAnalyzer.Analyzer.Tests.Rules;

public sealed class SettingsTests
{
    private const string Source = """
        using System.Diagnostics;
        public static class Guard { public static void That(bool condition) { } }
        public static class C
        {
            public static void Fails(int x) => Debug.Assert(x > 0);
            public static void IsUnknown(Func<int> f) => Debug.Assert(f() > 0);
            public static int Indexes(int[] a) => a[0];
            public static void Guards(int x) => Guard.That(x > 0);
            public static void Holds(int x, int y, int z) { if (x < y && y < z) Debug.Assert(x + 1 < z); }
        }
        """;

    [Theory]
    [InlineData("report", "unproved", "5 VA0001, 6 VA0001, 9 VA0203")]
    [InlineData("report", "Refuted", "5 VA0001, 9 VA0203")]
    [InlineData("safety", "all", "5 VA0001, 6 VA0001, 7 VA0101, 9 VA0203")]
    [InlineData("assert_methods", "Other.Check, Guard.That", "5 VA0001, 6 VA0001, 8 VA0001, 9 VA0203")]
    [InlineData("budget", "1", "5 VA0001, 6 VA0001, 9 VA0001")]
    public void ChangesWhatIsReported(string key, string value, string expected) =>
        Assert.Equal(expected, string.Join(", ", Analysis.Run(Analysis.Compile(Source), null, ($"verify_analyzer.{key}", value)).Select(found => $"{found.Line()} {found.Id}")));

    [Theory]
    [InlineData("report", "everything")]
    [InlineData("safety", "true")]
    [InlineData("budget", "0")]
    [InlineData("budget", "1e6")]
    [InlineData("assert_methods", "That")]
    public void ABadValueIsReported(string key, string value)
    {
        string message = Assert.Single(Analysis.Run(Analysis.Compile(Source), null, ($"verify_analyzer.{key}", value)), found => found.Id == "VA0304").Text();
        Assert.StartsWith($"'verify_analyzer.{key}' is '{value}', but must be", message, StringComparison.Ordinal);
    }
}
