using System.Collections.Immutable;
using System.Text.RegularExpressions;

namespace VerifyAnalyzer.Judge.Generation;

/// <summary>Fills the holes of templates at random.</summary>
internal sealed partial class Expander(Random random, IEnumerable<Rule> rules, List<Probe> probes)
{
    private const int MaxNesting = 3;

    private static readonly string[] BuiltIn = ["block", "guard", "claim", "fact"];

    private readonly ILookup<string, Rule> _rules = rules.ToLookup(rule => rule.Kind);
    private readonly List<string> _places = [];
    private int _names;
    private int _guards;

    /// <summary>How many more statements may be written before only simple ones are.</summary>
    public int Budget { get; set; }

    [GeneratedRegex(@"\$([a-z]+)")]
    private static partial Regex FreshName { get; }

    /// <summary>A place that is in scope only here, or whose mention may have an effect.</summary>
    [GeneratedRegex(@"_\d|\(")]
    private static partial Regex IsFleeting { get; }

    /// <summary>Null if some hole has no rule that can be used.</summary>
    public string? Fill(string template) => Fill(template, new Scope([], Depth: 2, Nesting: 0, IsPure: false));

    private string? Fill(string template, Scope scope)
    {
        if (template.Contains('$', StringComparison.Ordinal))
        {
            template = FreshName.Replace(template, $"$1_{_names++}");
        }

        var shared = new Dictionary<string, string?>();
        bool failed = false;
        string text = Rule.Hole.Replace(template, hole =>
        {
            if (failed || !hole.Groups["shared"].Success || !shared.TryGetValue(hole.Value, out string? filling))
            {
                filling = shared[hole.Value] = failed ? null : Expand(hole.Groups["kind"].Value, Enter(scope, hole));
            }

            failed |= filling is null;
            return filling;
        });
        return failed ? null : text;
    }

    private static Scope Enter(Scope scope, Match hole)
    {
        foreach (string[] entry in hole.Groups["scope"].Value.Split('|', StringSplitOptions.RemoveEmptyEntries).Select(entry => entry.Split('=', 2)))
        {
            scope = scope with { Rules = entry[1].Length == 0 ? scope.Rules.RemoveAll(rule => rule.Kind == entry[0]) : scope.Rules.Add(new Rule(entry[0], entry[1], Weight: 6)) };
        }

        return scope with { IsPure = scope.IsPure || hole.Groups["pure"].Success || hole.Groups["shared"].Success };
    }

    private string? Expand(string kind, Scope scope)
    {
        switch (kind)
        {
            case "block":
                return $"{{\n{string.Concat(Enumerable.Range(0, random.Next(1, 3)).Select(_ => Expand("stmt", scope with { Nesting = scope.Nesting + 1 })))}}}\n";
            case "guard":
                return $"if (pick == {_guards++ % Running.Trials.Picks})";
            case "claim" or "fact":
                return Observe(kind == "fact", scope);
            case "stmt":
                Budget--;
                return Choose(kind, scope with { Depth = random.Next(1, 4) }) + "\n";
            case "place" when _places.Count > 0 && random.Next(5) < 2:
                return _places[random.Next(_places.Count)];
            default:
                string? text = Choose(kind, random.Next(4) == 0 ? scope with { Depth = Math.Min(0, scope.Depth) } : scope);
                if (kind is "place" or "twin" && text is not null && !IsFleeting.IsMatch(text))
                {
                    _places.Add(text);
                }

                return text;
        }
    }

    private string? Observe(bool isFact, Scope scope)
    {
        List<string> values = [.. Enumerable.Range(0, random.Next(1, isFact ? 3 : 5)).Select(_ => Observed(scope with { IsPure = true, Depth = random.Next(3) })).Distinct()];
        if (values.Contains(null))
        {
            return null;
        }

        probes.Add(new Probe(probes.Count, values, isFact));
        return probes[^1].Placeholder;
    }

    // What was just written is the most likely to be wrong.
    private string? Observed(Scope scope) => scope.Rules.Exists(rule => rule.Kind == "term") ? Expand("term", scope)
        : _places.Count > 0 && random.Next(3) == 0 ? _places[^random.Next(1, Math.Min(_places.Count, 4) + 1)]
        : Expand("seen", scope);

    private string? Choose(string kind, Scope scope)
    {
        List<Rule> usable = [.. _rules[kind].Concat(scope.Rules.Where(rule => rule.Kind == kind)).Where(rule => IsUsable(rule, scope))];
        if (scope.Depth <= 0 && usable.FindAll(rule => rule.Needs.Length == 0 || rule.IsAlias) is var leaves && (leaves.Count > 0 || scope.Depth < -2))
        {
            usable = leaves;
        }

        while (usable.Count > 0)
        {
            int ticket = random.Next(usable.Sum(rule => rule.Weight));
            Rule chosen = usable.First(rule => (ticket -= rule.Weight) < 0);
            if (Fill(chosen.Template, chosen.IsAlias ? scope : scope with { Depth = scope.Depth - 1 }) is { } text)
            {
                return text;
            }

            usable.Remove(chosen);
        }

        return null;
    }

    private bool IsUsable(Rule rule, Scope scope) => !(rule.HasEffect && scope.IsPure) && !(rule.Nests && (Budget <= 0 || scope.Nesting >= MaxNesting))
        && Array.TrueForAll(rule.Needs, kind => _rules.Contains(kind) || BuiltIn.Contains(kind) || scope.Rules.Exists(added => added.Kind == kind));

    private readonly record struct Scope(ImmutableList<Rule> Rules, int Depth, int Nesting, bool IsPure);
}
