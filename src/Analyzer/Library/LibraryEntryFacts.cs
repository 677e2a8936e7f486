using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Clauses;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Library;

internal static class LibraryEntryFacts
{
    /// <summary>Whether a pure member may call it: what it returns and leaves behind follows from its arguments and what they reach.</summary>
    public static bool IsDeterministic(this LibraryEntry entry, IMethodSymbol method) =>
        entry.IsFunction || entry.IsExact || entry.IsSteady || entry.State != LibraryState.None
        || ((!entry.CallsBack || entry.CallsBackUnless is not null) && method.ContainingType.Name != "Random"
            && (method.MethodKind == MethodKind.Constructor || !entry.Modifies.IsEmpty || !entry.Sets.IsEmpty));

    /// <summary>It runs none of the user's code if its collection has the default comparer.</summary>
    public static bool CallsOnlyComparer(this LibraryEntry entry) => entry.CallsBackUnless is { } waiver && ClauseNodes.All(waiver).Any(node => node is CallNode { Method.Name: "get_Comparer" });
}
