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
    /// <summary>Every condition is probed, not only those that the user asked about, so each gets this share of an obligation's budget.</summary>
    private const int BudgetShare = 10;

    /// <summary>Past this depth a probe sees only the first and the latest steps of its path, or a long member would take quadratic time.</summary>
    private const int MaxDepth = 300;
    private const int LatestSteps = 60;

    /// <summary>Each loop draws its guesses from all the others' comparisons too.</summary>
    private const int MaxLoops = 100;

    private readonly ProofExecutor _execution = new(new Survey(procedure), new Meter(Verifier.MaxWork, options.Cancellation));
    private InvariantInference? _inference;

    public Procedure Procedure => _execution.Survey.Procedure;

    public TermFactory Terms => _execution.Terms;

    /// <summary>In block order. A probe that is plainly never reached has none, and a site lowered twice has two.</summary>
    public IReadOnlyList<Observation> Observations => _execution.Observations;

    /// <summary>Proves more loop invariants for later questions. False once there is nothing more to try.</summary>
    public bool InferInvariants() => _execution.Loops.Count is > 0 and <= MaxLoops && (_inference ??= new InvariantInference(_execution, options.Budget))
        .Strengthen(_execution.Observations.ConvertAll(observation => new Goal(observation.Path, observation.Values)));

    public bool IsUnreachable(Observation at) => new Question(_execution, new Allowance(options.Budget / BudgetShare)).Check(at.Path.Conjuncts()) == Answer.Unsat;

    public Scene At(Observation at) => new(_execution, at, new Allowance(options.Budget / BudgetShare));

    /// <summary>Questions about the values of one probe, given the part of the path that bears on them. They share a solver and a budget.</summary>
    internal sealed class Scene
    {
        private readonly ProofExecutor _execution;
        private readonly Observation _at;
        private readonly Allowance _allowance;
        private readonly Question _question;
        private readonly List<Term> _path;

        public Scene(ProofExecutor execution, Observation at, Allowance allowance)
        {
            (_execution, _at, _allowance) = (execution, at, allowance);
            _question = new Question(execution, allowance);
            _path = new Slice(execution.Logic, at.Values, at.Path.Depth > MaxDepth ? at.Path.FirstAndLatest(LatestSteps) : at.Path.Conjuncts()).Connected;
            foreach (Term value in at.Values)
            {
                _question.Include(value);
                _question.Include(Terms.Not(value));
            }
        }

        public TermFactory Terms => _execution.Terms;

        public Term[] Values => _at.Values;

        /// <summary>Whether a formula over the values can hold. Only Unsat is certain.</summary>
        public Answer Ask(Term formula) => formula == Terms.False ? Answer.Unsat : _question.Check([.. _path, formula]);

        /// <summary>The values in the model of the last question, which was Sat.</summary>
        public Term[] Sample() => Array.ConvertAll(Values, _question.Model.Evaluate);

        /// <summary>The formula without the parts that the path and the given facts make redundant.</summary>
        public Term Simplify(Term formula, IEnumerable<Term> facts)
        {
            _path.ForEach(_question.Include);
            var solver = new Solver(Terms);
            _question.Assertions.ForEach(solver.Assert);
            return new Simplifier(solver).Simplify(formula, [.. _path, .. facts], _allowance.Steps / 2, _execution.Logic.Meter.Cancellation).Formula;
        }

        /// <summary>Steps of the path that refute a formula, none of them needless and the latest preferred; null if it is not refuted.</summary>
        public List<PathCondition>? Refute(Term formula)
        {
            if (_question.Check([formula, .. Enumerable.Reverse(_path)]) != Answer.Unsat)
            {
                return null;
            }

            List<Term> needed = _path.FindAll(_question.Core.Contains);
            foreach (Term step in needed.ToList())
            {
                if (_question.Check([formula, .. needed.Where(other => other != step)]) == Answer.Unsat)
                {
                    needed.Remove(step);
                }
            }

            return _at.Path.Since(null).FindAll(step => needed.Contains(step.Conjunct));
        }
    }
}
