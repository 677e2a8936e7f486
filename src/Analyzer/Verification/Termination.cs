using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Conditions;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Lowering;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Verification;

/// <summary>Which recursive methods are proved to end, so that their definitions and postconditions cannot contradict themselves.</summary>
internal sealed class Termination(Code code)
{
    private readonly ConcurrentDictionary<IMethodSymbol, bool> _decreases = new(SymbolEqualityComparer.Default);

    public bool Ends(IMethodSymbol method, CancellationToken cancellation) =>
        HasMeasure(method, cancellation) && code.Recursion.CycleOf(method, cancellation).Where(other => HasMeasure(other, cancellation))
            .All(other => _decreases.GetOrAdd(other, _ => Decreases(other, cancellation)));

    private bool HasMeasure(IMethodSymbol method, CancellationToken cancellation) =>
        code.BodyOf(method, cancellation) is { HasErrors: false } body && Lowerer.DecreasesOf(body, code.Contracts.Of(method, cancellation)) is not null;

    // Every obligation counts, since the measure's checks assume those before them.
    private bool Decreases(IMethodSymbol method, CancellationToken cancellation)
    {
        try
        {
            var request = new LoweringRequest(new Member(method, code.BodyOf(method, cancellation)), new ObligationTable(), false, other => Ends(other, cancellation));
            LoweredMember lowered = Lowerer.Lower(code, request, cancellation);
            return Verifier.Prove(lowered.Procedure, new ProofOptions(Settings.DefaultBudget, false, cancellation)).Open.Count == 0;
        }
        catch (LimitException)
        {
            return false;
        }
    }
}
