namespace VerifyAnalyzer.Prover.SmtLib.Commands;

/// <summary>What a <c>check-sat</c> found. It stands until the assertions change.</summary>
internal sealed record CheckResult(Answer Answer, IReadOnlyList<Assertion> Assumptions)
{
    public Model? Model { get; init; }

    /// <summary>Those assumptions that make the assertions unsatisfiable.</summary>
    public IReadOnlyList<Term> FailedAssumptions { get; init; } = [];

    public bool TimedOut { get; init; }

    public long Steps { get; init; }
}

/// <summary>Puts questions about the current assertions to the prover, within the limits of time and steps.</summary>
internal sealed class Checker(AssertionStack stack, InterpreterOptions options, ScriptOptions scriptOptions)
{
    public CheckResult Check(IReadOnlyList<Assertion> assumptions)
    {
        var result = WithinTime(cancellation =>
        {
            // An explanation starts from nothing, so that it leans on no lemma from an earlier check.
            var solver = options.Listener is null ? stack.Solver : Load(stack.NewSolver(options.Listener.Observe), stack.Assertions);
            var answer = solver.Check(Formulas(assumptions), scriptOptions.Budget, cancellation);
            return new CheckResult(answer, assumptions)
            {
                Model = answer == Answer.Sat ? solver.Model : null,
                FailedAssumptions = answer == Answer.Unsat && assumptions.Count > 0 ? [.. solver.UnsatCore] : [],
                TimedOut = answer == Answer.Unknown && cancellation.IsCancellationRequested,
                Steps = solver.Steps,
            };
        }) ?? new CheckResult(Answer.Unknown, assumptions) { TimedOut = true };
        options.Listener?.Finish(result.Answer);
        return result;
    }

    /// <summary>
    /// Named assertions and assumptions that are unsatisfiable with the unnamed assertions. Finding them takes a second
    /// check, so that the first can treat a named assertion like any other.
    /// </summary>
    public IEnumerable<Assertion> UnsatCore(CheckResult refutation)
    {
        Assertion[] named = [.. stack.Assertions.Where(static assertion => assertion.Name is not null), .. refutation.Assumptions];
        var core = WithinTime(cancellation =>
        {
            var solver = Load(stack.NewSolver(), stack.Assertions.Where(static assertion => assertion.Name is null));
            return solver.Check(Formulas(named), scriptOptions.Budget, cancellation) == Answer.Unsat ? solver.UnsatCore : null;
        });
        return Among(named, core ?? Formulas(named));
    }

    /// <summary>One assertion for each of the formulas, in the script's order.</summary>
    public static IEnumerable<Assertion> Among(IEnumerable<Assertion> assertions, IEnumerable<Term> formulas)
    {
        var wanted = new HashSet<Term>(formulas);
        return [.. assertions.Where(assertion => wanted.Remove(assertion.Formula))];
    }

    public Term Simplify(Term formula) =>
        WithinTime(cancellation => new Simplifier(stack.Solver).Simplify(formula, null, scriptOptions.Budget, cancellation).Formula) ?? formula;

    private static Term[] Formulas(IReadOnlyList<Assertion> assertions) => assertions.Count == 0 ? [] : [.. assertions.Select(static assertion => assertion.Formula)];

    private static Solver Load(Solver solver, IEnumerable<Assertion> assertions)
    {
        foreach (var assertion in assertions)
        {
            solver.Assert(assertion.Formula);
        }

        return solver;
    }

    private T? WithinTime<T>(Func<CancellationToken, T?> solve)
        where T : class
    {
        if (options.Timeout is not { } timeout)
        {
            return solve(CancellationToken.None);
        }

        using var timer = new CancellationTokenSource(timeout);
        try
        {
            return solve(timer.Token);
        }
        catch (OperationCanceledException)
        {
            stack.DiscardSolver();
            return null;
        }
    }
}
