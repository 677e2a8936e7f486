using System.Globalization;
using System.Text;
using Microsoft.CodeAnalysis;

namespace VerifyAnalyzer.Analyzer.Verification;

/// <param name="Name">A parameter, a static, or a field or element reached from an earlier input.</param>
/// <param name="Value">A C# expression that compiles anywhere, and may name an earlier input.</param>
/// <param name="Display">The same for a reader, with short type names.</param>
internal sealed record InputValue(string Name, string Value, string Display);

internal sealed record Counterexample(IReadOnlyList<InputValue> Inputs)
{
    /// <summary>The text of the operation whose wrap-around is to blame.</summary>
    public string? Overflow { get; init; }

    /// <summary>The fields among the inputs that only their own type can set.</summary>
    public IReadOnlyList<ISymbol> PrivateMembers { get; init; } = [];

    /// <summary>Nothing shows that the type's code can produce the value of one of them.</summary>
    public bool RestsOnPrivateState { get; init; }

    /// <summary>The failure depends on something that a caller chooses.</summary>
    public bool HasArguments => Inputs.Count > 0;

    /// <summary>The inputs can really arise.</summary>
    public bool IsConfirmed { get; init; }

    public string ToJson() => "{" + string.Join(",", Inputs.Select(input => $"{Quote(input.Name)}:{Quote(input.Value)}")) + "}";

    private static string Quote(string text)
    {
        var json = new StringBuilder("\"");
        foreach (char c in text)
        {
            json.Append(c is '"' or '\\' ? $"\\{c}" : c < ' ' || char.IsSurrogate(c) ? "\\u" + ((int)c).ToString("x4", CultureInfo.InvariantCulture) : c.ToString());
        }

        return json.Append('"').ToString();
    }
}
