namespace VerifyAnalyzer.Prover.Tests.SmtLib;

/// <summary>Deep input, read on a stack far too small for one frame a level.</summary>
public sealed class DepthTests
{
    private const int Depth = 100_000;
    private const string Declarations = "(declare-const x Int) (declare-const p Bool) (declare-fun f (Int) Int) (declare-datatype N ((zero) (succ (pred N))))";

    [Theory]
    [InlineData("(not ", "p", ")", "p")]
    [InlineData("(+ 1 ", "x", ")", "(+ x 100000)")]
    [InlineData("(let ((x (+ x 1))) ", "x", ")", "(+ x 100000)")]
    [InlineData("(let ((y ", "x", ")) y)", "x")]
    [InlineData("(! ", "x", " :weight 1)", "x")]
    [InlineData("(match zero ((n ", "x", ")))", "x")]
    public void TermsAreRead(string before, string inside, string after, string expected) =>
        Assert.Equal(expected, Run($"{Declarations} (simplify {Nest(before, inside, after)})"));

    [Fact]
    public void TermsArePrinted()
    {
        var term = Nest("(f ", "x", ")");
        Assert.Equal(term, Run($"{Declarations} (simplify {term})"));
        Assert.Equal($"((= {term} 0))", Run($"{Declarations} (assert (= {term} 0)) (get-assertions)"));
    }

    [Fact]
    public void TermsAreSolvedAndEvaluated()
    {
        var term = Nest("(f ", "x", ")");
        Assert.Equal($"sat\n(({term} 3))", Run($"{Declarations} (assert (= x (f x) 3)) (check-sat) (get-value ({term}))"));
        Assert.Equal("unsat", Run($"{Declarations} (assert (= x (f x))) (assert (distinct x {term})) (check-sat)"));
    }

    [Fact]
    public void DefinitionsThatCallTheLastTwiceAreExpandedOnce()
    {
        var definitions = Enumerable.Range(1, 20_000).Select(i => $"(define-fun g{i} ((n Int)) Int (- (* 2 (g{i - 1} n)) (g{i - 1} n) 1))");
        Assert.Equal("20000", Run($"{Declarations} (define-fun g0 ((n Int)) Int n) {string.Concat(definitions)} (simplify (- x (g20000 x)))"));
    }

    [Fact]
    public void SharedSubtermsArePrintedOnce()
    {
        const string Binary = "(declare-fun g (Int Int) Int) (declare-const x Int)";
        var term = Nest("(let ((x (g x x))) ", "x", ")", 200);
        var printed = Run($"{Binary} (simplify {term})");
        Assert.InRange(printed.Length, 1, 10_000);
        Assert.Equal("0", Run($"{Binary} (simplify (- {term} {printed}))"));
    }

    [Theory]
    [InlineData("(declare-const a ", "(Array Int ", "Int", ")", "sorts nest at most 200 deep")]
    [InlineData("(assert ", "(", "", ")", "expected the name of a function, found ((((")]
    [InlineData("(assert ", "(not ", "", "", "this '(' is never closed")]
    public void DeepFaultsAreReported(string command, string before, string inside, string after, string message) =>
        Assert.Contains(message, Run($"{command}{Nest(before, inside, after)})"), StringComparison.Ordinal);

    private static string Nest(string before, string inside, string after, int depth = Depth) =>
        string.Concat(Enumerable.Repeat(before, depth)) + inside + string.Concat(Enumerable.Repeat(after, depth));

    private static string Run(string script)
    {
        var responses = "";
        var thread = new Thread(() => responses = Record.Exception(() => responses = Script.Run(script))?.ToString() ?? responses, maxStackSize: 512 * 1024);
        thread.Start();
        thread.Join();
        return responses;
    }
}
