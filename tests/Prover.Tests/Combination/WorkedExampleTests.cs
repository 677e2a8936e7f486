using VerifyAnalyzer.Prover.Combination;
using VerifyAnalyzer.Prover.SmtLib.Commands;
using VerifyAnalyzer.Prover.Tests.SmtLib;

namespace VerifyAnalyzer.Prover.Tests.Combination;

public sealed class WorkedExampleTests
{
    public static TheoryData<string, string> Examples
    {
        get
        {
            var examples = new TheoryData<string, string>();
            foreach (var cells in File.ReadLines(PathOf("expected.tsv")).Skip(1).Select(static line => line.Split('\t')))
            {
                examples.Add(cells[0], cells[1]);
            }

            return examples;
        }
    }

    [Theory, MemberData(nameof(Examples))]
    public void EveryMethodDecidesItWhetherObservedOrNot(string file, string answer) => Assert.All(Enum.GetValues<CombinationMethod>(), method =>
    {
        Assert.Equal(answer, Run(file, method, null));
        Assert.Equal(answer, Run(file, method, new Log()));
    });

    [Theory]
    [InlineData("three-theories.smt2")]
    [InlineData("convex-chain.smt2")]
    [InlineData("twelve-shared.smt2")]
    public void ConvexTheoriesOnlyPassEqualities(string file)
    {
        var events = Observe(file);
        Assert.DoesNotContain(events, static step => step.Kind == RunEventKind.Split);
        Assert.Contains(events, static step => step is { Kind: RunEventKind.Equality, Theory: "arithmetic" });
        Assert.Contains(events, static step => step is { Kind: RunEventKind.Equality, Theory: "equality" });
        Assert.Equal(RunEventKind.Conflict, events[^1].Kind);
    }

    [Theory]
    [InlineData("integer-split.smt2", "arithmetic")]
    [InlineData("array-split.smt2", "arrays")]
    public void ANonConvexTheorySplitsOnEqualities(string file, string theory)
    {
        var split = Observe(file).First(static step => step.Kind == RunEventKind.Split);
        Assert.Equal(theory, split.Theory);
        Assert.Equal([TermKind.Equal, TermKind.Equal], split.Terms.Select(static term => term.Kind));
    }

    private static List<RunEvent> Observe(string file)
    {
        var log = new Log();
        Run(file, CombinationMethod.Propagate, log);
        return log.Events;
    }

    private static string PathOf(string file) => Path.Combine(AppContext.BaseDirectory, "Worked", file);

    private static string Run(string file, CombinationMethod method, Log? log) => Script.Run(File.ReadAllText(PathOf(file)), new() { Combination = method, Listener = log });

    private sealed class Log : IRunListener
    {
        public List<RunEvent> Events { get; } = [];

        public void Observe(RunEvent step) => Events.Add(step);

        public void Finish(Answer answer)
        {
        }
    }
}
