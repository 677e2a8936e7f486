using VerifyAnalyzer.Analyzer.Conditions.Execution;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Conditions.Solving;

/// <summary>
/// One solver for neighbouring checks, kept as long as each has all the premises of the one before. Most of an easy query's cost
/// is in telling the solver its premises. Quantifiers and inexact arithmetic are rationed for each question, so they get a new one.
/// </summary>
internal sealed class RunningQuestion(Executor execution)
{
    private const long EasySteps = 60_000;

    private readonly Allowance _allowance = new(0);
    private readonly HashSet<Term> _premises = [];
    private Question? _question;
    private bool _isUseless = execution.Checks.Count <= 2;

    public bool KeepsAssertions { get; init; }

    /// <summary>To be called when terms have gained facts.</summary>
    public void Forget() => _question = null;

    /// <summary>Whether some conditions can hold beside some premises. The assertions are all that the solver was told, if they are kept.</summary>
    public Answer Ask(List<Term> premises, List<Term> conditions, Allowance allowance, out IReadOnlyList<Term> assertions)
    {
        if (!_isUseless && AskAgain(premises, conditions, allowance) is var easy and not Answer.Unknown)
        {
            assertions = KeepsAssertions ? [.. conditions, .. _question!.Assertions] : [];
            return easy;
        }

        _isUseless = true;
        var question = new Question(execution, allowance);
        conditions.ForEach(question.Assert);
        premises.ForEach(question.Assert);
        assertions = question.Assertions;
        return question.Check();
    }

    private Answer AskAgain(List<Term> premises, List<Term> conditions, Allowance allowance)
    {
        if (_question is null || !_premises.IsSubsetOf(premises))
        {
            _question = new Question(execution, _allowance);
            _premises.Clear();
        }

        foreach (Term premise in premises)
        {
            if (_premises.Add(premise))
            {
                _question.Assert(premise);
            }
        }

        conditions.ForEach(_question.Include);
        long steps = _allowance.Steps = Math.Min(EasySteps, allowance.Steps / 2);
        Answer answer = _question.IsExact ? _question.Check(conditions) : Answer.Unknown;
        allowance.Steps -= steps - _allowance.Steps;
        return answer;
    }
}
