using VerifyAnalyzer.Analyzer.Conditions;
using VerifyAnalyzer.Analyzer.Ir;

namespace VerifyAnalyzer.Analyzer.Replay;

internal static class FailureSearch
{
    public static void Find(Procedure procedure, IReadOnlyCollection<Claim> claims, ProofOptions options, Func<Failure, bool> accept) =>
        throw new LimitException("the search for failing inputs is not implemented yet");
}
