using System.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace Cases.Regressions.CompletedTasks;

public static class Tasks
{
    [Ensures("result >= 0")]
    public static Task<int> Clamp(int x) => Task.FromResult(x < 0 ? 0 : x);

    [Ensures("result >= 0")]
    public static ValueTask<int> ClampValue(int x) => new(x < 0 ? 0 : x);

    [Ensures("result >= 0")]
    public static Task<int> Forward(int x) => Clamp(x);

    [Ensures("result >= 0")]
    public static Task<int> Unclamped(int x) => Task.FromResult(x); // expect: VA0003
}
