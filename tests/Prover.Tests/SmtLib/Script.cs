using System.Text;
using VerifyAnalyzer.Prover.SmtLib.Commands;

namespace VerifyAnalyzer.Prover.Tests.SmtLib;

/// <summary>Runs scripts in memory.</summary>
internal static class Script
{
    /// <summary>The responses, joined by line feeds.</summary>
    public static string Run(string script, InterpreterOptions? options = null) => Run(Encoding.UTF8.GetBytes(script), options);

    public static string Run(byte[] script, InterpreterOptions? options = null)
    {
        using var output = new StringWriter { NewLine = "\n" };
        var succeeded = new Interpreter(output, options ?? new()).Run(new MemoryStream(script), "test.smt2");
        var responses = output.ToString().TrimEnd('\n');
        Assert.True(succeeded != responses.Contains("(error \"test.smt2:", StringComparison.Ordinal), responses);
        return responses;
    }
}
