using System.CommandLine;
using VerifyAnalyzer.Cli;
using VerifyAnalyzer.Cli.Check;
using VerifyAnalyzer.Cli.Check.Inputs;

namespace VerifyAnalyzer.Negation;

internal static class NegationCommand
{
    private static int Main(string[] args)
    {
        var paths = new Argument<string[]>("PATH") { Description = "Folders, files, projects or solutions, as for verify-analyzer check.", Arity = ArgumentArity.OneOrMore };
        paths.Validators.Add(PathArguments.RejectUnknownOptions);
        var define = new Option<string[]>("--define") { Description = "Define a preprocessor symbol. May repeat.", HelpName = "SYMBOL" };
        var command = new RootCommand("Negates each proved assertion in turn. It must then not be proved, unless it is never reached.") { paths, define };
        command.SetAction(parsed =>
        {
            try
            {
                var workload = Workload.Load(parsed.GetRequiredValue(paths), parsed.GetValue(define) ?? []);
                return workload.Problems.Count > 0 ? throw new BadInputException(string.Join('\n', workload.Problems)) : Report(workload.Units.SelectMany(NegationCheck.Run), Console.Out);
            }
            catch (BadInputException fault)
            {
                Console.Error.WriteLine($"error: {fault.Message}");
                return ExitCode.BadInput;
            }
        });
        return command.Parse(args).Invoke();
    }

    /// <summary>Lists every trial but the expected ones, and fails if any shows a fault or could not be made.</summary>
    public static int Report(IEnumerable<Trial> trials, TextWriter output)
    {
        var counts = Enum.GetValues<Fate>().ToDictionary(fate => fate, _ => 0);
        foreach (var trial in trials)
        {
            counts[trial.Fate]++;
            if (trial.Fate != Fate.NoLongerProved)
            {
                output.WriteLine($"{trial.Place}: {Wording.Name(trial.Fate)}: {trial.Condition.ReplaceLineEndings(" ")}");
            }
        }

        output.WriteLine($"{Wording.Count(counts.Values.Sum(), "proved assertion")} negated: {string.Join(", ", counts.Select(count => $"{count.Value} {Wording.Name(count.Key)}"))}");
        return counts[Fate.StillProved] + counts[Fate.NoVerdict] > 0 ? 1 : 0;
    }
}
