using VerifyAnalyzer.Prover.Tests.Properties.Oracles;

namespace VerifyAnalyzer.Prover.Tests.SmtLib;

public sealed class SmtLibWriterTests
{
    private static readonly string[] AwkwardNames =
        ["x", "x", "x!1", "", "and", "let", "Int", "a|b", "a\\b", "a b", "(", "\"", ";", "1st", "-1", "@0", ".x", ":k", "#x0", "é", "line\nbreak", "|) (assert false) (|", new('n', 500)];

    private readonly TermFactory _terms = new();

    [Fact]
    public void WritesDeclarationsSharedTermsAndStatus()
    {
        var x = _terms.Variable("a.Length", _terms.IntSort);
        var read = _terms.Apply(_terms.DeclareFunction("Read()", [_terms.IntSort], _terms.RealSort), x);

        Assert.Equal(
            """
            (set-info :smt-lib-version 2.6)
            (set-logic ALL)
            (set-info :status sat)
            (declare-const a.Length!0 Int)
            (declare-fun |Read()!1| (Int) Real)
            (assert
              (let ((t!2 (|Read()!1| a.Length!0)))
              (and
                (< t!2 (- (/ 1.0 3.0)))
                (<= (to_real a.Length!0) t!2))))
            (check-sat)

            """,
            Write([_terms.Less(read, _terms.Real(new Rational(-1, 3))), _terms.LessOrEqual(_terms.ToReal(x), read)], Answer.Sat));
    }

    [Fact]
    public void NamesNeitherClashNorEscape() => Assert.Equal("sat", Script.Run(AwkwardScript()));

    [Fact]
    public void SortsAreDeclaredBeforeTheirUse() => Assert.Equal("sat\nunsat", Script.Run(NestedSortsScript()));

    [Z3Fact]
    public void Z3ReadsAwkwardNamesAndNestedSorts()
    {
        using var z3 = new Z3();
        Assert.Equal(["sat", "sat", "unsat"], z3.Run($"{AwkwardScript()}(reset)\n{NestedSortsScript()}"));
    }

    [Fact]
    public void ValuesFromAModelStayDistinct()
    {
        var sort = _terms.DeclareSort("U");
        var x = _terms.Variable("x", sort);
        Assert.Equal("unsat", Script.Run(Write([_terms.Equal(x, _terms.Element(sort, 0)), _terms.Equal(x, _terms.Element(sort, 1))])));
    }

    [Fact]
    public void DeepAndSharedTermsTakeLinearSpace()
    {
        const int Depth = 50_000;
        var f = _terms.DeclareFunction("f", [_terms.IntSort, _terms.IntSort], _terms.IntSort);
        var x = _terms.Variable("x", _terms.IntSort);
        var (deep, shared) = (x, x);
        for (var i = 0; i < Depth; i++)
        {
            (deep, shared) = (_terms.Apply(f, deep, _terms.Int(1)), _terms.Apply(f, shared, shared));
        }

        var script = Write([_terms.Less(deep, shared)]);

        Assert.InRange(script.Length, Depth, 70 * Depth);
        Assert.Equal("", Script.Run(script.Replace("(check-sat)", "")));
    }

    [Fact]
    public void RefusesWhatIsNoFormulaOfOneFactory()
    {
        Assert.Throws<ArgumentException>(() => Write([_terms.Int(1)]));
        Assert.Throws<ArgumentException>(() => Write([_terms.True, new TermFactory().True]));
    }

    private static string Write(Term[] assertions, Answer? status = null)
    {
        using var output = new StringWriter { NewLine = "\n" };
        SmtLibWriter.Write(output, assertions, status);
        return output.ToString();
    }

    private static string NestedSortsScript()
    {
        static (IReadOnlyList<Term>, Answer?) Query(string leaves, Answer answer)
        {
            var reading = new Reading($"""
                (declare-sort U 0) (declare-datatype List (par (T) ((nil) (cons (head T) (tail (List T))))))
                (declare-datatype Leaf ({leaves})) (declare-datatype Tree ((tree (kids (List Tree)) (data (Array U (List Leaf))))))
                (declare-const t Tree) (declare-const u U) (declare-const leaf Leaf)
                """);
            return ([reading.Term("(distinct leaf (head (select (data t) u)))")], answer);
        }

        using var output = new StringWriter();
        SmtLibWriter.WriteAll(output, [Query("(one) (two)", Answer.Sat), Query("(one)", Answer.Unsat)]);
        return output.ToString();
    }

    private string AwkwardScript()
    {
        var values = AwkwardNames.Select(name =>
        {
            var datatype = _terms.DeclareDatatype(name);
            var constructor = _terms.DeclareConstructor(datatype, name, (name, _terms.DeclareSort(name)));
            _terms.CompleteDatatypes();
            var field = _terms.Apply(constructor.Selectors[0], _terms.Variable(name, datatype));
            return _terms.Apply(_terms.DeclareFunction(name, [field.Sort], _terms.IntSort), field);
        });
        return Write([.. values.Select((value, i) => _terms.Equal(value, _terms.Int(i)))]);
    }
}
