using VerifyAnalyzer.Analyzer.Conditions.Encoding;
using VerifyAnalyzer.Analyzer.Conditions.Execution;
using VerifyAnalyzer.Analyzer.Conditions.Solving;
using VerifyAnalyzer.Analyzer.Inference;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Conditions;

/// <summary>Executes a procedure and answers questions about its probes. Checks are assumed like any other assumption.</summary>
internal sealed class Inquiry(Procedure procedure, ProofOptions options)
{
    private readonly ProofExecutor _execution = new(new Survey(procedure), new Meter(Verifier.MaxWork, options.Cancellation));
    private InvariantInference? _inference;

    public TermFactory Terms => _execution.Terms;

    /// <summary>In block order. A probe that is plainly never reached has none, and a site lowered twice has two.</summary>
    public IReadOnlyList<Observation> Observations => _execution.Observations;

    /// <summary>Proves more loop invariants for later questions. False once there is nothing more to try.</summary>
    public bool InferInvariants() => (_inference ??= new InvariantInference(_execution, options.Budget))
        .Strengthen(_execution.Observations.ConvertAll(observation => new Goal(observation.Path, observation.Values)));

    /// <summary>Whether a formula can hold at a probe, given the part of the path that bears on it. Only Unsat is certain.</summary>
    /// <param name="at">The probe.</param>
    /// <param name="formula">Made of the probe's values. True asks whether the probe can be reached.</param>
    /// <param name="reasons">For Unsat, the steps of the path that were needed; see <see cref="PathCondition.Origin"/>.</param>
    public Answer Ask(Observation at, Term formula, out List<PathCondition> reasons)
    {
        List<Term> path = at.Path.Conjuncts();
        var question = new Question(_execution, new Allowance(options.Budget));
        question.Assert(formula);
        Answer answer = question.Check(formula == Terms.True ? path : new Slice(_execution.Logic, [formula], path).Connected);
        reasons = answer == Answer.Unsat ? at.Path.Since(null).FindAll(step => question.Core.Contains(step.Conjunct)) : [];
        return answer;
    }
}
