using VerifyAnalyzer.Analyzer.Ir;

namespace VerifyAnalyzer.Analyzer.Conditions;

internal static class Verifier
{
    public static ProofOutcome Prove(Procedure procedure, ProofOptions options) => throw new LimitException("proofs are not implemented yet");
}
