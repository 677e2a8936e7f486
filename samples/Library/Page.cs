using VerifyAnalyzer.Contracts;

[assembly: Verified]

namespace Library;

/// <summary>Splits a list into pages. The contracts are attributes, so they ship inside the assembly.</summary>
public static class Page
{
    public const int Size = 20;

    /// <summary>How many pages the items fill.</summary>
    [Pure]
    [Requires("items >= 0")]
    [Ensures("(result - 1) * Size < items && items <= result * Size")]
    public static int Count(int items) => items / Size + (items % Size == 0 ? 0 : 1);

    /// <summary>The index of a page's first item.</summary>
    [Pure]
    [Requires("items >= 0")]
    [Requires("0 <= page && page < Count(items)")]
    [Ensures("result == page * Size && result < items")]
    public static int Start(int items, int page) => page * Size;

    /// <summary>The index after a page's last item.</summary>
    [Pure]
    [Requires("0 <= start && start < items")]
    [Ensures("start < result && result <= items")]
    [Ensures("result == start + Size || (result == items && items < start + Size)")]
    public static int End(int items, int start) => items - start > Size ? start + Size : items;
}
