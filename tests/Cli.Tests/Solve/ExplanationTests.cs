namespace VerifyAnalyzer.Cli.Tests.Solve;

public sealed class ExplanationTests : IDisposable
{
    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Theory]
    [InlineData("propagate")]
    [InlineData("arrangements")]
    [InlineData("model")]
    public async Task EachTheoryHasAColumnAndEachCheckItsOwnTable(string method)
    {
        var output = await Explain(method, """
            (declare-datatype L ((nil) (cons (car Int) (cdr L))))
            (declare-const l L) (declare-const a (Array Int Int)) (declare-const i Int) (declare-fun f (Int) Int)
            (assert (<= (car l) i (car l))) (check-sat)
            (assert (< (f (select a i)) (f (select a (car l))))) (check-sat)
            """);

        Assert.Matches(@"(?s)\| arithmetic +\| lists +\|.*\nsat\n.*\| arithmetic +\| arrays +\| equality +\| lists +\|.*\nunsat\n$", output);
    }

    [Fact]
    public async Task NamesAreTextAndNotMarkup() =>
        Assert.Contains("[red]x[/] < 1", await Explain("model", "(declare-const |[red]x[/]| Int) (assert (< |[red]x[/]| 1)) (check-sat)"), StringComparison.Ordinal);

    [Fact]
    public async Task ALongRunSaysWhatItLeavesOut()
    {
        var script = string.Concat(Enumerable.Range(0, 250).Select(i => $"(declare-const x{i} Int) (assert (< x{i} {i}))"));
        Assert.Contains("\n50 more variables, parts and steps are not shown.\n", await Explain("model", script + "(check-sat)"), StringComparison.Ordinal);
    }

    private async Task<string> Explain(string method, string script) => (await _tool.RunOn(script, "solve", "--explain", "--combination", method, "-")).Output;
}
