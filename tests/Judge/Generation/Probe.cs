using System.Globalization;
using Microsoft.CodeAnalysis.CSharp;

namespace VerifyAnalyzer.Judge.Generation;

/// <summary>A condition that is written only after trial runs have shown what some expressions can be.</summary>
/// <param name="Id">Its number in the class.</param>
/// <param name="Expressions">Free of side effects.</param>
/// <param name="IsFact">Whether it must hold in every trial. Otherwise it is more often one that a trial breaks, which nothing may prove.</param>
internal sealed record Probe(int Id, List<string> Expressions, bool IsFact)
{
    public string Placeholder => $"Watch.See({Id}, {string.Join(", ", Expressions.Select(expression => $"(object)({expression})"))})";

    public string Condition(List<object?[]> seen, Random random)
    {
        if (seen.Count == 0)
        {
            return $"{Expressions[0]} {(IsFact ? "==" : "!=")} {Expressions[0]}";
        }

        object?[] row = seen[random.Next(seen.Count)];
        IEnumerable<string> Unlike(int skipped) => Expressions.Select((_, i) => Compare(i, "!=", row[i])).Skip(skipped);
        return (IsFact ? 0 : random.Next(5)) switch
        {
            0 => Fact(seen, random),
            1 => string.Join(" || ", Unlike(1).Append(Compare(0, "==", row[0]))),
            _ => string.Join(" || ", Unlike(0)),
        };
    }

    private static string Literal(object? value) => value switch
    {
        null => "null",
        bool truth => truth ? "true" : "false",
        string text => SymbolDisplay.FormatLiteral(text, quote: true),
        char letter => SymbolDisplay.FormatLiteral(letter, quote: true),
        Enum member => $"({member.GetType().Name})({member:D})",
        double number => double.IsFinite(number) ? $"{number:R}d" : $"({Math.Sign(number)}d / 0)",
        float number => float.IsFinite(number) ? $"{number:R}f" : $"({Math.Sign(number)}f / 0)",
        decimal number => $"{number}m",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture),
    };

    private string Compare(int index, string relation, object? value) => value is double.NaN or float.NaN
        ? $"{Expressions[index]} {(relation == "!=" ? "==" : "!=")} {Expressions[index]}"
        : $"{Expressions[index]} {relation} {Literal(value)}";

    private string Fact(List<object?[]> seen, Random random)
    {
        List<object?> values = [.. seen.Select(row => row[0]).Distinct()];
        if (values.Count <= 2)
        {
            return string.Join(" || ", values.Select(value => Compare(0, "==", value)));
        }

        List<string> facts = [];
        if (values.TrueForAll(value => value is IComparable and not (string or bool or double.NaN or float.NaN)))
        {
            (string least, string most) = (Compare(0, ">=", values.Min()), Compare(0, "<=", values.Max()));
            facts.AddRange([least, most, $"{least} && {most}"]);
        }

        if (seen.TrueForAll(row => row is [int, int, ..]))
        {
            HashSet<int> signs = [.. seen.Select(row => ((int)row[0]).CompareTo((int)row[1]))];
            string? relation = (signs.Contains(-1), signs.Contains(0), signs.Contains(1)) switch
            {
                (true, true, true) => null,
                (true, false, true) => "!=",
                (false, _, false) => "==",
                (var less, var equal, _) => (less ? "<" : ">") + (equal ? "=" : ""),
            };
            facts.AddRange(Enumerable.Repeat($"{Expressions[0]} {relation} {Expressions[1]}", relation is null ? 0 : 4));
        }

        return facts.Count == 0 ? $"{Expressions[0]} == {Expressions[0]}" : facts[random.Next(facts.Count)];
    }
}
