using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Cli.Check;
using VerifyAnalyzer.Cli.Check.Inputs;

namespace VerifyAnalyzer.Ratios;

/// <summary>The code that is measured, and a folder for what the runs write.</summary>
internal sealed class Subject : IDisposable
{
    private readonly DirectoryInfo _scratch;

    public Subject(string[] paths, string[] symbols, int runs)
    {
        Unit = Workload.Load(paths, symbols) is { Units: [var only], Problems: [] } ? only : throw new BadInputException("the paths must be readable and make one compilation");
        CheckArguments = ["check", .. paths, .. symbols.SelectMany(symbol => new[] { "--define", symbol })];
        Runs = runs;
        _scratch = Directory.CreateTempSubdirectory("verify-analyzer-ratios-");
    }

    public Unit Unit { get; }

    public Compilation Compilation => Unit.Compilation;

    public string[] CheckArguments { get; }

    public int Runs { get; }

    public string Scratch(string name) => Path.Combine(_scratch.FullName, name);

    public void Dispose() => _scratch.Delete(recursive: true);
}
