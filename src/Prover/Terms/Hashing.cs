namespace VerifyAnalyzer.Prover;

/// <summary>A hash that is the same in every process, and whose low bits can index a table.</summary>
internal static class Hashing
{
    [MethodImpl(Hot.Path)]
    public static int Combine(int hash, int value)
    {
        var mixed = ((uint)hash * 0x01000193 + (uint)value) * 0x9E3779B1;
        return (int)(mixed ^ (mixed >> 15));
    }
}
