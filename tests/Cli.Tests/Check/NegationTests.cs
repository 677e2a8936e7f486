using VerifyAnalyzer.Cli.Check;
using VerifyAnalyzer.Cli.Check.Inputs;
using VerifyAnalyzer.Negation;

namespace VerifyAnalyzer.Cli.Tests.Check;

public sealed class NegationTests
{
    [Fact]
    public void ANegatedAssertionIsProvedOnlyWhereNothingArrives()
    {
        using var code = new Checkout().With("A.cs", """
            using System.Diagnostics;
            using VerifyAnalyzer.Contracts;
            public class C
            {
                public Action<byte> Field = x => Debug.Assert(x < 256);
                public void Plain(byte x) { Debug.Assert(x >= 0 && x < 256); Debug.Assert(x > 7); }
                public void Dead(int x) { if (x > 0 && x < 0) Debug.Assert(x == 7); }
                public void Clause(byte x) => Proof.Assert("x < 256");
                public int Local { get { return Inner(1); static int Inner(byte x) { x /= 2; Debug.Assert(x < 128); return x; } } }
                public int Declares(byte x) { Debug.Assert(x + 1 is var y && y > 0); return y; }
            #if EXTRA
                public C(byte x) => Trace.Assert(x < 256);
            #endif
            }
            """);

        var trials = NegationCheck.Run(Workload.Load([code.Tool.Folder], ["EXTRA"]).Units.Single());

        Assert.Equal(
            [(5, Fate.NoLongerProved), (6, Fate.NoLongerProved), (7, Fate.Unreachable), (8, Fate.NoLongerProved), (9, Fate.NoLongerProved), (10, Fate.NoLongerProved), (12, Fate.NoLongerProved)],
            trials.Select(trial => (trial.Place.Line, trial.Fate)));
    }

    [Fact]
    public void ANegationThatIsProvedAtAReachableLineFailsTheCheck()
    {
        // Stands in for a false proof: the check is told that this assertion was proved.
        const string Source = "public class C { public void M(byte x) => System.Diagnostics.Debug.Assert(x > 300); }";
        using var code = new Checkout().With("A.cs", Source);
        using var output = new StringWriter();
        var unit = Workload.Load([code.Tool.Folder], []).Units.Single();
        var condition = unit.Compilation.SyntaxTrees.First().GetLocation(new(Source.IndexOf("x > 300", StringComparison.Ordinal), "x > 300".Length));

        var exitCode = NegationCommand.Report([new Trial(new Place("A.cs", 1, 75), "x > 300", NegationCheck.Try(unit, condition))], output);

        Assert.Equal(1, exitCode);
        Assert.StartsWith("A.cs(1,75): still-proved: x > 300", output.ToString(), StringComparison.Ordinal);
    }
}
