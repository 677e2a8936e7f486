using System.Globalization;
using System.Text.RegularExpressions;

namespace VerifyAnalyzer.Judge.Generation;

/// <summary>A name that is declared only in the methods or classes that mention it.</summary>
/// <param name="Role"><c>input</c>, <c>local</c> or <c>member</c>.</param>
/// <param name="Kind">What the name can stand for.</param>
/// <param name="Type">With its modifiers.</param>
/// <param name="Name">Its identifier.</param>
/// <param name="Initializer">A template. An input that has one may become a local.</param>
internal sealed record Variable(string Role, string Kind, string Type, string Name, string? Initializer);

/// <summary>The rules of one grammar file. A method draws on only a few themes, so that their constructs meet often.</summary>
internal sealed partial class Theme
{
    private Theme(string file)
    {
        Name = Path.GetFileNameWithoutExtension(file);
        foreach (string line in Resources.Read(file).Split('\n').Where(line => line.Length > 0 && !line.StartsWith("//", StringComparison.Ordinal)).SelectMany(ForEachType))
        {
            Read(line);
        }
    }

    public static IReadOnlyList<Theme> All { get; } = [.. Resources.Names.Where(name => name.EndsWith(".grammar", StringComparison.Ordinal)).Select(name => new Theme(name))];

    public string Name { get; }

    public List<Rule> Rules { get; } = [];

    public List<Variable> Variables { get; } = [];

    public HashSet<string> Traits { get; } = [];

    [GeneratedRegex(@"^(?<kind>\w+)(?<effect>!)?(\*(?<weight>\d+))?: (?<template>.*)$")]
    private static partial Regex RuleLine { get; }

    [GeneratedRegex(@"^@(?<role>input|local|member) (?<kind>\w+): (?<type>[^=]+) (?<name>\w+)( = (?<initializer>.*))?$")]
    private static partial Regex VariableLine { get; }

    public static Theme Named(string name) => All.Single(theme => theme.Name == name);

    /// <summary>A span or a reference cannot be captured, and a method has only one shape and one kind of contract.</summary>
    public bool Suits(Theme other) => !(Traits.Contains("stack") && other.Traits.Contains("captures")) && !(Traits.Contains("captures") && other.Traits.Contains("stack"))
        && !(Traits.Contains("contract") && other.Traits.Contains("contract"));

    private static IEnumerable<string> ForEachType(string line) =>
        line.Split("] ", 2) is [['[', .. var types], var rest] ? types.Split(',').Select(type => rest.Replace("TT", type, StringComparison.Ordinal)) : [line];

    private void Read(string line)
    {
        if (line.Split(' ') is ["@traits", .. var traits])
        {
            Traits.UnionWith(traits);
        }
        else if (VariableLine.Match(line) is { Success: true, Groups: var variable })
        {
            Variables.Add(new Variable(variable["role"].Value, variable["kind"].Value, variable["type"].Value, variable["name"].Value, variable["initializer"].Success ? variable["initializer"].Value : null));
        }
        else if (RuleLine.Match(line) is { Success: true, Groups: var rule })
        {
            Rules.Add(new Rule(rule["kind"].Value, rule["template"].Value, rule["weight"].Success ? int.Parse(rule["weight"].Value, CultureInfo.InvariantCulture) : 1, rule["effect"].Success));
        }
        else
        {
            throw new FormatException($"{Name}.grammar has a line that is neither a rule nor a declaration: {line}");
        }
    }
}
