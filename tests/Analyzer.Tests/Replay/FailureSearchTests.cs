using System.Numerics;
using VerifyAnalyzer.Analyzer.Conditions;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Replay;
using VerifyAnalyzer.Analyzer.Tests.Conditions;

namespace VerifyAnalyzer.Analyzer.Tests.Replay;

public class FailureSearchTests
{
    private readonly Sketch s = new();

    [Fact]
    public void ValuesAreSmallWhereTheyCanBeAndTheOverflowIsNamed()
    {
        Code lo = s.Input(), hi = s.Input();
        s.Enter();
        s.Assume((lo >= 0) & (lo <= hi));
        s.Refuted((lo + hi) / 2 >= lo);
        Failure failure = Assert.Single(s.Verify());
        Assert.Equal([1, int.MaxValue], failure.Arguments);
        Assert.Equal(Op.Add, failure.Overflow);
    }

    [Fact]
    public void ReadsDescribeTheHeapAtTheLastEntry()
    {
        Code a = s.Array();
        s.Set(a, 0, 41);
        s.Enter();
        s.Set(a, 1, s.At(a, 0) + 1);
        s.Refuted(s.At(a, 1) + s.At(s.New(1), 0) != 42);
        Failure failure = Assert.Single(s.Verify());
        Assert.Equal([new EntryRead(s.Elements, failure.Arguments[0], 0, 41)], failure.Reads);
    }

    [Fact]
    public void ObjectsAreOneOnlyIfTheyMustBeAndCanBe()
    {
        Code a = s.Array(), b = s.Array(), other = s.Input(Domain.Reference());
        s.Enter();
        s.Unproved(a != other);
        s.Refuted(s.At(a, 0) + s.At(b, 1) != 3);
        IReadOnlyList<BigInteger> arguments = Assert.Single(s.Verify()).Arguments;
        Assert.Equal(4, arguments.Append(0).Distinct().Count());
    }

    [Fact]
    public void NoFailureLiesPastUnknownCodeOrAnInexactStep()
    {
        Code x = s.Input();
        s.If(x == 1, s.ForgetAll);
        s.Unproved(x != 1);
        s.Builder.Emit(new Exact((x != 2).Emit(), Sketch.Call));
        s.Unproved(x != 2);
        s.Unproved(Code.Exact(Op.Divide, x, 0) == 7);
        s.Verify();
    }

    [Fact]
    public void ATemporaryKeepsTheValueOfTheRoundThatLeft()
    {
        Code n = s.Input();
        Local i = s.Local(0);
        Block head = new(), again = new(), exit = new();
        s.Builder.Start(head);
        Code seen = s.Define(i.Emit());
        s.Builder.Branch((seen < n).Emit(), again, exit);
        s.Builder.Start(again);
        i.Set(i + 1);
        s.Builder.Goto(head);
        s.Builder.Start(exit);
        s.Refuted(seen != 2);
        s.Verify();
    }

    [Fact]
    public void ALoopOfConstantLengthRunsToItsEnd()
    {
        Local sum = s.Local(s.Input());
        s.For(0, 100, i => sum.Set(sum + i));
        s.Refuted(sum != 4957);
        s.Verify();
    }

    [Fact]
    public void BoundaryValuesFindWhatTheProverCannotCompute()
    {
        var minus = new Ir.Function("minus", Domain.Double, new Cause(CauseKind.Arithmetic))
        {
            Compute = codes => FloatCode.Encode(FloatCode.Decode((long)codes[0]) - FloatCode.Decode((long)codes[1])),
        };
        Code x = s.Input(Domain.Double);
        s.Enter();
        s.Refuted(new Code(() => Exprs.Apply(minus, x.Emit(), x.Emit())) == 0);
        Assert.False(double.IsFinite(FloatCode.Decode((long)Assert.Single(s.Verify()).Arguments[0])));
    }

    [Fact]
    public void ARejectedFailureIsFollowedByOthers()
    {
        Code x = s.Input();
        s.Enter();
        s.Refuted(x < 0);
        var offered = new List<BigInteger>();
        FailureSearch.Find(s.Procedure, Verifier.Prove(s.Procedure, Sketch.Options).Open.Keys, Sketch.Options, failure =>
        {
            offered.Add(failure.Arguments[0]);
            return false;
        });
        Assert.InRange(offered.Distinct().Count(), 2, 4);
    }
}
