using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Conditions;
using VerifyAnalyzer.Analyzer.Conditions.Execution;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Lowering;
using VerifyAnalyzer.Analyzer.Summaries;
using VerifyAnalyzer.Analyzer.Verification;

namespace VerifyAnalyzer.Analyzer.Simplification;

/// <summary>Finds the conditions of a member that have a simpler equivalent.</summary>
internal sealed class CompilationSimplifier
{
    /// <summary>Every condition is tried, not only those that the user asked about, so each gets this share of an obligation's budget.</summary>
    private const int BudgetShare = 10;

    private readonly CompilationVerifier _verifier;
    private readonly Trust _trust;

    public CompilationSimplifier(Compilation compilation, AnalyzerConfigOptionsProvider options)
    {
        _verifier = new CompilationVerifier(compilation, options);
        _trust = new Trust(_verifier.Code, _verifier.SettingsOf);
    }

    /// <summary>Receives what ended the work on a member. With no obligation at stake, the user is not told.</summary>
    public Action<Exception>? OnFault { get; init; }

    /// <summary>A method's body or a field's initializer, and the functions in it.</summary>
    public List<Suggestion> Simplify(ISymbol owner, IOperation root, CancellationToken cancellation)
    {
        var suggestions = new List<Suggestion>();
        if (!root.Descendants().Any(Sites.IsCondition) || Sites.HoldsConditionalCode(root.Syntax) || new Body(root) is not { HasErrors: false } body)
        {
            return suggestions;
        }

        IEnumerable<Member> functions = root.Descendants().OfType<ILocalFunctionOperation>().Select(function => new Member(function.Symbol, new Body(function)));
        foreach (Member member in functions.Prepend(new Member(owner, body)))
        {
            try
            {
                suggestions.AddRange(Simplify(member, cancellation));
            }
            catch (Exception fault) when (fault is not OperationCanceledException)
            {
                OnFault?.Invoke(fault);
            }
        }

        // Some errors leave no trace in the operations. Asking the compiler is slow, so it waits for a suggestion.
        return suggestions.Count > 0 && root.SemanticModel!.GetDiagnostics(root.Syntax.Span, cancellation).Any(found => found.DefaultSeverity == DiagnosticSeverity.Error) ? [] : suggestions;
    }

    private List<Suggestion> Simplify(Member member, CancellationToken cancellation)
    {
        Func<IMethodSymbol, bool> trusts = method => _trust.Keeps(method, cancellation);
        bool hasInvariants = member.Body!.Root.Descendants().Any(part => part is IInvocationOperation { TargetMethod: { Name: "Invariant" } method } && Lowerer.IsProof(method));
        var doubt = new Doubt(trusts) { ProbesConditions = true, TrustsLoopInvariants = hasInvariants && _trust.Proves(member, trusts, cancellation) };
        List<Suggestion> found = Suggest(member, doubt, _ => true, cancellation);

        // A guard is there for the day when a contract is broken, so it is judged with no contract at all.
        HashSet<IOperation> guards = [.. found.Select(suggestion => suggestion.Condition.Operation).Where(condition => Sites.IsGuard(condition, _verifier.Code, cancellation))];
        if (found.RemoveAll(suggestion => guards.Contains(suggestion.Condition.Operation)) > 0)
        {
            found.AddRange(Suggest(member, new Doubt(_ => false) { ProbesConditions = true, DoubtsPreconditions = true }, guards.Contains, cancellation));
        }

        return found;
    }

    private List<Suggestion> Suggest(Member member, Doubt doubt, Func<IOperation, bool> isWanted, CancellationToken cancellation)
    {
        SyntaxNode code = member.Body!.Root.Syntax;
        Procedure procedure = _trust.Lower(member, doubt, cancellation).Procedure;
        var inquiry = new Inquiry(procedure, new ProofOptions(Math.Max(1, _verifier.SettingsOf(code.SyntaxTree).Budget / BudgetShare), false, cancellation));
        for (bool hasMore = inquiry.Observations.Count > 0; hasMore;)
        {
            hasMore = inquiry.InferInvariants();
        }

        var found = new List<Suggestion>();
        foreach (IGrouping<IOperation, Observation> site in inquiry.Observations.GroupBy(observation => ((Condition)observation.Site).Operation))
        {
            // A constructor runs the initializers too, but they are members of their own.
            if (site.ToList() is not [{ Site: Condition condition } at] || !isWanted(site.Key) || !code.Contains(site.Key.Syntax))
            {
                continue;
            }

            Inquiry.Scene scene = inquiry.At(at);
            if (Search.Shortest(condition, scene, cancellation) is { } shortest && !inquiry.IsUnreachable(at))
            {
                found.Add(new Suggestion(condition, shortest, Reasons.Of(scene.Refute(Search.Difference(condition, shortest, scene)) ?? [], procedure)));
            }
        }

        return found;
    }
}
