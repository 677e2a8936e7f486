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
        try
        {
            Destinations.Prepare(request);
            var result = ProgressBar.While(progress => Verification.Run(Workload.Load(request.Paths, request.Symbols), request, progress));
            TextReport.WriteProblems(result, Console.Error);
            if (request.PrintsJson)
            {
                using var output = Console.OpenStandardOutput();
                JsonReport.Write(result, output);
            }
            else
            {
                TextReport.Write(result);
            }

            Destinations.Write(request, result);
            return result.HasBadInput ? ExitCode.BadInput : result.IsAllProved ? ExitCode.Success : ExitCode.NotAllProved;
        }
        catch (Exception fault) when (fault is BadInputException or IOException or UnauthorizedAccessException)
        {
            Console.Error.WriteLine(TextReport.Printable($"error: {fault.Message}"));
            return ExitCode.BadInput;
        }
    }
}
