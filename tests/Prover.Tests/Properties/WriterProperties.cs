using VerifyAnalyzer.Prover.Tests.Properties.Generation;
using VerifyAnalyzer.Prover.Tests.Properties.Oracles;
using VerifyAnalyzer.Prover.Tests.SmtLib;

namespace VerifyAnalyzer.Prover.Tests.Properties;

public sealed class WriterProperties
{
    [Fact]
    public void WrittenQueriesReadBackWithTheSameAnswers() => Compare(script => Property.Answers(script));

    [Z3Fact]
    public void Z3GivesWrittenQueriesTheSameAnswers()
    {
        using var z3 = new Z3();
        Compare(script => z3.Run(script + "(reset)")!);
    }

    private static void Compare(Func<string, string[]> solve)
    {
        var comparison = new Comparison("the written script", "the original");
        Property.Holds(ProblemGen.Rich, Property.Cases(150), problem =>
        {
            var reading = new Reading(Signature.SortDeclarations + problem.Declarations);
            using var written = new StringWriter();
            SmtLibWriter.WriteAll(written, problem.Queries.Select(query => ((IReadOnlyList<Term>)Array.ConvertAll(query, reading.Term), (Answer?)null)));
            comparison.Agree(Property.Answers(problem.ToString()), solve(written.ToString()));
        });
        comparison.AssertTelling(0.05);
    }
}
