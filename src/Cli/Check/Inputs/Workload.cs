using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace VerifyAnalyzer.Cli.Check.Inputs;

/// <summary>One compilation, with the settings that its analyzers get.</summary>
internal sealed record Unit(Compilation Compilation, AnalyzerOptions Options);

/// <param name="Units">What the paths on a command line stand for.</param>
/// <param name="Problems">Why some of it could not be read.</param>
internal sealed record Workload(List<Unit> Units, List<string> Problems)
{
    /// <summary>What MSBuild complained of in projects that it could still load.</summary>
    public List<string> Notes { get; } = [];

    public static Workload Load(IReadOnlyList<string> paths, IReadOnlyList<string> definitions)
    {
        string[] symbols = [.. definitions.SelectMany(list => list.Split([';', ','], StringSplitOptions.TrimEntries))];
        if (Array.Find(symbols, symbol => !SyntaxFacts.IsValidIdentifier(symbol)) is { } invalid)
        {
            throw new BadInputException($"--define needs the name of a preprocessor symbol, such as NETCOREAPP, not '{invalid}'");
        }

        var built = paths.ToLookup(IsBuiltByMsBuild);
        var workload = new Workload([], []);
        if (built[false].Any())
        {
            workload.Units.Add(LooseSources.Compile(SourceFiles.In(built[false]), symbols, workload.Problems));
        }

        if (built[true].Any())
        {
            workload.Units.AddRange(Projects.Load(built[true], symbols, workload.Problems, workload.Notes));
        }

        return workload;
    }

    private static bool IsBuiltByMsBuild(string path) => !Directory.Exists(path) && Path.GetExtension(path).ToLowerInvariant() switch
    {
        _ when !File.Exists(path) => throw new BadInputException($"'{path}': no such file or folder"),
        ".sln" or ".slnx" or ".slnf" or ".csproj" => true,
        ".cs" => false,
        _ => throw new BadInputException($"'{path}' is not a solution, a C# project, a folder or a .cs file"),
    };
}
