using System.Reflection;
using System.Runtime.InteropServices;
using CliWrap;
using CliWrap.Buffered;

namespace VerifyAnalyzer.Package.Tests;

/// <summary>Test classes in this collection share one <see cref="PackageFeed"/>.</summary>
[CollectionDefinition(nameof(Packed))]
public sealed class Packed : ICollectionFixture<PackageFeed>;

/// <summary>
/// The packages, packed once, and folders outside the checkout in which to install them. Those folders see no other feed, and
/// have a package cache of their own: the user's may hold an older build under the same version.
/// </summary>
public sealed class PackageFeed : IAsyncLifetime
{
    private static readonly string DotnetRoot = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", ".."));

    private readonly DirectoryInfo _scratch = Directory.CreateTempSubdirectory("verify-analyzer-");

    public static string RepositoryRoot { get; } = Metadata("RepositoryRoot");

    public static string Version { get; } = Metadata("PackageVersion");

    /// <summary>The folder that holds the <c>.nupkg</c> files.</summary>
    public string Folder => Path.Combine(_scratch.FullName, "feed");

    public async Task InitializeAsync()
    {
        await Succeed(Prepare(Path.Combine(DotnetRoot, "dotnet"), RepositoryRoot, ["pack", "-c", "Release", "-o", Folder], cache: null));
        await File.WriteAllTextAsync(Path.Combine(_scratch.FullName, "nuget.config"), """
            <configuration>
              <packageSources>
                <clear />
                <add key="packed" value="feed" />
              </packageSources>
              <packageSourceMapping>
                <clear />
              </packageSourceMapping>
            </configuration>
            """);
    }

    public Task DisposeAsync()
    {
        _scratch.Delete(recursive: true);
        return Task.CompletedTask;
    }

    /// <summary>A new folder with the given files.</summary>
    public string NewFolder(string name, params (string Name, string Text)[] files)
    {
        var folder = _scratch.CreateSubdirectory(name).FullName;
        foreach (var file in files)
        {
            File.WriteAllText(Path.Combine(folder, file.Name), file.Text);
        }

        return folder;
    }

    /// <summary>Runs a program in a folder from <see cref="NewFolder"/>, whatever its exit code.</summary>
    public async Task<BufferedCommandResult> Run(string program, string folder, params string[] arguments) =>
        await InScratch(program, folder, arguments).ExecuteBufferedAsync();

    /// <summary>Runs <c>dotnet</c> in a folder from <see cref="NewFolder"/>, requires success, and returns the output.</summary>
    public Task<string> Dotnet(string folder, params string[] arguments) => Succeed(InScratch(Path.Combine(DotnetRoot, "dotnet"), folder, arguments));

    private static string Metadata(string key) =>
        typeof(PackageFeed).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(attribute => attribute.Key == key).Value!;

    private static async Task<string> Succeed(Command command)
    {
        var result = await command.ExecuteBufferedAsync();
        Assert.True(result.IsSuccess, $"{command}\n{result.StandardOutput}{result.StandardError}");
        return result.StandardOutput;
    }

    private static Command Prepare(string program, string folder, string[] arguments, string? cache) => CliWrap.Cli.Wrap(program)
        .WithArguments(arguments)
        .WithWorkingDirectory(folder)
        .WithValidation(CommandResultValidation.None)
        .WithEnvironmentVariables(variables => variables
            .Set("NUGET_PACKAGES", cache ?? Environment.GetEnvironmentVariable("NUGET_PACKAGES"))
            .Set("DOTNET_ROOT", DotnetRoot)
            .Set("DOTNET_NOLOGO", "1")
            .Set("MSBUILDDISABLENODEREUSE", "1"));

    private Command InScratch(string program, string folder, string[] arguments) => Prepare(program, folder, arguments, Path.Combine(_scratch.FullName, "cache"));
}
