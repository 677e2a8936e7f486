using System.Text.RegularExpressions;

namespace VerifyAnalyzer.Judge.Generation;

/// <summary>One way to write something of a kind, such as an <c>int</c> or a <c>stmt</c>. Core.grammar explains the notation.</summary>
internal sealed partial record Rule(string Kind, string Template, int Weight = 1, bool HasEffect = false)
{
    public string[] Needs { get; } = [.. Hole.Matches(Template).Select(hole => hole.Groups["kind"].Value)];

    /// <summary>It only names another kind, and so adds no depth.</summary>
    public bool IsAlias { get; } = Hole.Match(Template).Length == Template.Length;

    public bool Nests => Needs.Any(kind => kind is "block" or "stmt");

    [GeneratedRegex(@"#(?<kind>[A-Za-z]+)(?<pure>~)?(?<shared>@\d)?(\{\{(?<scope>.*?)\}\})?")]
    public static partial Regex Hole { get; }
}
