using VerifyAnalyzer.Cli.Check.Results;

namespace VerifyAnalyzer.Cli.Check.Output;

/// <summary>The files that the options ask for.</summary>
internal static class Destinations
{
    private static readonly string[] SourceExtensions = [".cs", ".csproj", ".sln", ".slnx", ".slnf"];

    /// <summary>Finds a bad destination before the work rather than after it.</summary>
    public static void Prepare(CheckRequest request)
    {
        PrepareFile("--html", request.HtmlFile);
        PrepareFile("--smt-script", request.SmtScript);
        if (request.SmtFolder is { } folder)
        {
            CreateFolder("--smt", folder, () => folder);
        }
    }

    public static void Write(CheckRequest request, CheckResult result)
    {
        if (request.HtmlFile is { } page)
        {
            File.WriteAllText(page, HtmlReport.Of(result, string.Join(", ", request.Paths)));
        }

        if (request.SmtFolder is { } folder)
        {
            SmtFiles.WriteEach(result.Findings, folder);
        }

        if (request.SmtScript is { } script)
        {
            SmtFiles.WriteScript(result.Findings, script);
        }
    }

    private static void PrepareFile(string option, string? path)
    {
        if (path is null)
        {
            return;
        }

        // Forgetting the option's value would otherwise overwrite the first source.
        if (Directory.Exists(path) || SourceExtensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase))
        {
            throw new BadInputException($"{option} needs the name of a file to write, and '{path}' is {(Directory.Exists(path) ? "a folder" : "named like source code")}");
        }

        CreateFolder(option, path, () => Path.GetDirectoryName(Path.GetFullPath(path))!);
    }

    private static void CreateFolder(string option, string value, Func<string> folder)
    {
        try
        {
            Directory.CreateDirectory(folder());
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException($"{option} cannot write to '{value}': {(value.Length == 0 ? "the name is empty" : fault.Message)}");
        }
    }
}
