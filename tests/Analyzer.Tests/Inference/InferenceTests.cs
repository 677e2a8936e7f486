using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Tests.Conditions;

namespace VerifyAnalyzer.Analyzer.Tests.Inference;

public class InferenceTests
{
    private readonly Sketch s = new();

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void BatchesAndRestAddUpOnlyIfTheRestRestartsAtZero(int restart)
    {
        Code n = s.Input();
        s.Assume((n >= 0) & (n <= 100_000));
        Local batches = s.Local(0), rest = s.Local(0);
        s.For(0, n, _ =>
        {
            rest.Set(rest + 1);
            s.If(rest == 3, () => { batches.Set(batches + 1); rest.Set(restart); });
        });
        (restart == 0 ? (Action<Code>)s.Proved : s.Refuted)((3 * batches) + rest == n);
        s.Verify();
    }

    [Theory]
    [InlineData(100_000)]
    [InlineData(int.MaxValue)]
    public void ASumStaysPositiveOnlyIfItCannotWrap(int limit)
    {
        Code n = s.Input();
        s.Assume(n <= limit);
        Local points = s.Local(0);
        s.For(0, n, _ => points.Set(points + 100));
        (limit == 100_000 ? (Action<Code>)s.Proved : s.Unproved)(points >= 0);
        s.Verify();
    }

    [Theory]
    [InlineData(256)]
    [InlineData(257)]
    public void ACursorStaysBelowWhereItRestarts(int end)
    {
        Local cursor = s.Local(0);
        s.For(0, s.Input(), _ =>
        {
            cursor.Set(cursor + 1);
            s.If(cursor >= end, () => cursor.Set(0));
        });
        (end == 256 ? (Action<Code>)s.Proved : s.Refuted)((cursor >= 0) & (cursor < 256));
        s.Verify();
    }

    [Fact]
    public void TheLongestRunFitsTheArray()
    {
        Code a = s.Array();
        Local run = s.Local(0), longest = s.Local(0);
        s.For(0, s.Length(a), i =>
        {
            s.If(s.At(a, i) > 0, () => run.Set(run + 1), () => run.Set(0));
            s.If(run > longest, () => longest.Set(run));
        });
        s.Proved(longest <= s.Length(a));
        s.Refuted(longest < 3);
        s.Verify();
    }

    [Fact]
    public void AMergeFitsItsTarget()
    {
        Code a = s.Array(), b = s.Array(), merged = s.Array();
        s.Assume(s.Length(merged) == Code.Exact(Op.Add, s.Length(a), s.Length(b)));
        Local i = s.Local(0), j = s.Local(0), k = s.Local(0);
        s.While((i < s.Length(a)) & (j < s.Length(b)), () => s.If(s.At(a, i) <= s.At(b, j), () => Take(a, i), () => Take(b, j)));
        s.While(i < s.Length(a), () => Take(a, i));
        s.While(j < s.Length(b), () => Take(b, j));
        s.Proved(k == s.Length(merged));
        s.Verify();

        void Take(Code source, Local index)
        {
            s.Proved((index >= 0) & (k >= 0) & (k < s.Length(merged)));
            s.Set(merged, k, s.At(source, index));
            k.Set(k + 1);
            index.Set(index + 1);
        }
    }

    [Fact]
    public void AnInnerLoopKeepsTheOutersRelation()
    {
        Code a = s.Array();
        Local left = s.Local(0);
        s.For(0, s.Length(a), right =>
        {
            s.While((left < right) & (s.At(a, left) != s.At(a, right)), () => left.Set(left + 1));
            s.Proved((left >= 0) & (left <= right));
        });
        s.Verify();
    }

    [Fact]
    public void AFieldCountsLikeAVariable()
    {
        Region count = s.NewRegion(RegionKind.Field, Domain.Int32);
        Code list = s.Array(), other = s.Array(), n = s.Input(), before = s.Define(s.Read(count, other).Emit());
        s.Assume(n >= 0);
        s.Store(count, list, 0, 0);
        s.For(0, n, _ => s.Store(count, list, 0, s.Read(count, list) + 1));
        s.Proved(s.Read(count, list) == n);
        s.Proved((list == other) | (s.Read(count, other) == before));
        s.Refuted(s.Read(count, other) == before);
        s.Verify();
    }

    [Fact]
    public void AFlagGuardsAnIndex()
    {
        Code a = s.Array();
        Local found = s.Local(false, Domain.Boolean), at = s.Local(-1);
        s.For(0, s.Length(a), i => s.If(s.At(a, i) == 0, () => { found.Set(true); at.Set(i); }));
        s.If(found, () => s.Proved((at >= 0) & (at < s.Length(a))), () => s.Proved(at == -1));
        s.Verify();
    }

    [Fact]
    public void AReplacedArrayStaysLongEnough()
    {
        Code n = s.Input();
        Local buffer = s.Local(s.New(4), s.ArrayType);
        s.Assume(n < 1000);
        s.For(0, n, i =>
        {
            s.If(i == s.Length(buffer), () => buffer.Set(s.New(i * 2)));
            s.Proved((buffer != 0) & (i < s.Length(buffer)));
        });
        s.Verify();
    }

    [Fact]
    public void NothingIsInferredOfThisRoundsObject()
    {
        Local last = s.Local(0, s.ArrayType);
        s.For(0, s.Input(), i =>
        {
            Code made = s.New(1);
            s.Refuted((i == 0) | (last == made));
            last.Set(made);
        });
        s.Verify();
    }
}
