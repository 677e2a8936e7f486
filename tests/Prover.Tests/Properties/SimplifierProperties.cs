using VerifyAnalyzer.Prover.Tests.Properties.Generation;
using VerifyAnalyzer.Prover.Tests.Properties.Oracles;
using VerifyAnalyzer.Prover.Tests.SmtLib;

namespace VerifyAnalyzer.Prover.Tests.Properties;

public sealed class SimplifierProperties
{
    [Fact]
    public void TheResultIsEquivalentAndNoLarger() => Check(script => Property.Answers(script));

    [Z3Fact]
    public void Z3FindsTheResultEquivalent()
    {
        using var z3 = new Z3();
        Check(script => z3.Run(script + "(reset)") ?? ["unknown"]);
    }

    [Fact]
    public void TheCommandPrintsAnEquivalent() => Property.Holds(ProblemGen.Rich, Property.Cases(150), problem =>
    {
        var declarations = Signature.SortDeclarations + problem.Declarations;
        var formula = Expression.Of("or", "Bool", [.. (problem.Queries.LastOrDefault() ?? []).Take(2), Expression.Of("false", "Bool")]);
        var printed = Script.Run($"(set-option :reproducible-resource-limit {Property.Budget}) {declarations} (simplify {formula})");
        Assert.True(Property.Answers($"{declarations} (assert (distinct {formula} {printed})) (check-sat)") is not ["sat"], printed);
    });

    private static long Size(Term term) => term.Kind == TermKind.Not ? Size(term.Arguments[0]) : 1 + term.Arguments.Sum(Size);

    private static void Check(Func<string, string[]> solve)
    {
        var shortened = 0;
        Property.Holds(ProblemGen.Rich, Property.Cases(150), problem =>
        {
            var reading = new Reading(Signature.SortDeclarations + problem.Declarations);
            var terms = reading.Terms;
            var formulas = Array.ConvertAll(problem.Queries.LastOrDefault() ?? [], reading.Term);
            var (facts, operands) = (formulas[..(formulas.Length / 3)], formulas[(formulas.Length / 3)..]);
            var formula = terms.Or(operands.Chunk(operands.Length % 2 + 2).Select(terms.And));

            var simplified = new Simplifier(new Solver(terms)).Simplify(formula, facts, Property.Budget);

            Assert.InRange(Size(simplified.Formula), 1, Size(formula));
            Assert.Empty(simplified.FactsUsed.Except(facts));
            using var differ = new StringWriter();
            SmtLibWriter.Write(differ, [.. simplified.FactsUsed, terms.Not(terms.Equal(formula, simplified.Formula))]);
            Assert.True(solve(differ.ToString()) is ["unsat" or "unknown"], $"{formula} is not equivalent to {simplified.Formula}.");
            shortened += Size(simplified.Formula) < Size(formula) ? 1 : 0;
        });
        Assert.InRange(shortened, Property.Cases(150) / 10, int.MaxValue);
    }
}
