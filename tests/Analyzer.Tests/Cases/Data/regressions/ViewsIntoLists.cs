using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace Regressions.ViewsIntoLists;

public static class Views
{
    public static void OwnSpan(List<int> list)
    {
        Span<int> items = CollectionsMarshal.AsSpan(list);
        if (items.Length == 0) return;
        items[0] = 1;
        Zero(list);
        Debug.Assert(items[0] == 1); // expect: VA0001
    }

    public static void GivenSpan(List<int> list, Span<int> items)
    {
        if (items.Length == 0) return;
        items[0] = 1;
        Zero(list);
        Debug.Assert(items[0] == 1); // expect: VA0001
    }

    public static void GivenReference(List<int> list, ref int item)
    {
        item = 1;
        Zero(list);
        Debug.Assert(item == 1); // expect: VA0001
    }

    public static void DirectCall(List<int> list, ref int item)
    {
        item = 1;
        list.Reverse();
        Debug.Assert(item == 1); // expect: VA0001
    }

    public static void ByContract(List<int> list, ref int item)
    {
        item = 1;
        ZeroAsDeclared(list);
        Debug.Assert(item == 1); // expect: VA0001
    }

    public static void CalleeWritesTheView(List<int> list, Span<int> items)
    {
        if (list.Count == 0) return;
        list[0] = 1;
        Zero(items);
        Debug.Assert(list[0] == 1); // expect: VA0001
    }

    public static void CalleeWritesAStoredView(List<int> list, Holder holder)
    {
        if (list.Count == 0) return;
        list[0] = 1;
        holder.Zero();
        Debug.Assert(list[0] == 1); // expect: VA0001
    }

    public static void ABuilderLendsNothing(StringBuilder text, ref int item)
    {
        item = 1;
        Pad(text);
        Debug.Assert(item == 1); // expect: proved
    }

    private static void Zero(List<int> list)
    {
        for (int i = 0; i < list.Count; i++) list[i] = 0;
    }

    [VerifyAnalyzer.Contracts.Modifies("list")]
    private static void ZeroAsDeclared(List<int> list)
    {
        for (int i = 0; i < list.Count; i++) list[i] = 0;
    }

    private static void Zero(Span<int> items)
    {
        for (int i = 0; i < items.Length; i++) items[i] = 0;
    }

    private static void Pad(StringBuilder text)
    {
        while (text.Length < 8) text.Append(' ');
    }
}

public ref struct Holder
{
    public Span<int> Items;

    public readonly void Zero()
    {
        for (int i = 0; i < Items.Length; i++) Items[i] = 0;
    }
}
