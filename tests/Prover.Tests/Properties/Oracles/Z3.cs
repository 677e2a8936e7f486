using System.Diagnostics;

namespace VerifyAnalyzer.Prover.Tests.Properties.Oracles;

/// <summary>A test that is reported as skipped where <c>z3</c> is not on the path.</summary>
internal sealed class Z3FactAttribute : FactAttribute
{
    public Z3FactAttribute() => Skip = Z3.Executable is null ? "z3 is not on the PATH." : null;
}

/// <summary>One z3 process that runs many scripts. It is started anew if it hangs or crashes.</summary>
/// <param name="prelude">Commands that every script may rely on.</param>
internal sealed class Z3(string prelude = "") : IDisposable
{
    private const string EndMark = "end-of-script";

    private Process? _process;

    public static string? Executable { get; } = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? "z3.exe" : "z3"))
        .FirstOrDefault(File.Exists);

    /// <summary>The lines of its responses; null if it did not finish.</summary>
    public string[]? Run(string script)
    {
        var input = (_process is null ? "(set-option :timeout 2000)\n" + prelude : "") + $"{script}\n(echo \"{EndMark}\")\n";
        var process = _process ??= Process.Start(new ProcessStartInfo(Executable!, "-in") { RedirectStandardInput = true, RedirectStandardOutput = true })!;
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(60));
        using var watchdog = patience.Token.Register(process.Kill);
        var lines = new List<string>();
        try
        {
            process.StandardInput.Write(input);
            process.StandardInput.Flush();
            while (process.StandardOutput.ReadLine() is { } line)
            {
                if (line.Trim('"') == EndMark)
                {
                    return [.. lines];
                }

                lines.Add(line);
            }
        }
        catch (IOException)
        {
            // The pipe broke because z3 is gone, which the caller learns from the null.
        }

        Dispose();
        return null;
    }

    public void Dispose()
    {
        _process?.Kill();
        _process?.Dispose();
        _process = null;
    }
}
