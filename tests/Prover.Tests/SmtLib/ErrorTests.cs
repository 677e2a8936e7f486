using VerifyAnalyzer.Prover.SmtLib.Commands;

namespace VerifyAnalyzer.Prover.Tests.SmtLib;

public sealed class ErrorTests
{
    private const string Declarations = "(declare-const x Int) (declare-fun f (Int) Int) (declare-datatype L (par (T) ((nil) (cons (car T) (cdr (L T))))))\n";

    /// <summary>The backquote marks the place of the error. No check after it is answered.</summary>
    [Theory]
    [InlineData("`(assert (> x 0)", "this '(' is never closed")]
    [InlineData("(assert true)`)", "this ')' closes nothing")]
    [InlineData("(assert `|x)", "this symbol has no closing |")]
    [InlineData("(echo `\"x)", "this string has no closing \"\"")]
    [InlineData("(assert (= x `1x))", "'1x' is neither a number nor a symbol")]
    [InlineData("(assert `\0)", "unexpected character U+0000: this is not SMT-LIB text")]
    [InlineData("`assert", "expected a command such as (assert term), found assert")]
    [InlineData("(`asert true)", "unknown command 'asert'")]
    [InlineData("`(assert true false)", "expected (assert term), found (assert true false)")]
    [InlineData("(assert `(+ x 1))", "expected a term of sort Bool, found one of sort Int")]
    [InlineData("(assert `())", "expected a term, found ()")]
    [InlineData("(assert (< x `y))", "unknown symbol 'y'")]
    [InlineData("(assert `|a\"\nb|)", "unknown symbol '|a\"\" b|'")]
    [InlineData("(assert (= x `true))", "'=' needs an argument of sort Int here, not Bool")]
    [InlineData("(assert (< `true x))", "'<' needs an argument of sort Int or Real here, not Bool")]
    [InlineData("(assert (= (mod `1.5 2) 1))", "'mod' needs an argument of sort Int here, not Real")]
    [InlineData("(assert (select `x 1))", "'select' needs an argument of an array sort here, not Int")]
    [InlineData("(assert `(not))", "'not' takes 1 argument, not 0")]
    [InlineData("(assert `and)", "'and' takes at least 1 argument, not 0")]
    [InlineData("(assert (= `f 1))", "'f' takes 1 argument, not 0")]
    [InlineData("(assert (= `(f 0.5) 1))", "'f' is declared as (Int) Int, but used as (Real)")]
    [InlineData("(assert (let ((a true) (`a false)) a))", "'a' is bound twice")]
    [InlineData("(assert (and (let ((a true)) a) `a))", "unknown symbol 'a'")]
    [InlineData("(assert (is-nil `nil))", "the sort of 'nil' is ambiguous here: write (as nil sort)")]
    [InlineData("(assert `((_ is nil) x))", "'nil' is not a constructor of Int")]
    [InlineData("(assert `(match (as nil (L Int)) ((nil true))))", "this match has no case for 'cons'")]
    [InlineData("(assert (match (as nil (L Int)) ((nil true) (`(cons a) false))))", "'cons' takes 2 arguments, not 1")]
    [InlineData("(declare-const `x Bool)", "'x' is already declared")]
    [InlineData("(declare-const `true Bool)", "'true' is already declared")]
    [InlineData("(declare-sort `Int 0)", "the sort 'Int' is already declared")]
    [InlineData("(declare-const y `Integer)", "unknown sort 'Integer'")]
    [InlineData("(declare-const y `_)", "unknown sort '_'")]
    [InlineData("(declare-const y `(Array Int))", "the sort 'Array' takes 2 arguments, not 1")]
    [InlineData("(define-sort S () `S)", "unknown sort 'S'")]
    [InlineData("(define-fun g ((n Int)) Int (`g n))", "unknown symbol 'g'")]
    [InlineData("(define-fun g ((n Int)) Bool `n)", "expected a term of sort Bool, found one of sort Int")]
    [InlineData("`(declare-datatype S ((more (next S))))", "the datatype S has no finite value")]
    [InlineData("(declare-datatype N (par (T) ((end) (more (next `(N (L T)))))))", "this instance of the sort 'N' is too large, or unfolds without end")]
    [InlineData("(push 1) (declare-const y Int) (pop 1) (assert (= x `y))", "unknown symbol 'y'")]
    [InlineData("(push 2) `(pop 3)", "cannot pop 3 of 2 pushed levels")]
    [InlineData("(set-option :print-success `yes)", "expected true or false, found yes")]
    [InlineData("(assert (= `(* x x) 2))", "the theory of non-linear arithmetic is not supported: (* x x)")]
    [InlineData("(assert (= `(mod 5 x) 2))", "the theory of non-linear arithmetic is not supported: (mod 5 x)")]
    [InlineData("(define-fun g ((n Int)) Int `(* n n)) (assert (= (g x) 2))", "the theory of non-linear arithmetic is not supported: (* n n)")]
    [InlineData("(declare-const b (_ `BitVec 8))", "the theory of bit-vectors is not supported: BitVec")]
    [InlineData("(assert (= `#xFF #xFF))", "the theory of bit-vectors is not supported: #xFF")]
    [InlineData("(assert (= x (_ `bv1 8)))", "the theory of bit-vectors is not supported: bv1")]
    [InlineData("(declare-const s `String)", "the theory of strings is not supported: String")]
    [InlineData("(declare-const d `Float64)", "the theory of floating point is not supported: Float64")]
    [InlineData("(assert `(forall ((n Int)) (> n x)))", "quantifiers are not supported: (forall ((n Int)) (> n x))")]
    [InlineData("(`define-fun-rec g ((n Int)) Int (g n))", "the theory of recursive functions is not supported: define-fun-rec")]
    public void IsReportedWhereItIs(string marked, string message) => Assert.Equal(
        $"(error \"test.smt2:2:{marked.IndexOf('`') + 1}: {message}\")",
        Script.Run($"{Declarations}{marked.Replace("`", "")}\n(check-sat)"));

    [Fact]
    public void AFailedRequestDoesNotEndTheScript() => Assert.Equal(
        "unsat\n(error \"test.smt2:2:1: get-model needs a check-sat that answered sat, but the last answer was unsat\")\nsat",
        Script.Run("(check-sat-assuming (false))\n(get-model) (check-sat)"));

    [Fact]
    public void AModelDoesNotOutliveItsAssertions() =>
        Assert.EndsWith("the current assertions have not been checked\")", Script.Run("(check-sat) (assert false) (get-value (1))"), StringComparison.Ordinal);

    [Theory]
    [InlineData("(declare-datatypes ((A 0) (B 0)) (((a (to B))) ((b (from Missing)))))")]
    [InlineData("(declare-datatype A ((a (to A))))")]
    [InlineData("(assert (and (! false :named a) 1))")]
    public void AtATerminalARefusedCommandLeavesNothingBehind(string refused)
    {
        var responses = Script.Run($"{refused} (declare-datatype A ((a))) (assert (= a a)) (check-sat)", new InterpreterOptions { ContinuesAfterErrors = true });
        Assert.Matches(@"^\(error [^\n]*\nsat$", responses);
    }
}
