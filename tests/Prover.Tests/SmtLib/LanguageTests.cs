namespace VerifyAnalyzer.Prover.Tests.SmtLib;

/// <summary>Each form of the language means what the standard says.</summary>
public sealed class LanguageTests
{
    private const string Constants = "(declare-const x Int) (declare-const y Int) (declare-const r Real) (declare-const p Bool) (declare-const q Bool)";
    private const string List = "(declare-datatypes ((List 1)) ((par (T) ((nil) (cons (head T) (tail (List T)))))))";

    [Theory]
    [InlineData("(= (=> p q p) (or (not p) (not q) p))")]
    [InlineData("(= (xor p q p) q)")]
    [InlineData("(= (= x y 1) (and (= x 1) (= y 1)))")]
    [InlineData("(= (distinct x y 1) (and (not (= x y)) (not (= x 1)) (not (= y 1))))")]
    [InlineData("(= (< 0 x 2) (= x 1))")]
    [InlineData("(= (>= 1 x y 1) (= 1 x y))")]
    [InlineData("(= (> 3 x y 0) (and (= x 2) (= y 1)))")]
    [InlineData("(and (and) (not (or)) (= (and p) p) (= (+ x) x))")]
    [InlineData("(= (- x y 1 2) (+ x (- y) (- 3)))")]
    [InlineData("(= (* 2 x (- 1 4)) (* (- 6) x))")]
    [InlineData("(= (* (- x x) y) 0)")]
    [InlineData("(= (* (ite p 2 3) x) (ite p (* x 2) (* x 3)))")]
    [InlineData("(= (div x (ite p 1 (- 1))) (ite p x (- x)))")]
    [InlineData("(and (= (div 7 2) 3) (= (div (- 7) 2) (- 4)) (= (div 7 (- 2)) (- 3)) (= (div (- 7) (- 2)) 4) (= (div 100 5 2) 10))")]
    [InlineData("(and (= (mod (- 7) 2) 1) (= (mod (- 7) (- 2)) 1) (= (rem 7 (- 2)) (- 1)) (= (rem (- 7) 2) 1))")]
    [InlineData("(= x (+ (* (- 3) (div x (- 3))) (mod x (- 3))))")]
    [InlineData("(and (>= (abs x) 0) (= (abs (- 2.5)) 2.5))")]
    [InlineData("(= ((_ divisible 2) x) (not ((_ divisible 2) (+ x 1))))")]
    [InlineData("(= (/ r 2 0.25) (* 2 r))")]
    [InlineData("(= (/ 1 3) (/ 2.0 6.0))")]
    [InlineData("(and (= (to_int (- 0.5)) (- 1)) (is_int (to_real x)) (not (is_int (+ x 0.5))))")]
    [InlineData("(= (< x r) (< (to_real x) r))")]
    [InlineData("(<= (ite p 1 0.5) 1)")]
    [InlineData("(= (+ 18446744073709551615 1) (* 4294967296 4294967296))")]
    [InlineData("(< 0.00000000000000000000001 0.0000000000000000000001)")]
    [InlineData("(and (= -3 (- 3)) (= -0.5 (- 0.5)) (= 007 7))")]
    [InlineData("(and (iff p p) (implies p p) (= (if p 1 1) 1))")]
    [InlineData("(=> (= x y) (and (= (div x 0) (div y 0)) (= (mod x 0) (mod y 0))))")]
    [InlineData("(let ((x y) (y x)) (let ((d (- x y))) (= (+ d y) x)))")]
    [InlineData("(= (let ((x y) (y x)) (- x y)) (- y x))")]
    [InlineData("(= (+ (let ((x 1)) (let ((x (+ x 1))) x)) x) (+ x 2))")]
    [InlineData("(let ((|a b| x) (|let| y)) (= (+ |a b| |let|) (+ |x| (as y Int))))")]
    [InlineData("(= (! (+ x 1) :named next :weight 3 :flag :pattern (x)) next)")]
    [InlineData("(= (select (store ((as const (Array Int Real)) 1) x 2) y) (ite (= x y) 2 1))")]
    public void IsValid(string formula) => AssertValid("", formula);

