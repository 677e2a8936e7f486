using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using VerifyAnalyzer.Cli.Check;
using VerifyAnalyzer.Cli.Check.Inputs;

namespace VerifyAnalyzer.Ratios;

/// <summary>What a process used, with its children: CPU time in user and kernel mode, and peak resident memory.</summary>
internal sealed record Cost(double Seconds, double Megabytes, int ExitCode, string Output)
{
    private const int NotFound = 127;

    public static Cost OfTool(params string[] arguments) => Of([Sdk.Dotnet, typeof(Unit).Assembly.Location, .. arguments]);

    public static Cost Of(params string[] command)
    {
        var start = new ProcessStartInfo("time", ["--quiet", "--format", "\n%U %S %M", .. command]) { RedirectStandardOutput = true, RedirectStandardError = true };
        try
        {
            using var process = Process.Start(start)!;
            var errors = process.StandardError.ReadToEndAsync();
            var output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            if (process.ExitCode == NotFound)
            {
                throw new BadInputException($"'{command[0]}' is not on the PATH");
            }

            var figures = Array.ConvertAll(errors.Result.TrimEnd().Split('\n')[^1].Split(' '), text => double.Parse(text, CultureInfo.InvariantCulture));
            return new Cost(figures[0] + figures[1], figures[2] / 1024, process.ExitCode, output);
        }
        catch (Exception fault) when (fault is Win32Exception or FormatException)
        {
            throw new BadInputException("measuring a process needs GNU time on the PATH");
        }
    }

    /// <summary>The median cost of each. They take turns, so that a change in the machine's load falls on all alike.</summary>
    public static Cost[] Medians(int runs, params Func<Cost>[] rivals)
    {
        List<Cost[]> rounds = [.. Enumerable.Range(0, runs).Select(_ => Array.ConvertAll(rivals, run => run()))];
        return [.. rounds[0].Select((first, i) => first with
        {
            Seconds = Percentile(rounds.Select(round => round[i].Seconds), 50),
            Megabytes = Percentile(rounds.Select(round => round[i].Megabytes), 50),
        })];
    }

    /// <summary>The CPU time of this process while it does something.</summary>
    public static double Milliseconds(Action work)
    {
        var before = Environment.CpuUsage.TotalTime;
        work();
        return (Environment.CpuUsage.TotalTime - before).TotalMilliseconds;
    }

    public static double Percentile(IEnumerable<double> values, double percent)
    {
        List<double> sorted = [.. values.Order()];
        return sorted[(int)Math.Ceiling(sorted.Count * percent / 100) - 1];
    }
}
