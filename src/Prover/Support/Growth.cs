namespace VerifyAnalyzer.Prover;

internal static class Growth
{
    /// <summary>The next size for storage that is full. Most problems are small, and should not copy theirs often.</summary>
    public static int After(int size) => size == 0 ? 16 : size < 1024 ? 4 * size : 2 * size;
}
