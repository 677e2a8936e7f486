using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Conditions;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Lowering;
using VerifyAnalyzer.Analyzer.Reuse;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Verification;

/// <summary>Which recursive methods are proved to end, so that their definitions and postconditions cannot contradict themselves.</summary>
internal sealed class Termination
{
    private readonly Code _code;
    private readonly Memo<IMethodSymbol, bool> _decreases;

    public Termination(Code code)
    {
        _code = code;
        _decreases = new(Decreases, SymbolEqualityComparer.Default);
    }

    public bool Ends(IMethodSymbol method, CancellationToken cancellation) =>
        HasMeasure(method, cancellation) && _code.Recursion.CycleOf(method, cancellation).Where(other => HasMeasure(other, cancellation))
            .All(other => _decreases.Get(other, cancellation));

    private bool HasMeasure(IMethodSymbol method, CancellationToken cancellation) =>
        _code.BodyOf(method, cancellation) is { HasErrors: false } body && Lowerer.DecreasesOf(body, _code.Contracts.Of(method, cancellation)) is not null;

    // Every obligation counts, since the measure's checks assume those before them.
    private bool Decreases(IMethodSymbol method, CancellationToken cancellation)
    {
        try
        {
            var request = new LoweringRequest(new Member(method, _code.BodyOf(method, cancellation)), new ObligationTable(), false, other => Ends(other, cancellation));
            LoweredMember lowered = Lowerer.Lower(_code, request, cancellation);
            return Verifier.Prove(lowered.Procedure, new ProofOptions(Settings.DefaultBudget, false, cancellation)).Open.Count == 0;
        }
        catch (LimitException)
        {
            return false;
        }
    }
}
