using System.Reflection;

namespace VerifyAnalyzer.Analyzer.Library;

/// <summary>The embedded table, by the metadata name of each type. A type's lines are cut up when it is first asked for.</summary>
internal static class EntryFiles
{
    private static readonly Lazy<Dictionary<string, List<Lazy<EntryLine[]>>>> s_sections = new(Load);

    public static IEnumerable<string> TypeNames => s_sections.Value.Keys;

    public static IEnumerable<EntryLine> LinesOf(string typeName) =>
        s_sections.Value.TryGetValue(typeName, out List<Lazy<EntryLine[]>>? sections) ? sections.SelectMany(section => section.Value) : [];

    private static Dictionary<string, List<Lazy<EntryLine[]>>> Load()
    {
        var byType = new Dictionary<string, List<Lazy<EntryLine[]>>>(StringComparer.Ordinal);
        Assembly assembly = typeof(EntryFiles).Assembly;
        string[] resources = assembly.GetManifestResourceNames();
        Array.Sort(resources, StringComparer.Ordinal);
        foreach (string resource in resources.Where(name => name.StartsWith("Library.", StringComparison.Ordinal)))
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream(resource));

            // An indented line continues the one before.
            string text = "\n" + reader.ReadToEnd().Replace("\r", "").Replace("\n ", " ");
            foreach (string section in text.Split(["\ntype "], StringSplitOptions.None).Skip(1))
            {
                int headerEnd = section.IndexOf('\n');
                var lines = new Lazy<EntryLine[]>(() => Cut(section.Substring(headerEnd)));
                foreach (string type in section.Substring(0, headerEnd).Split([' ', ','], StringSplitOptions.RemoveEmptyEntries))
                {
                    (byType.TryGetValue(type, out List<Lazy<EntryLine[]>>? sections) ? sections : byType[type] = []).Add(lines);
                }
            }
        }

        return byType;
    }

    private static EntryLine[] Cut(string section) =>
        [.. section.Split('\n').Where(line => line.Length > 0 && line[0] != '#').Select(line => new EntryLine(line))];
}
