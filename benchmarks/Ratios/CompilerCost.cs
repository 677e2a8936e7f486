using System.Reflection;
using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Rules;
using VerifyAnalyzer.Cli.Check;
using VerifyAnalyzer.Cli.Check.Inputs;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Ratios;

/// <summary>The SDK's compiler in a new process: alone, with an analyzer that only walks, and with ours.</summary>
internal static class CompilerCost
{
    private static readonly string Compiler = typeof(CompilerCost).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(entry => entry.Key == "Compiler").Value!;

    public static void Print(Subject subject)
    {
        var arguments = WriteArguments(subject);
        var costs = Cost.Medians(subject.Runs, () => Compile(arguments), () => Compile(arguments, typeof(WalkingAnalyzer)), () => Verify(arguments));
        var (alone, walking, verifying) = (costs[0], costs[1], costs[2]);
        Console.WriteLine($"Cold compiler, CPU time: {verifying.Seconds / alone.Seconds:F2} times ({verifying.Seconds:F2} s over {alone.Seconds:F2} s); only walking, {walking.Seconds / alone.Seconds:F2}");
        Console.WriteLine($"Cold compiler, peak memory: {verifying.Megabytes / alone.Megabytes:F2} times ({verifying.Megabytes:F0} MB over {alone.Megabytes:F0} MB); only walking, {walking.Megabytes / alone.Megabytes:F2}");
        var lines = verifying.Output.Split('\n');
        Console.WriteLine($"  {Count("warning VA")} warnings; {Count("VA0303")} members not analysed; {Count("AD0001")} exceptions");

        int Count(string text) => lines.Count(line => line.Contains(text, StringComparison.Ordinal));
    }

    public static Cost Verify(string arguments) => Compile(arguments, typeof(VerificationAnalyzer), typeof(Solver));

    /// <summary>Returns the path of a response file.</summary>
    public static string WriteArguments(Subject subject)
    {
        var compilation = subject.Compilation;
        var path = subject.Scratch("csc.rsp");
        File.WriteAllLines(path, [
            "-nologo -unsafe -debug:portable -langversion:latest",
            compilation.Options.OutputKind == OutputKind.ConsoleApplication ? "-target:exe" : "-target:library",
            $"-out:\"{subject.Scratch("Subject.dll")}\"",
            $"-define:{string.Join(';', compilation.SyntaxTrees.First().Options.PreprocessorSymbolNames)}",
            .. compilation.References.Select(reference => $"-reference:\"{reference.Display}\""),
            .. compilation.SyntaxTrees.Select((tree, i) => $"\"{(File.Exists(tree.FilePath) ? tree.FilePath : Save(tree, i))}\""),
        ]);
        return path;

        string Save(SyntaxTree generated, int number)
        {
            var file = subject.Scratch($"Generated{number}.g.cs");
            File.WriteAllText(file, generated.ToString());
            return file;
        }
    }

    private static Cost Compile(string arguments, params Type[] analyzers)
    {
        var cost = Cost.Of([Sdk.Dotnet, Compiler, "-noconfig", $"@{arguments}", .. analyzers.Select(type => $"-analyzer:{type.Assembly.Location}")]);
        var fault = Array.Find(cost.Output.Split('\n'), line => line.Contains("error ", StringComparison.Ordinal) || line.Contains("CS8032", StringComparison.Ordinal) || line.Contains("CS9057", StringComparison.Ordinal));
        return cost.ExitCode == 0 && fault is null ? cost : throw new BadInputException($"the compiler failed: {fault}");
    }
}
