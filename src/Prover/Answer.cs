namespace VerifyAnalyzer.Prover;

/// <summary>The outcome of <see cref="Solver.Check"/>.</summary>
public enum Answer
{
    /// <summary>The formulas hold together in <see cref="Solver.Model"/>.</summary>
    Sat,

    /// <summary>The formulas cannot hold together.</summary>
    Unsat,

    /// <summary>The check ended undecided, as when its budget ran out.</summary>
    Unknown,
}
