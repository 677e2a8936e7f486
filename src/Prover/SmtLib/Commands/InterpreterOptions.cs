namespace VerifyAnalyzer.Prover.SmtLib.Commands;

/// <summary>What the caller, rather than the script, decides.</summary>
internal sealed class InterpreterOptions
{
    public CombinationMethod Combination { get; init; }

    /// <summary>The time allowed for each command that solves.</summary>
    public TimeSpan? Timeout { get; init; }

    /// <summary>Receives the run of each <c>check-sat</c>, before its answer is printed.</summary>
    public IRunListener? Listener { get; init; }

    /// <summary>
    /// Whether to go on after a command that was refused. That suits a person at a terminal; in a script the later answers
    /// would be about other formulas than its author's.
    /// </summary>
    public bool ContinuesAfterErrors { get; init; }
}

internal interface IRunListener
{
    void Observe(RunEvent step);

    /// <summary>Ends the run that the events since the last call belong to.</summary>
    void Finish(Answer answer);
}
