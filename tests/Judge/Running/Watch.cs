namespace VerifyAnalyzer.Judge.Running;

/// <summary>What happened in one run of a subject.</summary>
internal sealed class Run(int fuel)
{
    public int Fuel { get; set; } = fuel;

    /// <summary>The site of the first obligation that failed. What follows it does not count.</summary>
    public int? Failed { get; set; }

    /// <summary>Why the rest of the run shows nothing: it broke a precondition, met an undefined clause or went on too long.</summary>
    public string? Abandoned { get; set; }

    public bool IsOver => Failed is not null || Abandoned is not null;

    /// <summary>The site of the clause being evaluated. It stays set if that throws.</summary>
    public int? Clause { get; set; }

    public int? Call { get; set; }

    public List<(int Probe, object?[] Values)> Seen { get; } = [];

    public HashSet<int> Reached { get; } = [];

    /// <summary>Results and exceptions, in order.</summary>
    public List<string> Outcomes { get; } = [];

    public Inputs Inputs { get; init; }

    /// <summary>Sites that the compiler drops and whose failure does not end the run.</summary>
    public Predicate<int> Overlooks { get; init; } = _ => false;
}

/// <summary>What instrumented code calls. A subject may catch the exception that ends its run, so the record is closed first.</summary>
internal static class Watch
{
    [field: ThreadStatic]
    public static Run Current { get; set; }

    public static bool See(int probe, params object?[] values)
    {
        if (!Current.IsOver)
        {
            Current.Seen.Add((probe, values));
        }

        return true;
    }

    public static bool Check(int site, bool holds)
    {
        NoteUndefinedClause();
        if (!Current.IsOver)
        {
            Current.Reached.Add(site);
            Current.Failed = holds ? null : site;
        }

        return Proceed();
    }

    /// <summary>Comes before a condition that the real program does not evaluate, and whose exception it would therefore not see.</summary>
    /// <returns>Whether to skip it.</returns>
    public static bool Begin(int site)
    {
        NoteUndefinedClause();
        Proceed();
        Current.Clause = site;
        return Current.Overlooks(site);
    }

    public static bool End(int site, bool holds)
    {
        Current.Clause = null;
        return Check(site, holds);
    }

    /// <summary>The site of the call whose precondition is next.</summary>
    public static int Caller => Current.Call ?? -1;

    public static T Calling<T>(T lastArgument, int site)
    {
        Current.Call = site;
        return lastArgument;
    }

    /// <summary>With no call site it is the judge that called, with inputs that are not allowed.</summary>
    public static void Requires(bool holds)
    {
        Current.Clause = null;
        if (Current.Call is { } site)
        {
            Check(site, holds);
        }
        else if (!holds)
        {
            Abandon("the inputs break the precondition");
            Proceed();
        }
    }

    public static T Leaving<T>(T result, out int exit, int site)
    {
        exit = site;
        return result;
    }

    public static bool Tick()
    {
        if (--Current.Fuel < 0)
        {
            Abandon("it runs too long");
        }

        return Proceed();
    }

    public static void NoteUndefinedClause()
    {
        if (Current.Clause is not null)
        {
            Abandon("a clause is undefined");
        }
    }

    private static void Abandon(string reason) => Current.Abandoned ??= Current.Failed is null ? reason : null;

    private static bool Proceed() => Current.IsOver ? throw new OperationCanceledException() : true;
}
