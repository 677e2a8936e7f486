using Spectre.Console;

namespace VerifyAnalyzer.Cli.Check.Output;

internal static class ProgressBar
{
    /// <summary>Shows a bar on standard error while the work runs, if both outputs go to a terminal.</summary>
    public static T While<T>(bool isTerminal, Func<Action<double>, T> work)
    {
        var console = Console.IsErrorRedirected || !isTerminal ? null : AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) });
        if (console is not { Profile.Capabilities: { Ansi: true, Interactive: true } })
        {
            return work(_ => { });
        }

        return console.Progress().AutoClear(true).Start(context =>
        {
            var task = context.AddTask("Compiling", maxValue: 1).IsIndeterminate();
            return work(share =>
            {
                task.Description = "Verifying";
                task.IsIndeterminate(false).Value = Math.Max(task.Value, share);
            });
        });
    }
}
