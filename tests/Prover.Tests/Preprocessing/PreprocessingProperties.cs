using VerifyAnalyzer.Prover.Tests.Properties;
using VerifyAnalyzer.Prover.Tests.Properties.Generation;
using VerifyAnalyzer.Prover.Tests.SmtLib;
using Xunit.Abstractions;

namespace VerifyAnalyzer.Prover.Tests.Preprocessing;

public sealed class PreprocessingProperties(ITestOutputHelper log)
{
    /// <summary>Each query grows by one assertion at a time with the rest assumed, so the preprocessed session is also reused.</summary>
    [Fact]
    public void PreprocessingChangesNoAnswer()
    {
        var comparison = new Comparison("preprocessing", "the plain solver");
        Property.Holds(ProblemGen.Rich, Property.Cases(200), problem =>
        {
            var reading = new Reading(Signature.SortDeclarations + problem.Declarations);
            foreach (var formulas in problem.Queries.Select(query => Array.ConvertAll(query, reading.Term)))
            {
                var expected = Name(new Solver(reading.Terms).Check(formulas, Property.Budget));
                foreach (var first in new[] { formulas.Length, formulas.Length / 2 })
                {
                    var solver = new Solver(reading.Terms, new() { PreprocessesAtOnce = true });
                    Array.ForEach(formulas[..first], solver.Assert);
                    for (var next = first; next <= formulas.Length; next++)
                    {
                        comparison.Agree([expected], [Name(solver.Check(formulas[next..], Property.Budget))]);
                        solver.Assert(formulas.ElementAtOrDefault(next) ?? reading.Terms.True);
                    }
                }
            }
        });
        log.WriteLine(comparison.ToString());
        comparison.AssertTelling();
    }

    private static string Name(Answer answer) => answer.ToString().ToLowerInvariant();
}
