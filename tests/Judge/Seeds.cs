namespace VerifyAnalyzer.Judge;

internal static class Seeds
{
    /// <summary>The first draws of <see cref="Random"/> are linear in its seed, so neighbouring seeds must be scattered first.</summary>
    public static Random RandomOf(params ReadOnlySpan<int> parts)
    {
        ulong hash = 0;
        foreach (int part in parts)
        {
            hash = (hash + (uint)part + 1) * 0x9E3779B97F4A7C15;
            hash = (hash ^ (hash >> 31)) * 0xD6E8FEB86659FD93;
            hash ^= hash >> 32;
        }

        return new Random((int)(hash >> 33));
    }
}
