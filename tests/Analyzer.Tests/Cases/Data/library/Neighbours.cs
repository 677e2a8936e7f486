using System.Diagnostics;
using System.Text;
using VerifyAnalyzer.Contracts;

namespace Cases.LibraryNeighbours;

public class Names : List<string>;

[Verified]
public static class UnrelatedClasses
{
    public static void Builder(List<string> words, StringBuilder text)
    {
        for (int i = 0; i < words.Count; i++)
        {
            text.Append(words[i]);
            text.Append(words[i]);
        }
    }

    public static void Set(List<string> words, HashSet<int> seen)
    {
        for (int i = 0; i < words.Count; i++)
        {
            seen.Clear();
            _ = words[i];
        }
    }

    public static void ThroughACallee(List<string> words, StringBuilder text)
    {
        for (int i = 0; i < words.Count; i++)
        {
            Indent(text, i);
            _ = words[i];
        }
    }

    public static void CalleeMayShrinkTheList(List<string> words, List<string> other)
    {
        if (words.Count == 0) return;
        Empty(other);
        _ = words[0]; // expect: VA0101
    }

    private static void Indent(StringBuilder text, int depth)
    {
        for (int i = 0; i < depth; i++) text.Append(' ');
    }

    private static void Empty(List<string> words)
    {
        while (words.Count > 0) words.RemoveAt(0);
    }

    public static void DerivedClassMayBeTheSame(List<string> words, Names names)
    {
        if (words.Count == 0) return;
        string first = words[0];
        names.Reverse();
        Debug.Assert((object)words[0] == first); // expect: VA0001
    }

    public static void InterfaceMayBeTheSame(IList<int> view, List<int> list)
    {
        if (view.Count == 0) return;
        list.RemoveRange(0, list.Count);
        _ = view[0]; // expect: VA0101
    }
}

[Verified]
public static class Counted
{
    public static int[] Keys(Dictionary<int, int> source)
    {
        var keys = new int[source.Count];
        int i = 0;
        foreach (var pair in source) keys[i++] = pair.Key;
        return keys;
    }

    public static int[] Items(HashSet<int> source)
    {
        var items = new int[source.Count];
        int i = 0;
        foreach (int item in source) items[i++] = item;
        return items;
    }

    public static void OneTooFew(Queue<int> source)
    {
        if (source.Count == 0) return;
        var items = new int[source.Count - 1];
        int i = 0;
        foreach (int item in source) items[i++] = item; // expect: VA0101
    }

    public static void CountedBeforeItGrew(Stack<int> source)
    {
        var items = new int[source.Count];
        source.Push(1);
        int i = 0;
        foreach (int item in source) items[i++] = item; // expect: VA0101
    }
}

[Verified]
public static class Searches
{
    public static ReadOnlySpan<char> Ordinal(ReadOnlySpan<char> text, ReadOnlySpan<char> part)
    {
        int at = text.IndexOf(part, StringComparison.Ordinal);
        return at < 0 ? text : text.Slice(at).Slice(part.Length);
    }

    public static ReadOnlySpan<char> ByCulture(ReadOnlySpan<char> text, ReadOnlySpan<char> part)
    {
        int at = text.IndexOf(part, StringComparison.InvariantCulture);
        return at < 0 ? text : text.Slice(at).Slice(part.Length); // expect: VA0101
    }

    public static char AfterTheDigits(Span<char> target, int number) => number.TryFormat(target, out int written) ? target[written] : ' '; // expect: VA0101

    public static Span<char> Rest(Span<char> target, int number) => number.TryFormat(target, out int written) ? target.Slice(written) : target;
}
