namespace VerifyAnalyzer.Prover.Tests.SmtLib;

public sealed class CommandTests
{
    private const string Constants = "(declare-const x Int) (declare-const p Bool) (declare-const q Bool)";

    [Theory]
    [InlineData("(assert p) (push 1) (assert (not p)) (check-sat) (pop 1) (check-sat)", "unsat\nsat")]
    [InlineData("(push 3) (assert false) (check-sat) (pop 1) (check-sat) (assert false) (pop 2) (check-sat)", "unsat\nsat\nsat")]
    [InlineData("(push) (assert p) (push) (assert (not p)) (push 0) (pop 0) (check-sat) (pop) (check-sat-assuming ((not p))) (pop) (check-sat (not p))", "unsat\nunsat\nsat")]
    [InlineData("(push 2000000000) (push 2000000000) (pop 1) (get-info :assertion-stack-levels)", "(:assertion-stack-levels 3999999999)")]
    [InlineData("(push) (declare-sort S 0) (declare-const y S) (pop) (declare-datatype S ((s))) (declare-const y S) (assert (distinct y s)) (check-sat)", "unsat")]
    [InlineData("(set-option :global-declarations true) (push) (define-const y Int 1) (pop) (reset-assertions) (simplify y)", "1")]
    [InlineData("(assert false) (push) (reset-assertions) (declare-const x Bool) (assert x) (check-sat)", "sat")]
    [InlineData("(assert false) (reset) (declare-const x Bool) (assert x) (check-sat)", "sat")]
    [InlineData("(check-sat) (exit) (check-sat) )))", "sat")]
    [InlineData("(set-option :print-success true) (assert p) (check-sat) (push) (exit)", "success\nsuccess\nsat\nsuccess\nsuccess")]
    [InlineData("(set-info :notes (any \"thing\" #b1 (at all))) (set-info :flag) (set-option :smt.arith.solver 2) (get-option :smt.arith.solver)", "2")]
    [InlineData("(echo \"a \"\"b\"\" ; c\") (get-proof) (get-info :colour) (get-info :name)", "\"a \"\"b\"\" ; c\"\nunsupported\nunsupported\n(:name \"VerifyAnalyzer\")")]
    [InlineData("(assert (=> p q)) (assert (< x 1)) (get-assertions)", "((or (not p) q) (< x 1))")]
    [InlineData("(assert (or (! p :named a) (! q :named b))) (assert (not p)) (check-sat) (get-assignment)", "sat\n((a false) (b true))")]
    [InlineData("(assert (= (* 2 x) (- 6))) (check-sat) (get-value (x (/ x 2) (> x 0) (to_real x)))", "sat\n((x (- 3)) ((/ x 2) (- (/ 3.0 2.0))) ((> x 0) false) ((to_real x) (- 3.0)))")]
    [InlineData("(assert (! (> x 5) :named big)) (assert (! q :named other)) (assert (! p :named |p p|)) (assert (=> p (< x 0))) (check-sat) (get-unsat-core)", "unsat\n(big |p p|)")]
    [InlineData("(assert (! (=> p (< x x)) :named a)) (check-sat-assuming (q p)) (get-unsat-assumptions) (get-unsat-core)", "unsat\n(p)\n(a p)")]
    [InlineData("(simplify (and (> x 0) (> x 5)))", "(> x 5)")]
    [InlineData("(assert (> x 5)) (simplify (> x 0)) (simplify (= x 0)) (simplify (or p (< x 3)))", "true\nfalse\np")]
    [InlineData("(simplify (or (distinct x 1 2) false p)) (simplify (+ 1 2)) (simplify (> (- x 1) (- 1)))", "(or (distinct x 1 2) p)\n3\n(> (- x 1) (- 1))")]
    [InlineData("(define-fun small ((n Int)) Bool (<= 0 n 9)) (assert q) (simplify (=> (and p q) (small x)))", "(=> p (small x))")]
    [InlineData("(simplify (let ((y x)) (let ((x 5)) (> y x))))", "(< 5 x)")]
    public void Responds(string commands, string responses) => Assert.Equal(responses, Script.Run(Constants + commands));

    [Theory]
    [InlineData("(set-logic QF_LRA) (push) (pop) (simplify 1)", "1.0")]
    [InlineData("(set-option :print-success true) (push) (pop) (push)", "success\nsuccess\nsuccess\nsuccess")]
    [InlineData("(assert false) (push) (pop) (check-sat)", "unsat")]
    [InlineData("(declare-sort S 0) (push) (pop) (declare-const s S) (check-sat)", "sat")]
    [InlineData("(push 2) (pop 1) (assert false) (check-sat) (pop 1) (check-sat)", "unsat\nsat")]
    [InlineData("(set-option :global-declarations true) (push) (define-const y Int 1) (pop) (simplify y)", "1")]
    public void PoppingTheLastLevelKeepsWhatWasOutsideIt(string script, string responses) => Assert.Equal(responses, Script.Run(script));

    [Fact]
    public void ManyNamesOfOneLengthStayApart()
    {
        var numbers = Enumerable.Range(10_000, 9000).ToArray();
        var script = string.Concat(numbers.Select(n => $"(define-const c{n} Int {n})")) + string.Concat(numbers.Select(n => $"(simplify c{n})"));
        Assert.Equal(string.Join('\n', numbers), Script.Run(script));
    }

    [Fact]
    public void AModelDefinesWhatIsDeclared() => Assert.Equal(
        """
        sat
        (
          (define-fun |the list| () (L Int) (cons 7 (as nil (L Int))))
          (define-fun u () U (as @U_0 U))
          (define-fun a () (Array Int Bool) ((as const (Array Int Bool)) true))
        )
        """,
        Script.Run("""
            (declare-datatype L (par (T) ((nil) (cons (car T) (cdr (L T))))))
            (declare-sort U 0) (declare-const |the list| (L Int)) (declare-const u U) (declare-const a (Array Int Bool))
            (define-const seven Int 7) (assert (= |the list| (cons seven nil))) (assert (= a ((as const (Array Int Bool)) true)))
            (check-sat) (get-model)
            """));

    [Fact]
    public void AStepLimitGivesUnknown()
    {
        var pigeons = Enumerable.Range(0, 9).Select(i => $"p{i}").ToArray();
        var script = string.Concat(pigeons.Select(p => $"(declare-const {p} Int) (assert (<= 1 {p} 8))")) + $"(assert (distinct {string.Join(' ', pigeons)}))";
        Assert.Equal("unknown\n(:reason-unknown incomplete)", Script.Run($"(set-option :reproducible-resource-limit 10) {script} (check-sat) (get-info :reason-unknown)"));
    }
}
