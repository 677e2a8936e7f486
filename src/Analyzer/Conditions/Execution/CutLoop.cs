using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Conditions.Execution;

/// <summary>A loop, executed once from an arbitrary round.</summary>
/// <param name="Loop">Its blocks.</param>
/// <param name="Position">Terms whose symbols were all born before this keep their values throughout the loop.</param>
/// <param name="Invariant">An atom that is assumed at the head. It means nothing until inference attaches what it has proved.</param>
/// <param name="Assigned">The variables that it writes.</param>
/// <param name="Entry">The state on arrival.</param>
/// <param name="Head">The state at the start of the round.</param>
internal sealed record CutLoop(Loop Loop, int Position, Term Invariant, List<Variable> Assigned, State Entry, State Head)
{
    /// <summary>The state at the start of the next round; null if there never is one.</summary>
    public State? Back { get; set; }
}
