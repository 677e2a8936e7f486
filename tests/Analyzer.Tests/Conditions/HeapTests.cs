using VerifyAnalyzer.Analyzer.Ir;

namespace VerifyAnalyzer.Analyzer.Tests.Conditions;

public class HeapTests
{
    private readonly Sketch s = new();

    [Fact]
    public void ParametersMayAliasButNewObjectsDoNot()
    {
        Code a = s.Array(), b = s.Array(), fresh = s.New(3);
        s.Set(a, 0, 1);
        s.Set(fresh, 0, 5);
        s.Proved((s.At(a, 0) == 1) & (s.At(fresh, 1) == 0) & (s.Length(fresh) == 3));
        s.Set(b, 0, 2);
        s.Refuted(s.At(a, 0) == 1);
        s.Verify();
    }

    [Fact]
    public void AnObjectSurvivesCallsUntilItEscapes()
    {
        Code fresh = s.New(1);
        s.ForgetAll();
        s.Proved((s.At(fresh, 0) == 0) & (s.Define(new Unknown(s.ArrayType, Sketch.Call)) != fresh));
        s.Builder.Emit(new Escape(s.Local(fresh, s.ArrayType).Emit()));
        s.Unproved(s.Define(new Unknown(s.ArrayType, Sketch.Call)) != fresh);
        s.ForgetAll();
        s.Proved(s.Length(fresh) == 1);
        s.Unproved(s.At(fresh, 0) == 0);
        s.Verify();
    }

    [Fact]
    public void AnEscapeLateInALoopCountsEarlyInIt()
    {
        Code n = s.Input(), fresh = s.New(1);
        s.For(0, n, _ =>
        {
            s.Set(fresh, 0, 7);
            s.ForgetAll();
            s.Unproved(s.At(fresh, 0) == 7);
            s.Builder.Emit(new Escape(fresh.Emit()));
        });
        s.Verify();
    }

    [Fact]
    public void ALoopVariableMayHoldAPrivateObject()
    {
        Code n = s.Input(), first = s.New(1), second = s.New(1), apart = s.New(1);
        Local current = s.Local(first, s.ArrayType);
        s.For(0, n, _ =>
        {
            s.Set(current, 0, 1);
            current.Set(second);
        });
        s.Proved(s.At(apart, 0) == 0);
        s.Refuted(s.At(second, 0) == 0);
        s.Verify();
    }

    [Fact]
    public void ObjectsOfEarlierRoundsDifferFromThisRounds()
    {
        Code a = s.Array(), n = s.Input(), before = s.Define(s.At(a, 0).Emit());
        Local last = s.Local(0, s.ArrayType);
        s.For(0, n, _ =>
        {
            Local made = s.Local(s.New(1), s.ArrayType);
            s.Proved(made != last);
            s.Set(made, 0, 4);
            last.Set(made);
        });
        s.Proved(s.At(a, 0) == before);
        s.Refuted((last == 0) | (s.At(last, 0) == 0));
        s.Verify();
    }

    [Fact]
    public void OverlappingRegionsAreForgotten()
    {
        Region unsigned = s.NewRegion(RegionKind.Elements, Domain.UInt32), cells = s.NewRegion(RegionKind.Cell, Domain.Int32);
        unsigned.SamePlace.Add(s.Elements);
        cells.Anywhere.Add(s.Elements);
        Code a = s.Array(), cell = s.Input(Domain.Reference()), fresh = s.New(1);
        s.Set(a, 0, 1);
        s.Set(a, 1, 1);
        s.Store(unsigned, a, 0, 2);
        s.Proved(s.At(a, 1) == 1);
        s.Unproved(s.At(a, 0) == 1);
        s.Store(cells, cell, 0, 3);
        s.Proved(s.At(fresh, 0) == 0);
        s.Unproved(s.At(a, 1) == 1);
        s.Verify();
    }

    [Fact]
    public void ACopyReadsBeforeItWrites()
    {
        Code a = s.Array();
        Snapshot old = s.Save();
        s.Builder.Emit(new Copy(s.Elements, a.Emit(), Exprs.One, Exprs.Int(2), new Read(s.Elements, a.Emit(), Exprs.Zero, null)));
        s.Proved((s.At(a, 2) == s.At(a, 1, old)) & (s.At(a, 3) == s.At(a, 3, old)));
        s.Refuted(s.At(a, 2) == s.At(a, 0));
        s.Builder.Emit(new Restore(old));
        s.Proved(s.At(a, 2) == s.At(a, 2, old));
        s.Verify();
    }

    [Fact]
    public void AStampChangesWithWhatItCovers()
    {
        Region other = s.NewRegion(RegionKind.Field, Domain.Int32);
        Code a = s.Array();
        Code Stamp() => s.Define(new Stamp(region => region == s.Elements, null, null));
        Code first = Stamp();
        s.Store(other, a, 0, 1);
        s.New(2);
        s.Proved(Stamp() == first);
        s.Set(a, 0, 1);
        s.Unproved(Stamp() == first);
        s.Verify();
    }
}
