using System.Runtime.ExceptionServices;
using VerifyAnalyzer.Analyzer.Rules;
using VerifyAnalyzer.Judge.Generation;
using VerifyAnalyzer.Judge.Judging;

namespace VerifyAnalyzer.Judge;

/// <summary>Generates and judges subjects, a batch at a time.</summary>
internal sealed class Session(IJudge judge, Generator generator)
{
    private const int BatchSize = 100;

    public IJudge Judge => judge;

    public Generator Generator => generator;

    public Tally Tally { get; } = new();

    public static Session OfVerdicts(int seed) => new(new VerdictJudge(new VerificationAnalyzer()), new Generator(seed, Theme.Named("Assertions")));

    /// <summary>The analyzer keeps quiet about an error of its own, which here ends the run.</summary>
    public static Session OfFixes(int seed) => new(
        new FixJudge(new SimplificationAnalyzer { OnFault = ExceptionDispatchInfo.Throw }),
        new Generator(seed, Theme.Named("Conditions")));

    /// <summary>The first fault of each subject that has one.</summary>
    public IEnumerable<Fault> Run(IEnumerable<int> numbers)
    {
        foreach (int[] batch in numbers.Chunk(BatchSize))
        {
            List<Subject> subjects = generator.Write(batch);
            Tally.Add("methods", subjects.Count);
            foreach (Fault fault in judge.Judge(subjects, Tally).DistinctBy(fault => fault.Subject.Number))
            {
                Tally.Add($"FAULT {fault.Kind}");
                yield return fault;
            }
        }
    }
}
