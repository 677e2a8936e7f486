using VerifyAnalyzer.Prover.Tests.SmtLib;

namespace VerifyAnalyzer.Prover.Tests.Theories;

/// <summary>One small problem for each kind of reasoning, put to every combination method.</summary>
public sealed class TheoryTests
{
    private const string Prelude = """
        (set-option :reproducible-resource-limit 2000000)
        (declare-sort U 0)
        (declare-datatypes ((L 0) (Nat 0)) (((empty) (cons (car Int) (cdr L))) ((zero) (succ (pred Nat)))))
        (declare-const x Int) (declare-const y Int) (declare-const z Int) (declare-const r Real) (declare-const s Real)
        (declare-const u U) (declare-const v U) (declare-const k L) (declare-const l L) (declare-const m Nat) (declare-const n Nat)
        (declare-const a (Array Int Int)) (declare-const b (Array Int Int)) (declare-const h (Array Int (Array Int Int)))
        (declare-const p Bool) (declare-const q Bool) (declare-const t (Array Bool Bool)) (declare-const w (Array (Array Bool Bool) Int))
        (declare-fun f (U) U) (declare-fun g (Int) Int) (declare-fun sum ((Array Int Int)) Int) (declare-fun pick (Bool) U)
        (declare-const marks (Array Int Bool))
        """;

    [Theory]
    [InlineData("unsat", "(= (f (f u)) u) (= (f (f (f u))) u) (distinct (f u) u)")]
    [InlineData("unsat", "(distinct (pick p) (pick q) (pick (< x y)))")]
    [InlineData("unsat", "(= (f u) (f v) u) (distinct (ite p (f u) (f v)) u)")]
    [InlineData("sat", "(distinct u v (f u) (f v)) (= (f (f u)) u)")]
    public void Equality(string answer, string conjuncts) => Decide(answer, conjuncts);

    [Theory]
    [InlineData("sat", "(< 0.0 r s 0.000001) (distinct (* 2.0 r) s)")]
    [InlineData("unsat", "(< r s) (<= (* 3.0 s) (* 3.0 r))")]
    [InlineData("unsat", "(= (+ (* 6 x) (* 10 y)) (+ (* 4 z) 1))")]
    [InlineData("unsat", "(= x (* 3 y)) (<= 1 (- x (* 3 z)) 2)")]
    [InlineData("unsat", "(<= 27 (+ (* 11 x) (* 13 y)) 45) (<= (- 10) (- (* 7 x) (* 9 y)) 4)")]
    [InlineData("unsat", "(= r (to_real x)) (< (to_real y) r (+ (to_real y) 1.0))")]
    [InlineData("unsat", "(= (+ r r) (+ (* 2.0 (to_real x)) 1.0)) (= r (to_real y))")]
    [InlineData("sat", "(= (to_int r) (- 3)) (distinct r (- 3.0)) (= (mod x 7) 5) (= (div x 7) (- 2))")]
    [InlineData("unsat", "(<= 0 x 1) (<= 0 y 1) (<= 0 z 1) (distinct (g x) (g y) (g z))")]
    public void Arithmetic(string answer, string conjuncts) => Decide(answer, conjuncts);

    [Theory]
    [InlineData("unsat", "(distinct x y) (distinct (store (store a x 1) y 2) (store (store a y 2) x 1))")]
    [InlineData("unsat", "(= (store a x 1) (store b x 1)) (= (select a x) (select b x)) (distinct (sum a) (sum b))")]
    [InlineData("sat", "(= (store a x 1) (store b x 1)) (distinct (sum a) (sum b))")]
    [InlineData("unsat", "(< x y) (distinct (select (select (store h z (store (select h z) x 1)) 0) y) (select (select h 0) y))")]
    [InlineData("unsat", "(= (store ((as const (Array Int Int)) 0) x 1) ((as const (Array Int Int)) 1))")]
    [InlineData("sat", "(= (store (store ((as const (Array Bool Int)) 0) p 1) q 1) ((as const (Array Bool Int)) 1))")]
    [InlineData("unsat", "(= (store ((as const (Array Bool Int)) 0) p 1) ((as const (Array Bool Int)) 1))")]
    [InlineData("unsat", "(distinct t (store t p true) (store t p false))")]
    [InlineData("sat", "(= w (store w t z))")]
    public void Arrays(string answer, string conjuncts) => Decide(answer, conjuncts);

    [Theory]
    [InlineData("unsat", "(= k (cons x l)) (= l (cons y k))")]
    [InlineData("unsat", "((_ is cons) k) (= (cdr k) k)")]
    [InlineData("sat", "(= (cdr k) k) (= (car k) 5)")]
    [InlineData("unsat", "(= (cons x k) (cons (+ x 1) l))")]
    [InlineData("sat", "(distinct (cons x k) (cons y k) (cons z k))")]
    [InlineData("sat", "(distinct m n (succ m) (succ (succ m)) (succ n) zero)")]
    public void Lists(string answer, string conjuncts) => Decide(answer, conjuncts);

    /// <summary>Found by comparison with Z3, and shrunk: the combination needs an equation that is also an argument.</summary>
    [Theory]
    [InlineData("sat", "(= (pick (= (g 7) z)) u) (distinct (g (g 7)) (g z))")]
    [InlineData("sat", "(select marks y) (= (store marks z true) ((as const (Array Int Bool)) (= z y)))")]
    [InlineData("unsat", "(= (pick (= x y)) u) (<= x y x) (distinct (g x) (g y))")]
    public void EquationsAsArguments(string answer, string conjuncts) => Decide(answer, conjuncts);

    /// <summary>This holds if U has one value. The prover looks for no such model, so it must not claim that there is none.</summary>
    [Fact]
    public void ASortIsNotTakenToBeLarge() => Decide("unknown", "(= (store ((as const (Array U Int)) 0) u 1) ((as const (Array U Int)) 1))");

    private static void Decide(string answer, string conjuncts) => Assert.All(
        Enum.GetValues<CombinationMethod>(),
        method => Assert.Equal(answer, Script.Run($"{Prelude} (assert (and true {conjuncts})) (check-sat)", new() { Combination = method })));
}
