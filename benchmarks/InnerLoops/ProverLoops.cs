using BenchmarkDotNet.Attributes;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.InnerLoops;

/// <summary>The kinds of work that the analyzer's queries are made of, each from a new factory and solver.</summary>
[MemoryDiagnoser]
public class ProverLoops
{
    [Params(4, 40)]
    public int Size { get; set; }

    /// <summary>Interning and normalizing sums.</summary>
    [Benchmark]
    public Term Sums()
    {
        var terms = new TermFactory();
        return Numbers(terms).Aggregate((sum, next) => terms.Add(terms.Add(sum, next), terms.Int(1)));
    }

    /// <summary>Simplex and bounds: a cycle of strict inequalities.</summary>
    [Benchmark]
    public Answer Inequalities()
    {
        var terms = new TermFactory();
        var x = Numbers(terms);
        return Check(terms, x.Select((number, i) => terms.Less(number, x[(i + 1) % Size])));
    }

    /// <summary>Case splits on 32-bit wrap-around, and building a model.</summary>
    [Benchmark]
    public Answer WrappingSums()
    {
        var terms = new TermFactory();
        var x = Numbers(terms);
        return Check(terms, x.Zip(x.Skip(1), (before, after) =>
        {
            var sum = terms.Add(before, terms.Int(int.MaxValue));
            return terms.Equal(after, terms.Ite(terms.LessOrEqual(sum, terms.Int(int.MaxValue)), sum, terms.Subtract(sum, terms.Int(1L << 32))));
        }));
    }

    /// <summary>Congruence closure, on equalities that arithmetic finds.</summary>
    [Benchmark]
    public Answer SharedEqualities()
    {
        var terms = new TermFactory();
        var x = Numbers(terms);
        var f = terms.DeclareFunction("f", [terms.IntSort], terms.IntSort);
        return Check(terms, x.Select((number, i) => terms.LessOrEqual(number, x[(i + 1) % Size])).Append(terms.Less(terms.Apply(f, [x[0]]), terms.Apply(f, [x[Size / 2]]))));
    }

    private static Answer Check(TermFactory terms, IEnumerable<Term> formulas)
    {
        var solver = new Solver(terms);
        solver.Assert(terms.And(formulas));
        return solver.Check();
    }

    private Term[] Numbers(TermFactory terms) => [.. Enumerable.Range(0, Size).Select(_ => terms.Variable("x", terms.IntSort))];
}
