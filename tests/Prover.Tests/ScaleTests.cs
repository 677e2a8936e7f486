namespace VerifyAnalyzer.Prover.Tests;

/// <summary>Long formulas, with budgets that rule out trying their paths one by one, on a stack that rules out recursion.</summary>
public sealed class ScaleTests : Formulas
{
    private const int Deep = 10_000;

    [Theory]
    [InlineData(200, false)]
    [InlineData(200, true)]
    public void ConditionalIncrementsAddUp(int count, bool startsAtZero)
    {
        var counter = startsAtZero ? N(0) : Int();
        var start = Between(0, counter, 10);
        for (var i = 0; i < count; i++)
        {
            counter = F.Ite(Bool(), WrapOnce(F.Add(counter, N(1)), 32), counter);
        }

        AssertValid(F.Implies(start, Between(0, counter, count + 10)), budget: 5_000_000);
    }

    [Fact]
    public void AChoiceAmongBoundedValuesIsBounded()
    {
        var value = N(0);
        for (var i = 0; i < 2000; i++)
        {
            var next = Signed(8);
            value = F.Ite(F.Less(value, next), next, value);
        }

        AssertValid(Between(-128, value, 127), budget: 5_000_000);
    }

    [Fact]
    public void ConditionalWritesElsewhereLeaveAFieldAlone()
    {
        Term start = F.Variable("heap", F.ArraySort(F.IntSort, F.IntSort)), heap = start, owner = Int();
        for (var i = 0; i < 300; i++)
        {
            var other = Int();
            Facts.Add(F.Less(owner, other));
            heap = F.Ite(Bool(), F.Store(heap, other, Int()), heap);
        }

        AssertValid(F.Equal(F.Select(heap, owner), F.Select(start, owner)), budget: 20_000_000);
    }

    [Fact]
    public void InstancesOfSortednessChain()
    {
        var array = F.Variable("a", F.ArraySort(F.IntSort, F.IntSort));
        var indices = Enumerable.Range(0, 16).Select(_ => Signed(32)).ToArray();
        Term InOrder(Term i, Term j) => F.LessOrEqual(F.Select(array, i), F.Select(array, j));

        Facts.AddRange(from i in indices from j in indices select F.Implies(F.Less(i, j), InOrder(i, j)));
        AssertValid(F.Implies(F.LessOrEqual(indices[3], indices[9]), InOrder(indices[3], indices[9])), budget: 1_000_000);
        AssertSatisfiable(F.Not(InOrder(indices[3], indices[9])), budget: 1_000_000);
    }

    [Theory]
    [InlineData("connectives")]
    [InlineData("applications")]
    [InlineData("sums")]
    [InlineData("choices")]
    [InlineData("stores")]
    [InlineData("lists")]
    public void DeepTermsNeedNoStack(string shape)
    {
        var formula = DeepFormula(shape);
        var answers = new List<Answer>();
        var thread = new Thread(() => answers.AddRange([Load().Check([formula], 20_000_000), CheckPreprocessed(formula)]), maxStackSize: 256 * 1024);
        thread.Start();
        thread.Join();
        Assert.Equal([Answer.Sat, Answer.Sat], answers);
    }

    private Answer CheckPreprocessed(Term formula)
    {
        var solver = Load(eagerly: true);
        solver.Assert(formula);
        return solver.Check(budget: 20_000_000);
    }

    private Term DeepFormula(string shape)
    {
        static Term Nest(Term seed, Func<Term, int, Term> step) => Enumerable.Range(0, Deep).Aggregate(seed, step);
        var sort = F.DeclareSort("U");
        var f = F.DeclareFunction("f", [sort], sort);
        var list = F.DeclareDatatype("List");
        var nil = F.DeclareConstructor(list, "nil");
        var cons = F.DeclareConstructor(list, "cons", ("car", F.IntSort), ("cdr", list));
        F.CompleteDatatypes();
        Term x = Int(), u = F.Variable("u", sort), array = F.Variable("a", F.ArraySort(F.IntSort, F.IntSort));
        return shape switch
        {
            "connectives" => Nest(Bool(), (inner, i) => i % 2 == 0 ? F.And(inner, Bool()) : F.Or(inner, Bool())),
            "applications" => F.Distinct(u, Nest(u, (inner, _) => F.Apply(f, inner))),
            "sums" => F.Less(N(5), Nest(x, (inner, _) => F.Add(inner, Int()))),
            "choices" => F.Distinct(u, Nest(u, (inner, _) => F.Ite(Bool(), F.Variable("v", sort), inner))),
            "stores" => F.Equal(F.Select(Nest(array, (inner, i) => F.Store(inner, N(i), N(i))), x), N(-1)),
            _ => F.Equal(F.Variable("l", list), Nest(F.Apply(nil), (inner, _) => F.Apply(cons, x, inner))),
        };
    }
}
