using System.Runtime.ExceptionServices;
using VerifyAnalyzer.Analyzer.Reuse;

namespace VerifyAnalyzer.Analyzer.Verification;

/// <summary>Keeps a verdict from depending on how much stack the host's thread has.</summary>
internal static class Stacks
{
    private const int Large = 32 << 20;

    /// <summary>Does some work, and if that runs short of stack, does it again on a thread that has enough for the deepest member.</summary>
    public static T WithEnough<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InsufficientExecutionStackException)
        {
            // A handler runs on top of the frames that threw.
        }

        T result = default!;
        Reading? caller = Reading.Current;
        ExceptionDispatchInfo? fault = null;
        var thread = new Thread(Work, Large) { IsBackground = true };
        thread.Start();
        thread.Join();
        fault?.Throw();
        return result;

        void Work()
        {
            using Reading? reading = caller is null ? null : new Reading(caller.Revision);
            try
            {
                result = work();
            }
            catch (Exception thrown)
            {
                fault = ExceptionDispatchInfo.Capture(thrown);
            }

            caller?.Include(reading!);
        }
    }
}
