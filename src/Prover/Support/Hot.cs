namespace VerifyAnalyzer.Prover;

/// <summary>Marks the methods in which profiles show most of the time.</summary>
internal static class Hot
{
    /// <summary>
    /// <c>AggressiveOptimization</c>, which .NET Standard has no name for. A compiler that is starting up keeps meeting new code, and
    /// puts off optimizing any until that stops: for most builds, never.
    /// </summary>
    public const MethodImplOptions Path = (MethodImplOptions)512;
}
