namespace VerifyAnalyzer.Judge;

/// <summary>The files of Generation/Data.</summary>
internal static class Resources
{
    public static IEnumerable<string> Names => typeof(Resources).Assembly.GetManifestResourceNames().Order(StringComparer.Ordinal);

    public static string Read(string name)
    {
        using var reader = new StreamReader(typeof(Resources).Assembly.GetManifestResourceStream(name));
        return reader.ReadToEnd();
    }
}
