using System.CommandLine;
using VerifyAnalyzer.Cli.Check;
using VerifyAnalyzer.Cli.Solve;

namespace VerifyAnalyzer.Cli;

internal static class Program
{
    private static int Main(string[] args)
    {
        var root = new RootCommand("Verifies C# code, and solves SMT-LIB scripts with the same prover.")
        {
            CheckCommand.Create(),
            SolveCommand.Create(),
        };

        // A file's name may start with @, which would otherwise ask for its lines as arguments.
        var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        var exitCode = parsed.Invoke();
        return parsed.Errors.Count > 0 ? ExitCode.BadInput : exitCode;
    }
}
