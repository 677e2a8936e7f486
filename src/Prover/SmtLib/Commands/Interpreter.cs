using VerifyAnalyzer.Prover.SmtLib.Syntax;

namespace VerifyAnalyzer.Prover.SmtLib.Commands;

/// <summary>Runs an SMT-LIB script, answering each command before it reads the next.</summary>
internal sealed class Interpreter(TextWriter output, InterpreterOptions options)
{
    /// <summary>The response that reports a fault. It is one line, whatever the script's symbols hold.</summary>
    public static string ErrorResponse(string message) =>
        $"(error {Spelling.String(new string([.. message.Select(static c => char.IsControl(c) ? ' ' : c)]))})";

    /// <summary>Runs a script in any Unicode encoding. False if it had an error.</summary>
    public bool Run(Stream script, string fileName)
    {
        using var text = new ScriptDecoder(script);
        var reader = new SExpressionReader(text);
        var session = new Session(output, options);
        var succeeded = true;
        while (true)
        {
            var name = "";
            try
            {
                if (reader.Read() is not { } command)
                {
                    return succeeded;
                }

                name = command.Items is [{ IsSymbol: true } head, ..] ? head.Text : throw command.Expected("a command such as (assert term)");
                if (name is "exit" or "reset")
                {
                    command.AsList(1, $"({name})");
                    session.Acknowledge();
                    output.Flush();
                    if (name == "exit")
                    {
                        return succeeded;
                    }

                    session = new Session(output, options);
                }
                else if (session.Execute(command))
                {
                    output.Flush();
                }
            }
            catch (SmtLibException fault)
            {
                succeeded = false;
                output.WriteLine(ErrorResponse($"{fileName}:{fault.Position.Line}:{fault.Position.Column}: {fault.Message}"));
                output.Flush();

                // A failed request, such as for a model after unsat, changes the meaning of nothing that follows.
                if (!options.ContinuesAfterErrors && !name.StartsWith("get-", StringComparison.Ordinal))
                {
                    return false;
                }

                if (name.Length == 0)
                {
                    reader.DiscardPending();
                }
            }
        }
    }
}
