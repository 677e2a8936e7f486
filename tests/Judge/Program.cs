using System.CommandLine;
using VerifyAnalyzer.Judge;
using VerifyAnalyzer.Judge.Judging;
using VerifyAnalyzer.Judge.Shrinking;

var methods = new Option<uint>("--methods") { Description = "How many methods to generate.", DefaultValueFactory = _ => 1000 };
var seed = new Option<int>("--seed") { Description = "The same seed gives the same methods.", DefaultValueFactory = _ => 1 };
var fixes = new Option<bool>("--fixes") { Description = "Judge the fixes of VA0201 and VA0202 instead of the verdicts." };
var only = new Option<int[]>("--only") { Description = "Judge just the methods with these numbers.", AllowMultipleArgumentsPerToken = true };
var shrink = new Option<uint>("--shrink") { Description = "How many faults of each kind to shrink.", DefaultValueFactory = _ => 3 };
var output = new Option<DirectoryInfo>("--out") { Description = "Where to write a file for each fault.", DefaultValueFactory = _ => new DirectoryInfo(Path.Combine(Path.GetTempPath(), "judge-faults")) };
var verbose = new Option<bool>("--verbose") { Description = "Also list the drafts that did not compile." };
var command = new RootCommand("Runs random methods to check what the analyzer says of them. Exits with 1 if it finds a fault.") { methods, seed, fixes, only, shrink, output, verbose };
command.SetAction(arguments =>
{
    Session session = arguments.GetValue(fixes) ? Session.OfFixes(arguments.GetValue(seed)) : Session.OfVerdicts(arguments.GetValue(seed));
    int faults = 0;
    IEnumerable<int> numbers = arguments.GetValue(only) is { Length: > 0 } chosen ? chosen.Distinct() : Enumerable.Range(1, (int)Math.Min(arguments.GetValue(methods), int.MaxValue));

    // The first Ctrl+C finishes the batch and prints the counts.
    bool isStopping = false;
    Console.CancelKeyPress += (_, key) => (key.Cancel, isStopping) = (!isStopping, true);
    foreach (Fault found in session.Run(numbers.TakeWhile(_ => !isStopping)))
    {
        faults++;
        Fault fault = session.Tally[$"FAULT {found.Kind}"] <= arguments.GetValue(shrink) ? new Shrinker(session.Judge).Shrink(found) : found;
        string path = Path.Combine(Directory.CreateDirectory(arguments.GetValue(output).FullName).FullName, $"{fault.Kind}-{arguments.GetValue(seed)}-{found.Subject.Number}.cs");
        File.WriteAllText(path, FaultFile.Write(fault));
        Console.WriteLine($"Method {found.Subject.Number}: {path}");
    }

    session.Tally.Add("drafts replaced because they did not compile", session.Generator.Refused.Count);
    Console.WriteLine(string.Join('\n', session.Generator.Refused.Where(_ => arguments.GetValue(verbose)).Append($"{session.Tally}\n{faults,10:N0}  faults")));
    return faults == 0 ? 0 : 1;
});
return command.Parse(args).Invoke();
