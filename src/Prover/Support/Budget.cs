namespace VerifyAnalyzer.Prover;

/// <summary>
/// Counts the work of a check, and ends it by exception when it is cancelled or has done too much.
/// Whatever was at work is then left half-updated, and must be thrown away.
/// </summary>
internal sealed class Budget
{
    private const int PollInterval = 2000;

    private CancellationToken _cancellation;
    private long _limit = long.MaxValue;
    private long _nextPoll;

    /// <summary>One step is about as much work as visiting one clause.</summary>
    public long Steps { get; private set; }

    public void Start(long limit, CancellationToken cancellation)
    {
        Steps = 0;
        _cancellation = cancellation;
        LimitTo(limit);
    }

    public void LimitTo(long limit)
    {
        _limit = limit;
        _nextPoll = 0;
    }

    [MethodImpl(Hot.Inline)]
    public void Spend(long steps)
    {
        Steps += steps;
        if (Steps > _nextPoll)
        {
            Poll();
        }
    }

    [MethodImpl(Hot.Shared)]
    private void Poll()
    {
        _cancellation.ThrowIfCancellationRequested();
        if (Steps > _limit)
        {
            throw new BudgetExhaustedException();
        }

        _nextPoll = Math.Min(_limit, Steps + PollInterval);
    }
}

/// <summary>Never leaves the prover: it becomes <see cref="Answer.Unknown"/>.</summary>
internal sealed class BudgetExhaustedException : Exception;
