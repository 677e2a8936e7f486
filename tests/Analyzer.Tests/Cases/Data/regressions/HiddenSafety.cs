using System.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace Cases.Regressions.HiddenSafety;

[System.Runtime.CompilerServices.InlineArray(4)]
public struct Four { private int _first; }

[Verified]
public static class Unchecked
{
    public static void ForEachNarrows(long[] xs) { foreach (int x in xs) { } } // expect: VA0103
    public static int Inline(Four four, int i) => four[i]; // expect: VA0101
    public static int FromDecimal(decimal d) => (int)d; // expect: VA0103

    // Only casts between signed and unsigned 'of one width' are excused.
    public static ulong Widens(int x) => (ulong)x; // expect: VA0103
}
