using System.Diagnostics;
using System.Text;

namespace VerifyAnalyzer.Cli.Tests.Solve;

public sealed class SolveCommandTests : IDisposable
{
    private const string Split = "(declare-const x Int) (declare-fun f (Int) Int) (assert (<= 1 x 2)) (assert (distinct (f x) (f 1))) (check-sat)"
        + "(assert (distinct (f x) (f 2))) (check-sat)";

    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Theory]
    [InlineData("propagate")]
    [InlineData("arrangements")]
    [InlineData("model")]
    public async Task AnswersEachCheckByAnyMethod(string method) =>
        Assert.Equal(new Outcome(0, "sat\nunsat\n"), await _tool.RunOn(Split, "solve", "--combination", method, "-"));

    [Fact]
    public async Task EachFileStartsAfreshAndAFaultEndsOnlyItsOwn()
    {
        _tool.Write("first one.smt2", "(declare-const é Bool)\r\n(assert (not é)) (check-sat) (get-value (é))", Encoding.Unicode);
        _tool.Write("@second.smt2", "\n (assert é) (check-sat)");

        Assert.Equal(
            new Outcome(2, """
                sat
                ((é false))
                (error "@second.smt2:2:10: unknown symbol 'é'")
                (error "missing.smt2: no such file")
                (error ".: this is a folder, not a script")
                unsat

                """),
            await _tool.RunOn("(assert false) (check-sat)", "solve", "first one.smt2", "@second.smt2", "missing.smt2", ".", "-"));
    }

    [Theory]
    [InlineData("'FILE.smt2' missing", "solve")]
    [InlineData("Unknown option '--explian'", "solve", "--explian", "-")]
    [InlineData("'fast' not recognized", "solve", "--combination", "fast", "-")]
    [InlineData("positive number of seconds", "solve", "--timeout", "0", "-")]
    [InlineData("positive number of seconds", "solve", "--timeout", "1,5", "-")]
    [InlineData("positive number of seconds", "solve", "--timeout", "NaN", "-")]
    public async Task BadArgumentsAreNamed(string message, params string[] arguments)
    {
        var outcome = await _tool.Run(arguments);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(message, outcome.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public async Task ACheckThatRunsOutOfTimeIsUnknownAndTheScriptGoesOn()
    {
        // Resolution needs exponentially many steps to see that 31 pigeons do not fit in 30 holes.
        var (pigeons, holes) = (Enumerable.Range(0, 31).ToArray(), Enumerable.Range(0, 30).ToArray());
        var script = string.Concat(pigeons.SelectMany(p => holes.Select(h => $"(declare-const p{p}h{h} Bool)")))
            + string.Concat(pigeons.Select(p => $"(assert (or {string.Join(' ', holes.Select(h => $"p{p}h{h}"))}))"))
            + string.Concat(from h in holes from p in pigeons from q in pigeons[..p] select $"(assert (not (and p{p}h{h} p{q}h{h})))");

        var outcome = await _tool.RunOn($"(push) {script} (check-sat) (get-info :reason-unknown) (pop) (echo \"done\")", "solve", "--timeout", "0.2", "-");

        Assert.Equal(new Outcome(0, "unknown\n(:reason-unknown timeout)\n\"done\"\n"), outcome);
    }

    [Fact]
    public async Task AHugeTimeoutIsNoLimit() => Assert.Equal(new Outcome(0, "sat\nunsat\n"), await _tool.RunOn(Split, "solve", "--timeout", "1e30", "-"));

    [Fact]
    public async Task StandardInputIsAnsweredCommandByCommand()
    {
        using var process = Process.Start(new ProcessStartInfo(Tool.Host, [Tool.Assembly, "solve", "-"]) { RedirectStandardInput = true, RedirectStandardOutput = true })!;
        using var input = process.StandardInput;
        using var hang = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        foreach (var (command, answer) in new[] { ("(declare-const p Bool) (assert p) (check-sat)", "sat"), ("(get-value (p))", "((p true))"), ("(check-sat-assuming ((not p)))", "unsat") })
        {
            await input.WriteAsync(command);
            Assert.Equal(answer, await process.StandardOutput.ReadLineAsync(hang.Token));
        }

        await input.WriteAsync("(exit)");
        await process.WaitForExitAsync(hang.Token);
        Assert.Equal(0, process.ExitCode);
    }
}
