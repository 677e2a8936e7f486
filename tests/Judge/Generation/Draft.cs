using System.Text.RegularExpressions;

namespace VerifyAnalyzer.Judge.Generation;

/// <summary>A random class with a method <c>M</c>, and perhaps a helper that it calls. Its probes are not yet conditions.</summary>
internal sealed class Draft
{
    private readonly Random _random;
    private readonly List<Rule> _rules;
    private readonly List<Variable> _variables;

    public Draft(Random random, Theme purpose)
    {
        _random = random;
        bool isVerified = purpose.Name == "Assertions" && random.Next(7) == 0;
        List<Theme> themes = [Theme.Named("Core"), purpose];
        Theme[] optional = [.. Theme.All.Where(theme => !theme.Traits.Contains("basic") && (!isVerified || theme.Traits.Contains("verified")))
            .SelectMany(theme => Enumerable.Repeat(theme, theme.Traits.Contains("common") ? 2 : 1))];
        foreach (Theme theme in random.GetItems(optional, random.Next(1, 5)))
        {
            if (!themes.Contains(theme) && themes.TrueForAll(theme.Suits))
            {
                themes.AddRange([.. Theme.All.Where(needed => theme.Traits.Contains(needed.Name)).Except(themes), theme]);
            }
        }

        // Under [Verified] the judge evaluates operands twice, so they must be free of effects.
        bool hasEffects = !isVerified && random.Next(3) > 0;
        _variables = [.. themes.SelectMany(theme => theme.Variables)];
        _rules = [.. themes.SelectMany(theme => theme.Rules).Where(rule => (hasEffects || !rule.HasEffect) && (rule.Weight > 1 || random.Next(3) > 0)),
            .. _variables.Select(variable => new Rule(variable.Kind, variable.Name, Weight: 3))];
        string helper = !themes.Exists(theme => theme.Traits.Contains("shape")) && (random.Next(5) == 0 || themes.Exists(theme => theme.Traits.Contains("helper"))) ? Helper() : "";
        string code = Method((isVerified ? "[Verified]\n" : "") + "#header", "M", "", random.Next(2, 8), out _) + helper;
        string? invariant = new Expander(random, _rules, Probes).Fill("[Invariant(\"#invariant\")]\n");
        string members = string.Concat(Mentioned(invariant + code, "member").Select(member => $"{member.Type} {member.Name}{(member.Initializer is null ? "" : $" = {member.Initializer}")};\n"));
        Text = $"{(!isVerified && random.Next(4) == 0 ? Subject.Release : "")}{invariant}public partial class Subject\n{{\n{members}{code}}}\n";
    }

    public string Text { get; }

    public List<Probe> Probes { get; } = [];

    private string Helper()
    {
        string text = Method("#helperheader", "Help", "int z", _random.Next(1, 4), out List<Variable> parameters);
        string call = $"Help({string.Concat(parameters.Select(parameter => parameter.Type.StartsWith("ref ", StringComparison.Ordinal) ? $"ref #{parameter.Kind}, "
            : parameter.Name == "pick" ? "pick, " : $"#{parameter.Kind}, "))}#int)";
        _rules.AddRange([new Rule("stmt", $"#var = {call};", Weight: 12), new Rule("stmt", $"{call};", Weight: 6)]);
        return text;
    }

    private string Method(string header, string name, string lastParameter, int size, out List<Variable> parameters)
    {
        var expander = new Expander(_random, _rules, Probes) { Budget = size };
        string scope = lastParameter.Length > 0 ? "{{int=z|int=z|jump=#leave}}" : "{{jump=#leave}}";
        string body = "";
        while (expander.Budget > 0)
        {
            body += expander.Fill("#stmt" + scope);
        }

        body += expander.Fill("#ending" + scope);
        header = expander.Fill(header);

        // Inputs that become locals make fresh objects and known values, about which much more can be proved.
        int closedShare = header.Contains('"', StringComparison.Ordinal) ? 0 : _random.Next(3);
        parameters = [];
        foreach (Variable variable in Enumerable.Reverse(_variables).Where(variable => variable.Role != "member" && Mentions($"{header} {body}", variable)))
        {
            if (variable.Role == "local" || (variable.Initializer is not null && _random.Next(2) < closedShare))
            {
                body = $"{variable.Type} {variable.Name} = {expander.Fill(variable.Initializer)};\n{body}";
            }
            else
            {
                parameters.Insert(0, variable);
            }
        }

        if (header.Contains("private", StringComparison.Ordinal) && _random.Next(3) == 0)
        {
            body = expander.Fill("Debug.Assert(z #relation #k);\n") + body;
        }

        string list = string.Join(", ", parameters.Select(parameter => $"{parameter.Type} {parameter.Name}").Append(lastParameter).Where(parameter => parameter.Length > 0));
        return $"{header} {name}({list})\n{{\n{body}\n}}\n";
    }

    private IEnumerable<Variable> Mentioned(string code, string role) => _variables.Where(variable => variable.Role == role && Mentions(code, variable));

    private static bool Mentions(string code, Variable variable) =>
        code.Contains(variable.Name, StringComparison.Ordinal) && Words.In(code).Contains(variable.Name);
}

internal static partial class Words
{
    [GeneratedRegex(@"\w+")]
    private static partial Regex Word { get; }

    public static IEnumerable<string> In(string code) => Word.Matches(code).Select(word => word.Value);
}
