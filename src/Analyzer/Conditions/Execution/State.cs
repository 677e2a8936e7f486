using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Conditions.Execution;

/// <summary>All executions that reach one point. An empty slot is as it was on entry.</summary>
internal sealed class State(PathCondition path, Slots<Term> variables, Slots<HeapVersion> heap, Slots<Term>? carried)
{
    /// <summary>The last path before the executions ended, if they have.</summary>
    public PathCondition Path { get; set; } = path;

    public bool HasEnded { get; set; }

    public Slots<Term> Variables { get; set; } = variables;

    public Slots<HeapVersion> Heap { get; set; } = heap;

    /// <summary>Where loops are unrolled, the temporaries that outlive their loop and so differ from one exit to the next.</summary>
    public Slots<Term>? Carried { get; } = carried;

    public State Copy() => new(Path, Variables.Copy(), Heap.Copy(), Carried?.Copy());
}
