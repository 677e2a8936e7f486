using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Lowering;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Facts;

/// <summary>Guesses facts about a method's result, and keeps those that every body a call can reach keeps.</summary>
internal static class ResultFacts
{
    private const int MaxBodySize = 800;
    private const int MaxTargets = 6;

    public static List<Fact> Of(FactFinder finder, IMethodSymbol method, int level, CancellationToken cancellation)
    {
        IReadOnlyList<IMethodSymbol>? targets = method.IsOverridable() ? finder.Code.Dispatch.TargetsOf(method) : [method];
        List<Fact> guesses = targets is { Count: > 0 and <= MaxTargets } && method is { IsAsync: false, RefKind: RefKind.None } ? Guess(method) : [];
        foreach (IMethodSymbol target in targets ?? [])
        {
            Body? body = guesses.Count == 0 ? null : finder.Code.BodyOf(target, cancellation);
            if (guesses.Count == 0 || target.IsAsync || (body is not { HasErrors: false, IsIterator: false, Size: <= MaxBodySize } && target.AutoField() is null)
                || finder.Test(new Member(target, body), guesses, [], level, cancellation) is not { } trial)
            {
                return [];
            }

            guesses.RemoveAll(trial.Broken.Contains);
        }

        return guesses;
    }

    private static List<Fact> Guess(IMethodSymbol method)
    {
        List<Fact> guesses = method.ReturnType.IsReferenceType ? [new Fact(method, FactKind.NotNull)] : [];
        if (method.ReturnType is not (IArrayTypeSymbol { IsSZArray: true } or { SpecialType: SpecialType.System_Int32 }))
        {
            return guesses;
        }

        guesses.AddRange(Enumerable.Range(-1, 3).Where(floor => floor > 0 || method.ReturnType.IsValueType).Select(floor => new Fact(method, FactKind.AtLeast, floor)));
        foreach (IParameterSymbol parameter in method.Parameters.Where(parameter => parameter.RefKind == RefKind.None
            && (parameter.Type is IArrayTypeSymbol { IsSZArray: true } or { SpecialType: SpecialType.System_Int32 or SpecialType.System_String } || parameter.Type.IsSpan())))
        {
            guesses.AddRange([new Fact(method, FactKind.AtLeast, 0, parameter), new Fact(method, FactKind.AtMost, 0, parameter), new Fact(method, FactKind.AtMost, -1, parameter)]);
        }

        return guesses;
    }
}
