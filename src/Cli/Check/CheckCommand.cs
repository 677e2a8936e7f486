using System.CommandLine;

namespace VerifyAnalyzer.Cli.Check;

/// <summary><c>verify-analyzer check</c>. It names no type of Roslyn's, so that other commands start without loading it.</summary>
internal static class CheckCommand
{
    public static Command Create()
    {
        var paths = new Argument<string[]>("PATH")
        {
            Description = "Solutions, projects, folders or .cs files. Folders and files are compiled together.",
            Arity = ArgumentArity.OneOrMore,
        };
        paths.Validators.Add(PathArguments.RejectUnknownOptions);
        var safety = new Option<bool>("--safety") { Description = "Also check every index, division and overflow, as if all code were [Verified]." };
        var define = new Option<string[]>("--define") { Description = "Define a preprocessor symbol. May repeat.", HelpName = "SYMBOL" };
        var format = new Option<string>("--format") { Description = "What to print. The default is text." };
        format.AcceptOnlyFromAmong("text", "json");
        var html = new Option<string>("--html") { Description = "Write the annotated source as one page.", HelpName = "FILE" };
        var smt = new Option<string>("--smt") { Description = "Write each obligation as an SMT-LIB file.", HelpName = "DIR" };
        var script = new Option<string>("--smt-script") { Description = "Write all the prover's queries as one SMT-LIB script, with push and pop.", HelpName = "FILE" };

        var command = new Command("check", "Verify C# code, and show what was proved.") { paths, safety, define, format, html, smt, script };
        command.SetAction(parsed => CheckRun.Run(new CheckRequest(parsed.GetRequiredValue(paths), parsed.GetValue(define) ?? [])
        {
            ChecksSafety = parsed.GetValue(safety),
            PrintsJson = parsed.GetValue(format) == "json",
            HtmlFile = parsed.GetValue(html),
            SmtFolder = parsed.GetValue(smt),
            SmtScript = parsed.GetValue(script),
        }));
        return command;
    }
}
