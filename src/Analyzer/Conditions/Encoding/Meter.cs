using VerifyAnalyzer.Analyzer.Ir;

namespace VerifyAnalyzer.Analyzer.Conditions.Encoding;

/// <summary>Counts the work done outside the prover, and ends it at a limit or on cancellation.</summary>
internal sealed class Meter(long limit, CancellationToken cancellation)
{
    public long Used { get; private set; }

    /// <summary>The prover's steps, which have limits of their own.</summary>
    public long Steps { get; set; }

    public CancellationToken Cancellation => cancellation;

    [MethodImpl(Hot.Path)]
    public void Tick(int amount = 1)
    {
        cancellation.ThrowIfCancellationRequested();
        Used += amount;
        if (Used > limit)
        {
            throw new LimitException("its verification conditions are too large");
        }
    }
}
