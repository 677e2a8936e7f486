using System.Collections;
using System.Reflection;

namespace VerifyAnalyzer.Judge.Running;

/// <summary>Runs a compiled subject. Trial n has the same inputs every time, so what a probe saw happens again under judgement.</summary>
internal static class Trials
{
    /// <summary>The parameter <c>pick</c> enables some assertions and not others, so that one that fails does not hide the rest.</summary>
    public const int Picks = 4;

    public const int Few = 24;
    public const int Many = 64;

    private const int TrialFuel = 200;
    private const int ReplayFuel = 1_000_000;

    public static IEnumerable<Run> Run(Type subject, int count)
    {
        MethodInfo[] drivers = [.. subject.GetMethods().Where(method => method.Name.StartsWith("Drive", StringComparison.Ordinal)).OrderBy(method => method.Name, StringComparer.Ordinal)];
        int picks = subject.GetMethods().Any(method => method.GetParameters().Any(parameter => parameter.Name == "pick")) ? Picks : 1;
        for (int trial = 0; trial < count; trial++)
        {
            for (int pick = 0; pick < picks; pick++)
            {
                // Every third trial makes several calls, each in the state that the last one left.
                MethodInfo[] calls = [.. Enumerable.Range(0, drivers.Length == 0 ? 0 : trial % 3 == 2 ? 2 + (trial % 4) : 1).Select(call => drivers[(trial + call) % 5 < 2 ? 0 : ^1])];
                yield return Execute(subject, new Run(TrialFuel) { Inputs = new Inputs(subject, trial, pick) }, calls);
            }
        }
    }

    /// <summary>What the counterexample does not name is arbitrary.</summary>
    public static Run Replay(Type subject, int index, Predicate<int> overlooks) =>
        Execute(subject, new Run(ReplayFuel) { Inputs = new Inputs(subject, index, 0) { Disturbs = false }, Overlooks = overlooks }, [subject.GetMethod($"Replay{index}")]);

    private static Run Execute(Type subject, Run run, MethodInfo[] calls)
    {
        Watch.Current = run;
        object self = run.Inputs.Create(subject);
        foreach (MethodInfo call in calls.TakeWhile(_ => !run.IsOver))
        {
            run.Call = null;
            try
            {
                Finish(call.CreateDelegate<Func<object, object>>(self)(run.Inputs), run);
            }
            catch (Exception thrown)
            {
                run.Outcomes.Add(thrown.GetType().Name);
            }

            Watch.NoteUndefinedClause();
        }

        return run;
    }

    private static void Finish(object? result, Run run)
    {
        if (result is IEnumerable sequence)
        {
            foreach (object item in sequence)
            {
                run.Outcomes.Add($"{item}");
                run.Inputs.Disturb();
            }
        }
        else
        {
            run.Outcomes.Add($"{(result is Task<int> task ? task.GetAwaiter().GetResult() : result)}");
        }
    }
}
