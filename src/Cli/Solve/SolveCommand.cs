using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Text;
using VerifyAnalyzer.Prover;
using VerifyAnalyzer.Prover.SmtLib.Commands;

namespace VerifyAnalyzer.Cli.Solve;

/// <summary><c>verify-analyzer solve</c>.</summary>
internal static class SolveCommand
{
    private const string StandardInput = "-";

    public static Command Create()
    {
        var files = new Argument<string[]>("FILE.smt2")
        {
            Description = "The scripts to run, each from a fresh state; - is standard input.",
            Arity = ArgumentArity.OneOrMore,
        };
        files.Validators.Add(PathArguments.RejectUnknownOptions);
        var explain = new Option<bool>("--explain")
        {
            Description = "Before each answer, show the purified parts, each equality passed between theories, and each case split.",
        };
        var timeout = new Option<string>("--timeout")
        {
            Description = "Answer unknown to a check-sat that takes longer than this.",
            HelpName = "SECONDS",
        };
        timeout.Validators.Add(RequireSeconds);
        var combination = new Option<string>("--combination") { Description = "How the theories agree on shared variables. The default is model." };
        combination.AcceptOnlyFromAmong("propagate", "arrangements", "model");

        var command = new Command("solve", "Run SMT-LIB 2.6 scripts, and print sat, unsat or unknown for each check-sat.") { files, explain, timeout, combination };
        command.SetAction(parsed =>
        {
            using var output = new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(encoderShouldEmitUTF8Identifier: false));
            var exitCode = ExitCode.Success;
            foreach (var file in parsed.GetRequiredValue(files))
            {
                var method = Method(parsed.GetValue(combination));
                var options = new InterpreterOptions
                {
                    Combination = method,
                    Timeout = parsed.GetValue(timeout) is { } seconds ? ParseSeconds(seconds) : null,
                    Listener = parsed.GetValue(explain) ? new Explanation(output) : null,
                    ContinuesAfterErrors = file == StandardInput && !Console.IsInputRedirected,
                };
                exitCode = Run(file, output, options) ? exitCode : ExitCode.BadInput;
            }

            return exitCode;
        });
        return command;
    }

    private static CombinationMethod Method(string? name) => name switch
    {
        "propagate" => CombinationMethod.Propagate,
        "arrangements" => CombinationMethod.Arrangements,
        "model" => CombinationMethod.Model,
        _ => default,
    };

    private static bool Run(string file, TextWriter output, InterpreterOptions options)
    {
        Stream script;
        try
        {
            script = file == StandardInput ? Console.OpenStandardInput() : new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = Directory.Exists(file) ? "this is a folder, not a script" : File.Exists(file) ? fault.Message : "no such file";
            output.WriteLine(Interpreter.ErrorResponse($"{file}: {cause}"));
            return false;
        }

        using (script)
        {
            return new Interpreter(output, options).Run(script, file == StandardInput ? "stdin" : file);
        }
    }

    // A timer runs for at most 2^31 milliseconds, about 24 days.
    private static TimeSpan? ParseSeconds(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds) && seconds > 0
            ? TimeSpan.FromMilliseconds(Math.Min(Math.Ceiling(seconds * 1000), int.MaxValue))
            : null;

    private static void RequireSeconds(OptionResult result)
    {
        if (result.Tokens is [{ Value: var text }] && ParseSeconds(text) is null)
        {
            result.AddError($"--timeout needs a positive number of seconds, such as 10 or 0.5, not '{text}'.");
        }
    }
}
