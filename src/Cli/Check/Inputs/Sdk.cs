using System.Reflection;
using System.Runtime.InteropServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace VerifyAnalyzer.Cli.Check.Inputs;

/// <summary>What the installed .NET gives every project.</summary>
internal static class Sdk
{
    private static readonly string Runtime = RuntimeEnvironment.GetRuntimeDirectory();
    private static readonly string Root = Path.GetFullPath(Path.Combine(Runtime, "..", "..", ".."));
    private static readonly string? TargetingPack = FindTargetingPack();
    private static readonly string[] GeneratorAttributes = ["GeneratedRegex", "JsonSerializable", "LibraryImport", "GeneratedCom"];

    public static string Dotnet => Path.Combine(Root, OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet");

    /// <summary>The base class library and the contracts. Where only a runtime is installed, its assemblies stand in for the SDK's.</summary>
    public static IEnumerable<MetadataReference> References()
    {
        var library = TargetingPack is not null
            ? Directory.EnumerateFiles(Path.Combine(TargetingPack, "ref"), "*.dll", SearchOption.AllDirectories)
            : ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator).Where(path => path.StartsWith(Runtime, StringComparison.Ordinal));
        return library.Order(StringComparer.Ordinal).Append(typeof(Proof).Assembly.Location).Select(path => MetadataReference.CreateFromFile(path));
    }

    /// <summary>Runs the library's source generators. They are slow to load, so only where a source asks for one.</summary>
    public static Compilation WithGeneratedCode(Compilation compilation, CSharpParseOptions parsing)
    {
        var folder = TargetingPack is null ? null : Path.Combine(TargetingPack, "analyzers", "dotnet", "cs");
        if (!Directory.Exists(folder) || !compilation.SyntaxTrees.Select(tree => tree.ToString()).Any(text => GeneratorAttributes.Any(text.Contains)))
        {
            return compilation;
        }

        var generators = Directory.EnumerateFiles(folder, "*.dll").Order(StringComparer.Ordinal)
            .SelectMany(path => new AnalyzerFileReference(path, new Loader()).GetGenerators(LanguageNames.CSharp));
        CSharpGeneratorDriver.Create(generators, parseOptions: parsing).RunGeneratorsAndUpdateCompilation(compilation, out var complete, out _);
        return complete;
    }

    private static string? FindTargetingPack()
    {
        var packs = new DirectoryInfo(Path.Combine(Root, "packs", "Microsoft.NETCore.App.Ref"));
        return !packs.Exists ? null : packs.EnumerateDirectories()
            .Where(pack => Directory.Exists(Path.Combine(pack.FullName, "ref")))
            .MaxBy(pack => Version.TryParse(pack.Name.Split('-')[0], out var version) ? version : new Version())?.FullName;
    }

    private sealed class Loader : IAnalyzerAssemblyLoader
    {
        // LoadFrom looks for an assembly's dependencies beside it.
        public void AddDependencyLocation(string fullPath)
        {
        }

        public Assembly LoadFromPath(string fullPath) => Assembly.LoadFrom(fullPath);
    }
}
