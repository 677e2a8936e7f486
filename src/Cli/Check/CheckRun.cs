using System.Text;
using VerifyAnalyzer.Cli.Check.Inputs;
using VerifyAnalyzer.Cli.Check.Output;
using VerifyAnalyzer.Cli.Check.Results;

namespace VerifyAnalyzer.Cli.Check;

/// <summary>Loads the code, verifies it and writes the reports.</summary>
internal static class CheckRun
{
    public static int Run(CheckRequest request)
    {
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        return Run(request, Console.Out, Console.Error, isTerminal: !Console.IsOutputRedirected);
    }

    public static int Run(CheckRequest request, TextWriter output, TextWriter errors, bool isTerminal)
    {
        try
        {
            Destinations.Prepare(request);
            var result = ProgressBar.While(isTerminal, progress => Verification.Run(Workload.Load(request.Paths, request.Symbols), request, progress));
            TextReport.WriteProblems(result, errors);
            if (request.PrintsJson)
            {
                JsonReport.Write(result, output);
            }
            else
            {
                TextReport.Write(result, output, isTerminal);
            }

            Destinations.Write(request, result);
            return result.HasBadInput ? ExitCode.BadInput : result.IsAllProved ? ExitCode.Success : ExitCode.NotAllProved;
        }
        catch (Exception fault) when (fault is BadInputException or IOException or UnauthorizedAccessException)
        {
            errors.WriteLine(TextReport.Printable($"error: {fault.Message}"));
            return ExitCode.BadInput;
        }
    }
}
