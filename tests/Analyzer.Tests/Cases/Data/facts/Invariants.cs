using VerifyAnalyzer.Contracts;

namespace Cases.Facts.Invariants;

[Invariant("_count >= 0")]
public sealed class Counter
{
    private int _count;

    public void SurvivesOtherCode(Action other) => other();

    public void IsBrokenAcrossOtherCode(Action other, int count)
    {
        _count = count;
        other();
    } // expect: VA0005

    public Action BreaksItLater() => () => _count = -1; // expect: VA0005

    public Action KeepsItLater() => () => _count = 0;

    public Action HandsOutAWriter() => Break;

    public void BreaksAnother(Counter other) => other._count = -1; // expect: VA0005

    public void CopiesToAnother(Counter other) => other._count = _count;

    public void CallsAHelperThatBreaksIt(Action other) => BreakAfter(other); // expect: VA0005

    private void Break() => _count = -1; // expect: VA0005

    private void BreakAfter(Action other)
    {
        for (int i = 0; i < 2; i++) other();
        _count = -1;
    }
}

[Invariant("_items != null && _items.Length > 0 && _items[0] == 0")]
public sealed class Sentinel
{
    private readonly int[] _items = new int[1];

    public void LendsItsArray(Action<int[]> other) => other(_items); // expect: VA0005
}

[Invariant("_size > 0")]
public struct NotTrueOfDefault // expect: VA0005
{
    private int _size;
}

[Invariant("_size > 0")]
public sealed class NotEstablished // expect: VA0005
{
    private int _size;
}

[Invariant("_count >= 0")]
public sealed class WrittenFromInside
{
    private int _count;

    public static Action<WrittenFromInside> ByALambda() => other => other._count = -1; // expect: VA0005

    public static WrittenFromInside ByAnInitializer() => new() { _count = -1 }; // expect: VA0005

    public static class Nested
    {
        public static void Breaks(WrittenFromInside outer) => outer._count = -1; // expect: VA0005

        public static void Keeps(WrittenFromInside outer) => outer._count = 0;
    }
}
