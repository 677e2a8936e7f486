using System.CommandLine;
using VerifyAnalyzer.Cli.Check;
using VerifyAnalyzer.Ratios;

var paths = new Argument<string[]>("PATH") { Description = "Folders or .cs files, compiled together as by 'verify-analyzer check'.", Arity = ArgumentArity.OneOrMore };
var define = new Option<string[]>("--define") { Description = "Define a preprocessor symbol. May repeat.", HelpName = "SYMBOL" };
var only = new Option<string[]>("--only") { Description = "Measure only this. May repeat." };
only.AcceptOnlyFromAmong("compiler", "edit", "solver", "budget", "dafny", "smtlib", "growth");
var runs = new Option<int>("--runs") { Description = "Runs of each process, of which the median counts.", DefaultValueFactory = _ => 3 };
runs.Validators.Add(result =>
{
    if (result.Tokens is [{ Value: var text }] && int.TryParse(text, out var count) && count < 1)
    {
        result.AddError("--runs must be at least 1.");
    }
});
var dafny = new Option<FileInfo>("--dafny") { Description = "The same program in Dafny, to compare with." }.AcceptExistingOnly();
var smtlib = new Option<DirectoryInfo>("--smtlib") { Description = "A folder of SMT-LIB scripts to solve." }.AcceptExistingOnly();
var command = new RootCommand("Measures what verifying some C# costs, beside the compiler and other verifiers.") { paths, define, only, runs, dafny, smtlib };
command.SetAction(parsed =>
{
    try
    {
        using var subject = new Subject(parsed.GetRequiredValue(paths), parsed.GetValue(define) ?? [], parsed.GetValue(runs));
        Measure("compiler", () => CompilerCost.Print(subject));
        Measure("edit", () => EditCost.Print(subject));
        Measure("solver", () => SolverCost.PrintOwnQueries(subject));
        Measure("budget", () => SolverCost.PrintBudgets(subject), isUsual: false);
        Measure("growth", Growth.Print, isUsual: false);
        Measure("dafny", () => DafnyCost.Print(subject, parsed.GetValue(dafny) ?? throw new BadInputException("--dafny is missing")), parsed.GetValue(dafny) is not null);
        Measure("smtlib", () => SolverCost.PrintLibrary(parsed.GetValue(smtlib) ?? throw new BadInputException("--smtlib is missing")), parsed.GetValue(smtlib) is not null);
        return 0;
    }
    catch (BadInputException fault)
    {
        Console.Error.WriteLine($"error: {fault.Message}");
        return 2;
    }

    void Measure(string name, Action print, bool isUsual = true)
    {
        if (parsed.GetValue(only) is { Length: > 0 } chosen ? chosen.Contains(name) : isUsual)
        {
            print();
        }
    }
});
return command.Parse(args).Invoke();
