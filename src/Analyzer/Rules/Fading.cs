using System.Collections.Immutable;
using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace VerifyAnalyzer.Analyzer.Rules;

/// <summary>Editors fade those additional locations whose indexes a property lists as a JSON array. The fixes delete the same spans.</summary>
internal static class Fading
{
    private const string Property = WellKnownDiagnosticTags.Unnecessary;

    public static ImmutableDictionary<string, string?> Add(ImmutableDictionary<string, string?> properties, List<Location> locations, IEnumerable<Location> faded)
    {
        int first = locations.Count;
        locations.AddRange(faded);
        return properties.Add(Property, $"[{string.Join(",", Enumerable.Range(first, locations.Count - first))}]");
    }

    public static List<TextSpan> Of(Diagnostic diagnostic) => diagnostic.Properties.TryGetValue(Property, out string? indexes) && indexes is not null
        ? [.. indexes.Split(['[', ',', ']'], StringSplitOptions.RemoveEmptyEntries).Select(index => diagnostic.AdditionalLocations[int.Parse(index, CultureInfo.InvariantCulture)].SourceSpan)]
        : [];
}
