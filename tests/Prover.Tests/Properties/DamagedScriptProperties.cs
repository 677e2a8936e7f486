using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using CsCheck;
using VerifyAnalyzer.Prover.SmtLib.Commands;
using VerifyAnalyzer.Prover.Tests.SmtLib;

namespace VerifyAnalyzer.Prover.Tests.Properties;

/// <summary>Whatever happens to a script, the reader throws nothing, and places each error inside it.</summary>
public sealed partial class DamagedScriptProperties
{
    private const string Intact = """
        (set-info :source |several
        lines|) (set-option :produce-models true) (set-logic ALL) ; a comment
        (declare-sort U 0) (declare-sort Bag 1) (define-sort Map (K V) (Array K V))
        (declare-datatypes ((List 1) (Rose 1)) ((par (T) ((nil) (cons (head T) (tail (List T))))) (par (T) ((rose (label T) (kids (List (Rose T))))))))
        (declare-datatypes (T) ((Maybe nothing (just (value T))))) (declare-datatype Two ((one) (two)))
        (declare-const x Int) (declare-fun r () Real) (declare-fun f (U Int) (Bag U)) (declare-const m (Map Int (List Int))) (declare-const u U)
        (define-fun scale ((k Int) (n Int)) Int (* k n))
        (define-fun top ((l (List Int))) Int (match l ((nil 0) ((cons h t) h))))
        (push 2)
        (assert (! (let ((y (scale 3 x)) (z (abs x))) (< 0 z y (to_int (/ r 2.5)))) :named first))
        (assert (=> ((_ is cons) (select m x)) (distinct (top (select m x)) (div x 2) (mod x (- 3)))))
        (assert (xor (= m (store ((as const (Map Int (List Int))) (as nil (List Int))) x (cons 1 nil))) ((_ divisible 2) x)))
        (assert (ite (is-just (just one)) (= (f u x) (f u 1)) (is_int r)))
        (check-sat-assuming (first (not (= x 5)))) (get-value (x (head (cons r (as nil (List Real)))))) (get-model) (get-assignment)
        (simplify (and (> x 0) (> x 5))) (echo "a ""quoted"" word") (get-info :name) (get-option :print-success) (get-assertions)
        (assert (< x 0)) (check-sat) (get-unsat-core) (get-unsat-assumptions)
        (pop 1) (reset-assertions) (reset) (exit)
        """;

    private static readonly string[] Tokens = [.. Token().Matches(Intact).Select(match => match.Value)];
    private static readonly string[] Strangers = ["()", "(_)", "(as)", "(!)", "_", "#xFF", "99999999999999999999", "-1", "0", "1.", "|", "\"", ":k", "forall", "\0", "é"];

    [Fact]
    public void TheIntactScriptHasNoError() => Assert.DoesNotContain("(error", Script.Run(Intact), StringComparison.Ordinal);

    [Fact]
    public void TokensAreDroppedReplacedAndAdded()
    {
        var edit = Gen.Select(Gen.Int[0, Tokens.Length - 1], Gen.Int[0, 2], Gen.OneOf((string[])[.. Tokens, .. Strangers, .. Strangers, .. Strangers]));
        Survives(edit.Array[1, 3].Select(edits =>
        {
            var tokens = Tokens.ToArray();
            foreach (var (place, kind, token) in edits)
            {
                tokens[place] = kind == 0 ? "" : kind == 1 ? token : $"{tokens[place]} {token}";
            }

            return Encoding.UTF8.GetBytes(string.Join(' ', tokens));
        }));
    }

    [Fact]
    public void WholeExpressionsChangePlaces() => Survives(Gen.Int[0, Tokens.Length - 1].Array[2].Select(places =>
    {
        var (target, source) = (Extent(places[0]), Extent(places[1]));
        return Encoding.UTF8.GetBytes(string.Join(' ', (string[])[.. Tokens[..target.Start], .. Tokens[source], .. Tokens[target.End..]]));
    }));

    [Fact]
    public void BytesAreOverwrittenAndTheEndCutOff()
    {
        var encodings = Gen.OneOf(Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32);
        Survives(Gen.Select(encodings, Gen.Select(Gen.Int[0, 10_000], Gen.Byte).Array[0, 4], Gen.Int[0, 10_000], (encoding, edits, length) =>
        {
            var bytes = encoding.GetBytes(Intact);
            foreach (var (place, value) in edits)
            {
                bytes[place % bytes.Length] = value;
            }

            return bytes[..Math.Min(length, bytes.Length)];
        }));
    }

    /// <summary>The tokens of the s-expression that starts at a place; none for a closing parenthesis.</summary>
    private static Range Extent(int start)
    {
        var (end, depth) = (start, 0);
        while (Tokens[start] != ")" && (end == start || depth > 0))
        {
            depth += Tokens[end++] switch { "(" => 1, ")" => -1, _ => 0 };
        }

        return start..end;
    }

    private static void Survives(Gen<byte[]> scripts)
    {
        var errors = 0;
        void Run(byte[] script)
        {
            // Going on after each error also tests that a refused command leaves a sound state behind.
            foreach (var line in Script.Run(script, new InterpreterOptions { ContinuesAfterErrors = true }).Split('\n').Where(line => line.StartsWith("(error", StringComparison.Ordinal)))
            {
                var place = Error().Match(line);
                Assert.True(place.Success, line);
                Assert.InRange(int.Parse(place.Groups[1].Value, CultureInfo.InvariantCulture), 1, 1 + script.Count(b => b is 10 or 13));
                Assert.InRange(int.Parse(place.Groups[2].Value, CultureInfo.InvariantCulture), 1, 1 + script.Length);
                errors++;
            }
        }

        Property.Holds(scripts, Property.Cases(300), Run, script => $"{Encoding.UTF8.GetString(script)}\n{Record.Exception(() => Run(script))}");
        Assert.InRange(errors, Property.Cases(300) / 2, int.MaxValue);
    }

    [GeneratedRegex("""(;.*\n)|\|[^|]*\||"([^"]|"")*"|[()]|[^\s()]+""")]
    private static partial Regex Token();

    [GeneratedRegex("""^\(error "test\.smt2:(\d+):(\d+): ([^"]|"")+"\)$""")]
    private static partial Regex Error();
}
