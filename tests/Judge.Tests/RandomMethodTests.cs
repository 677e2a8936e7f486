using VerifyAnalyzer.Judge.Judging;
using VerifyAnalyzer.Judge.Shrinking;

namespace VerifyAnalyzer.Judge.Tests;

public class RandomMethodTests
{
    [Fact]
    public void TheRuntimeAgreesWithEveryVerdict()
    {
        Session session = Session.OfVerdicts(seed: 1);
        AssertNoFault(session, methods: 200);

        Tally tally = session.Tally;
        int verdicts = tally["proved"] + tally["refuted"] + tally["unproved"];
        Assert.True(tally["proved and reached"] > verdicts / 4 && tally["refuted"] > verdicts / 5, tally.ToString());
        Assert.All(["VA0001", "VA0003", "VA0101", "VA0102", "VA0103"], rule => Assert.True(tally[$"proved {rule}"] > 0 && tally[$"refuted {rule}"] > 0, tally.ToString()));
    }

    [Fact]
    public void FixesKeepWhatAMethodDoes()
    {
        Session session = Session.OfFixes(seed: 1);
        AssertNoFault(session, methods: 50);

        Tally tally = session.Tally;
        Assert.True(tally["fixed VA0201"] > 30 && tally["fixed VA0202"] > 5 && tally["fixed by Fix All"] > 10 && tally["runs compared"] > 2000, tally.ToString());
    }

    private static void AssertNoFault(Session session, int methods)
    {
        if (session.Run(Enumerable.Range(1, methods)).FirstOrDefault() is { } fault)
        {
            Assert.Fail($"Method {fault.Subject.Number}, shrunk:\n{FaultFile.Write(new Shrinker(session.Judge).Shrink(fault))}");
        }
    }
}