    [Theory]
    [InlineData("(define-fun twice ((n Int)) Int (* 2 n))", "(= (twice (twice x)) (* 4 x))")]
    [InlineData("(define-fun times ((a Int) (b Int)) Int (* a b))", "(= (times 3 x) (times x 3))")]
    [InlineData("(define-fun plus-x ((n Int)) Int (+ n x))", "(= (let ((x 1)) (plus-x x)) (+ x 1))")]
    [InlineData("(define-fun id ((x Int)) Int x) (define-fun g ((y Int) (x Int)) Int (- (id y) x))", "(= (g x y) (- x y))")]
    [InlineData("(define-fun half ((n Real)) Real (/ n 2)) (define-const one Real 1)", "(= (half 2) one)")]
    [InlineData("(define-fun g ((n Int)) Int (abs n)) (declare-fun abs (Int) Int)", "(>= (g x) 0)")]
    [InlineData("(define-fun g ((n Int)) Int 1) (define-fun g ((n Real)) Int 2)", "(= (+ (g x) (g r)) 3)")]
    [InlineData("(define-sort Set (T) (Array T Bool)) (define-sort Ints () (Set Int)) (declare-const s Ints)", "(select (store s x true) x)")]
    [InlineData("(define-sort Flip (Int Real) (Array Real Int)) (declare-const a (Flip Bool Int))", "(= (select a 1) (select a (- 2 1)))")]
    [InlineData("(declare-sort Pair 2) (declare-const a (Pair Int Int)) (declare-fun g ((Pair Int Int)) Int)", "(= (g a) (g a))")]
    [InlineData("(declare-sort Array) (declare-const a Array) (define-fun select ((b Array) (i Int)) Int i)", "(= (select a x) x)")]
    [InlineData(List, "(= (head (tail (cons 1 (cons x (as nil (List Int)))))) x)")]
    [InlineData(List, "(= (head (head (cons (cons p (as nil (List Bool))) (as nil (List (List Bool)))))) p)")]
    [InlineData(List + "(declare-const l (List Real))", "(and (= (head (cons 1 l)) 1.0) (distinct (cons r l) nil))")]
    [InlineData(List + "(declare-const l (List Int))", "(and (xor ((_ is nil) l) (is-cons l)) (= (is-cons l) ((_ is (cons (Int (List Int)) (List Int))) l)))")]
    [InlineData(List + "(declare-const l (List Int))", "(= (match l ((nil 0) ((cons x t) x))) (ite (is-nil l) 0 (head l)))")]
    [InlineData(List + "(declare-const l (List Int))", "(= (match l (((cons _ _) l) (other (cons 1 other)) (nil l))) (ite (is-nil l) (cons 1 l) l))")]
    [InlineData("(declare-datatype Either (par (A B) ((left (a A)) (right (b B)))))", "(distinct ((as left (Either Int Int)) x) ((as right (Either Int Int)) x))")]
    [InlineData(List + "(declare-datatype Rose ((rose (kids (List Rose))))) (declare-const t Rose)", "(=> (is-cons (kids t)) (distinct t (head (kids t))))")]
    [InlineData("(declare-datatypes ((A 1) (B 1)) ((par (T) ((a (v T) (to-b (B T))))) (par (U) ((end) (b (to-a (A U))))))) (declare-const z (A Int))", "(distinct (to-b z) (b z))")]
    [InlineData("(declare-datatypes () ((Color red green) (Cell (cell (hue Color))))) (declare-const c Cell)", "(or (= c (cell red)) (= (hue c) green))")]
    [InlineData("(declare-datatypes (T) ((Lst none (link (item T) (next Lst))))) (declare-const l (Lst Int))", "(distinct l (link x l))")]
    [InlineData("(declare-datatype A ((none) (a (v Int)))) (declare-datatype B ((none) (b (v Bool))))", "(and (v (b true)) (= (v (a 1)) 1) (is-none (as none B)))")]
    public void IsValidAfter(string declarations, string formula) => AssertValid(declarations, formula);

    [Theory]
    [InlineData("(= (div 1 0) 5)")]
    [InlineData("(= (mod x 0) (- 5))")]
    [InlineData("(= (/ 1.0 0.0) (/ 2.0 0.0))")]
    [InlineData("(= (/ 0 (- r r)) 1)")]
    public void DivisionByZeroMayHaveAnyValue(string formula) =>
        Assert.Equal("sat\nsat", Script.Run($"{Constants} (check-sat-assuming ({formula})) (check-sat-assuming ((not {formula})))"));

    [Fact]
    public void NumeralsAreRealInALogicOfReals() =>
        Assert.Equal("sat\n((1 1.0) ((div 7 2) 3))", Script.Run("(set-logic QF_LRA) (check-sat) (get-value (1 (div 7 2)))"));

    private static void AssertValid(string declarations, string formula) =>
        Assert.Equal("sat\nunsat", Script.Run($"{Constants} {declarations} (push) (assert {formula}) (check-sat) (pop) (assert (not {formula})) (check-sat)"));
}
