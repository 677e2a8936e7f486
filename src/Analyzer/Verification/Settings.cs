using System.Globalization;
using Microsoft.CodeAnalysis.Diagnostics;

namespace VerifyAnalyzer.Analyzer.Verification;

/// <summary>The <c>verify_analyzer.*</c> keys for one file. A bad value is listed, and its default used.</summary>
internal sealed record Settings(bool ReportsUnproved, bool ChecksAllSafety, long Budget, IReadOnlyList<string> AssertMethods, IReadOnlyList<string> Errors)
{
    public const long DefaultBudget = 2_000_000;

    private const string Prefix = "verify_analyzer.";

    public static Settings Read(AnalyzerConfigOptions options)
    {
        var errors = new List<string>();
        string report = OneOf("report", "unproved", "refuted"), safety = OneOf("safety", "marked", "all");
        long budget = DefaultBudget;
        if (ValueOf("budget") is { } steps && !(long.TryParse(steps, NumberStyles.None, CultureInfo.InvariantCulture, out budget) && budget > 0))
        {
            Reject("budget", steps, "a positive whole number");
            budget = DefaultBudget;
        }

        string[] methods = [.. (ValueOf("assert_methods") ?? "").Split(',').Select(name => name.Trim()).Where(name => name.Length > 0 && name != "none")];
        foreach (string name in methods.Where(name => !name.Contains(".") || name.IndexOfAny(['(', ' ', ';']) >= 0))
        {
            Reject("assert_methods", name, "full names such as 'Company.Check.That', separated by commas");
        }

        return new Settings(report == "unproved", safety == "all", budget, methods, errors);

        string? ValueOf(string key) => options.TryGetValue(Prefix + key, out string? value) && value.Trim() is not "unset" ? value.Trim() : null;

        void Reject(string key, string value, string expected) => errors.Add($"'{Prefix}{key}' is '{value}', but must be {expected}");

        string OneOf(string key, string usual, string other)
        {
            string value = ValueOf(key) ?? usual;
            if (value.Equals(other, StringComparison.OrdinalIgnoreCase))
            {
                return other;
            }

            if (!value.Equals(usual, StringComparison.OrdinalIgnoreCase))
            {
                Reject(key, value, $"'{usual}' or '{other}'");
            }

            return usual;
        }
    }
}
