namespace VerifyAnalyzer.Analyzer.Reuse;

/// <summary>The inputs that this thread reads while it works out one answer for a revision. A build has no readings.</summary>
internal sealed class Reading : IDisposable
{
    [ThreadStatic]
    private static Reading? t_current;

    private readonly Reading? _outer = t_current;
    private readonly HashSet<IInput> _seen = [];

    public Reading(Revision revision) => (Revision, t_current) = (revision, this);

    public static Reading? Current => t_current;

    /// <summary>The reading in progress, for code whose answers would be wrong without one.</summary>
    public static Reading Required => t_current ?? throw new InvalidOperationException("Code that outlives its compilation was read outside a revision.");

    public Revision Revision { get; }

    /// <summary>In the order of reading: a later one may make sense only while those before it are unchanged.</summary>
    public List<Read> Reads { get; } = [];

    public void Note(IInput input) => Note(input, input.VersionIn(Revision, CancellationToken.None));

    public void Note(IInput input, object? version)
    {
        if (_seen.Add(input))
        {
            Reads.Add(new Read(input, version));
        }
    }

    /// <summary>Takes over the reads of work that ended in an exception, or that ran on another thread.</summary>
    public void Include(Reading part) => part.Reads.ForEach(read => Note(read.Input, read.Version));

    public void Dispose() => t_current = _outer;

    internal sealed record Read(IInput Input, object? Version);
}
