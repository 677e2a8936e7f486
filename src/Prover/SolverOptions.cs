namespace VerifyAnalyzer.Prover;

/// <summary>Settings that hold for a solver's lifetime.</summary>
public sealed class SolverOptions
{
    /// <summary>How the theories agree on shared variables. The default is the fastest.</summary>
    public CombinationMethod Combination { get; set; }

    /// <summary>Receives each event of each check, in order. The input is then solved as written, with no preprocessing.</summary>
    internal Action<RunEvent>? Observer { get; set; }

    /// <summary>Treats every problem as a hard one. Tests use it, as small problems would never reach that code.</summary>
    internal bool PreprocessesAtOnce { get; set; }

    internal SolverOptions Copy() => (SolverOptions)MemberwiseClone();
}
