using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Conditions;
using VerifyAnalyzer.Analyzer.Conditions.Execution;
using VerifyAnalyzer.Analyzer.Lowering;
using VerifyAnalyzer.Analyzer.Reuse;
using VerifyAnalyzer.Analyzer.Summaries;
using VerifyAnalyzer.Analyzer.Verification;

namespace VerifyAnalyzer.Analyzer.Simplification;

/// <summary>Finds the conditions of a member that have a simpler equivalent.</summary>
internal sealed class CompilationSimplifier : IMemberPass<Suggestion>
{
    private readonly CompilationVerifier _verifier;
    private readonly Trust _trust;

    public CompilationSimplifier(Compilation compilation, AnalyzerConfigOptionsProvider options)
        : this(compilation, new FileSettings(compilation, options), null)
    {
    }

    public CompilationSimplifier(Compilation compilation, FileSettings settings, EditedSource? edited)
    {
        _verifier = new CompilationVerifier(compilation, settings, edited, doubtsEffects: true);
        _trust = new Trust(_verifier.Code, settings);
    }

    /// <summary>Receives what ended the work on a member. With no obligation at stake, the user is not told.</summary>
    public Action<Exception>? OnFault { get; init; }

    public Code Code => _verifier.Code;

    public List<Suggestion> Run(ISymbol symbol, IOperation? code, CancellationToken cancellation) => code is null ? [] : Simplify(symbol, code, cancellation);

    /// <summary>A method's body or a field's initializer, and the functions in it.</summary>
    public List<Suggestion> Simplify(ISymbol owner, IOperation root, CancellationToken cancellation)
    {
        var suggestions = new List<Suggestion>();
        if (!root.Descendants().Any(Sites.IsCondition) || new Body(root) is not { HasErrors: false } body || Sites.HoldsConditionalCode(body.Syntax))
        {
            return suggestions;
        }

        IEnumerable<Member> functions = root.Descendants().OfType<ILocalFunctionOperation>().Select(function => new Member(function.Symbol, new Body(function, body)));
        foreach (Member member in functions.Prepend(new Member(owner, body)))
        {
            try
            {
                suggestions.AddRange(Simplify(member, cancellation));
            }
            catch (Exception fault) when (fault is not (OperationCanceledException or StaleException))
            {
                OnFault?.Invoke(fault);
            }
        }

        // Asking the compiler for its errors is slow, so it waits for a suggestion.
        return suggestions.Count == 0 || _verifier.Code.Source.Compiles(root, cancellation) ? suggestions : [];
    }

    /// <summary>The operands of an assertion's condition that can neither write nor throw where it stands.</summary>
    public ulong HarmlessOperands(ISymbol owner, IOperation assertion, CancellationToken cancellation)
    {
        IOperation code = assertion;
        while (code is not ILocalFunctionOperation && code.Parent is not null)
        {
            code = code.Parent;
        }

        var doubt = new Doubt(method => _trust.Keeps(method, cancellation)) { ProbesConditions = true, Assertion = assertion };
        Inquiry inquiry = Inquire(new Member((code as ILocalFunctionOperation)?.Symbol ?? owner, new Body(code)), doubt, cancellation);
        if (inquiry.Observations is not [{ Site: Condition condition } at])
        {
            return 0;
        }

        Inquiry.Scene scene = inquiry.At(at);
        var whole = new Behaviour(scene.Terms, condition, new Candidate(condition.Root.Mask), scene.Values);
        return Operand.MaskOf(condition.Operands.Where(operand => scene.Ask(whole.WritesOrThrows(operand)) == Prover.Answer.Unsat));
    }

    private Inquiry Inquire(Member member, Doubt doubt, CancellationToken cancellation)
    {
        long budget = _verifier.Settings.Of(member.Body!.Root.Syntax.SyntaxTree).Budget;
        var inquiry = new Inquiry(_trust.Lower(member, doubt, cancellation).Procedure, new ProofOptions(budget, false, cancellation));
        for (bool hasMore = inquiry.Observations.Count > 0; hasMore;)
        {
            hasMore = inquiry.InferInvariants();
        }

        return inquiry;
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
        Inquiry inquiry = Inquire(member, doubt, cancellation);
        Inquiry? detailed = null;
        var found = new List<Suggestion>();
        foreach (IGrouping<IOperation, Observation> site in inquiry.Observations.GroupBy(observation => ((Condition)observation.Site).Operation))
        {
            // A constructor runs the initializers too, but they are members of their own.
            if (site.ToList() is [{ Site: Condition condition } at] && isWanted(site.Key) && member.Body!.Root.Syntax.Contains(site.Key.Syntax)
                && Search.Shortest(condition, inquiry.At(at), cancellation) is { } shortest && !inquiry.IsUnreachable(at))
            {
                // To name assignments gives fuller reasons but weaker proofs, so it serves only to explain.
                detailed ??= Inquire(member, doubt with { NamesAssignments = true }, cancellation);
                found.Add(new Suggestion(condition, shortest, Reasons.Of(detailed, condition, shortest) ?? Reasons.Of(inquiry, condition, shortest) ?? []));
            }
        }

        return found;
    }
}
