using System.Text;
using CliWrap;
using CliWrap.Buffered;

namespace VerifyAnalyzer.Cli.Tests;

/// <summary>Runs <c>verify-analyzer</c> as a process, in a folder of its own.</summary>
internal sealed class Tool : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("verify-analyzer-");

    public static string Host { get; } = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    public static string Assembly { get; } = typeof(Program).Assembly.Location;

    public string Folder => _folder.FullName;

    public void Write(string file, string text, Encoding? encoding = null) => File.WriteAllText(Path.Combine(Folder, file), text, encoding ?? new UTF8Encoding());

    public Task<Outcome> Run(params string[] arguments) => RunOn("", arguments);

    public async Task<Outcome> RunOn(string input, params string[] arguments)
    {
        var result = await CliWrap.Cli.Wrap(Host)
            .WithArguments([Assembly, .. arguments])
            .WithWorkingDirectory(Folder)
            .WithStandardInputPipe(PipeSource.FromString(input, Encoding.UTF8))
            .WithValidation(CommandResultValidation.None)
            .ExecuteBufferedAsync(Encoding.UTF8);
        return new(result.ExitCode, result.StandardOutput.ReplaceLineEndings("\n"), result.StandardError.ReplaceLineEndings("\n"));
    }

    public void Dispose() => _folder.Delete(recursive: true);
}

internal sealed record Outcome(int ExitCode, string Output, string Errors = "");
