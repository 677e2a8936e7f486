namespace VerifyAnalyzer.Prover;

/// <summary>
/// Marks the methods in which profiles show most of the time. Unmarked code runs unoptimized in a compiler, where even a
/// property is a call that must first be compiled; so the classes that inner loops work on have fields instead.
/// </summary>
internal static class Hot
{
    /// <summary>
    /// <c>AggressiveOptimization</c>, which .NET Standard has no name for. A compiler that is starting up keeps meeting new code, and
    /// puts off optimizing any until that stops: for most builds, never.
    /// </summary>
    public const MethodImplOptions Path = (MethodImplOptions)512;

    /// <summary>For a short method: optimized at once, and copied into its optimized callers.</summary>
    public const MethodImplOptions Inline = Path | MethodImplOptions.AggressiveInlining;

    /// <summary>For one with many callers: optimized at once, and only once. Each copy would lengthen the compiler's start.</summary>
    public const MethodImplOptions Shared = Path | MethodImplOptions.NoInlining;
}
