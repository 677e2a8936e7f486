using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Lowering;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Facts;

/// <summary>
/// Guesses facts about the parameters of a private method and its overrides, and keeps those that every call meets.
/// Unlike a proof inside each caller, this follows virtual calls and recursion.
/// </summary>
internal static class ArgumentFacts
{
    private const int MaxCallers = 16;

    /// <param name="finder">Tests the guesses.</param>
    /// <param name="method">The first declaration, which the others override.</param>
    /// <param name="level">Of the facts that the callers may use.</param>
    /// <param name="cancellation">Ends the work.</param>
    public static List<Fact> Of(FactFinder finder, IMethodSymbol method, int level, CancellationToken cancellation)
    {
        List<Fact> guesses = [.. method.Parameters.Where(parameter => parameter.RefKind == RefKind.None).SelectMany(IEnumerable<Fact> (parameter) =>
            parameter.Type.IsReferenceType ? [new Fact(parameter, FactKind.NotNull)]
            : parameter.Type.SpecialType == SpecialType.System_Int32 ? [new Fact(parameter, FactKind.AtLeast, 0), new Fact(parameter, FactKind.AtLeast, 1)] : [])];
        if (guesses.Count == 0 || CallSites.Of(finder.Code, method, cancellation) is not { Count: > 0 and <= MaxCallers } callers)
        {
            return [];
        }

        for (int next = 0, unchanged = 0; unchanged < callers.Count && guesses.Count > 0; next = (next + 1) % callers.Count)
        {
            (IMethodSymbol caller, Body body, List<SyntaxNode> calls) = callers[next];
            if (finder.Test(new Member(caller, body), guesses, guesses, level, cancellation) is not { } trial || !calls.TrueForAll(trial.CheckedSites.Contains))
            {
                return [];
            }

            unchanged = guesses.RemoveAll(trial.Broken.Contains) == 0 ? unchanged + 1 : 0;
        }

        return guesses;
    }
}
