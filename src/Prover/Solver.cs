#pragma warning disable CA1822, IDE0060
namespace VerifyAnalyzer.Prover;

/// <summary>Decides whether formulas can hold together.</summary>
public sealed class Solver
{
    private readonly TermFactory _terms;

    public Solver(TermFactory terms, SolverOptions? options = null) => _terms = terms;

    public Model Model => throw new InvalidOperationException("The last check did not answer Sat.");

    public IReadOnlyList<Term> UnsatCore => throw new InvalidOperationException("The last check did not answer Unsat.");

    public long Steps => 0;

    public void Assert(Term formula) => _terms.Require(formula, _terms.BoolSort, "assert");

    public void Push()
    {
    }

    public void Pop()
    {
    }

    public Answer Check(IReadOnlyList<Term>? assumptions = null, long budget = long.MaxValue, CancellationToken cancellation = default) => Answer.Unknown;
}
