using System.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.MSBuild;

namespace VerifyAnalyzer.Cli.Check.Inputs;

/// <summary>Restores solutions and projects, and asks MSBuild how it would compile them.</summary>
internal static class Projects
{
    /// <summary>One unit for each project, however many frameworks it targets or solutions name it.</summary>
    public static List<Unit> Load(IEnumerable<string> paths, string[] symbols, List<string> problems, List<string> notes)
    {
        var units = new SortedDictionary<string, Unit>(StringComparer.Ordinal);
        foreach (var path in paths.Where(path => Restores(path, problems)))
        {
            using var workspace = MSBuildWorkspace.Create();
            try
            {
                foreach (var project in Open(workspace, Path.GetFullPath(path), symbols).Where(project => !units.ContainsKey(project.FilePath!)))
                {
                    units[project.FilePath!] = new Unit(project.GetCompilationAsync().GetAwaiter().GetResult()!, project.AnalyzerOptions);

                    // The workspace reads a missing file as an empty one.
                    problems.AddRange(project.Documents.Select(document => document.FilePath!).Where(file => !File.Exists(file))
                        .Select(file => $"'{Place.Shorten(file)}': no such file, though '{Place.Shorten(project.FilePath!)}' compiles it"));
                }
            }
            catch (Exception fault) when (fault is not OutOfMemoryException)
            {
                // MSBuild runs in another process, whose faults arrive as a type that is not public.
                problems.Add($"'{path}' cannot be loaded: {fault.Message}");
            }

            // The workspace calls MSBuild's warnings failures too. One that is fatal leaves a project with no library to compile against.
            var isFatal = workspace.CurrentSolution.Projects.Any(project => project.MetadataReferences.Count == 0);
            (isFatal ? problems : notes).AddRange(workspace.Diagnostics.Where(problem => problem.Kind == WorkspaceDiagnosticKind.Failure)
                .Select(problem => problem.Message.Replace("Msbuild failed when processing the file", "MSBuild processed", StringComparison.Ordinal)));
        }

        return [.. units.Values];
    }

    private static List<Project> Open(MSBuildWorkspace workspace, string path, string[] symbols)
    {
        var isProject = path.EndsWith(".csproj", StringComparison.OrdinalIgnoreCase);
        var solution = isProject ? workspace.OpenProjectAsync(path).GetAwaiter().GetResult().Solution : workspace.OpenSolutionAsync(path).GetAwaiter().GetResult();
        foreach (var project in solution.Projects)
        {
            if (symbols.Length > 0 && project.ParseOptions is CSharpParseOptions parsing)
            {
                solution = solution.WithProjectParseOptions(project.Id, parsing.WithPreprocessorSymbols(parsing.PreprocessorSymbolNames.Concat(symbols)));
            }
        }

        // A project's frameworks come in the order in which it lists them.
        List<Project> projects = [.. solution.Projects.Where(project => project.Language == LanguageNames.CSharp && (!isProject || project.FilePath == path))];
        return projects.Count > 0 ? projects : throw new BadInputException("it holds no C# project");
    }

    private static bool Restores(string path, List<string> problems)
    {
        string[] arguments = ["restore", Path.GetFullPath(path), "-nologo", "-verbosity:quiet", "-terminalLogger:off", "-nodeReuse:false", "-consoleLoggerParameters:ErrorsOnly"];

        // The folder picks the SDK, through global.json.
        using var restore = Process.Start(new ProcessStartInfo(Sdk.Dotnet, arguments)
        {
            WorkingDirectory = Path.GetDirectoryName(Path.GetFullPath(path)),
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        var errors = restore.StandardError.ReadToEndAsync();
        var lines = (restore.StandardOutput.ReadToEnd() + errors.GetAwaiter().GetResult()).Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        restore.WaitForExit();
        if (restore.ExitCode != 0)
        {
            problems.Add($"'{path}' does not restore:{string.Concat(lines.Distinct().Select(line => $"\n  {line}"))}");
        }

        return restore.ExitCode == 0;
    }
}
