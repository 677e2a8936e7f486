using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Conditions;
using VerifyAnalyzer.Analyzer.Facts;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Lowering;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Verification;

/// <summary>A private member runs only as its callers call it, so what it cannot prove alone may hold inside each of them.</summary>
internal sealed class CallerChains(FactFinder facts, LoweringRequest request, ProofOptions options)
{
    private const int MaxChainLength = 3;
    private const int MaxCallers = 8;
    private const int MaxAttempts = 16;

    // The compiler calls these without spelling their names.
    private static readonly string[] PatternNames =
    [
        "Add", "Count", "Current", "Deconstruct", "Dispose", "DisposeAsync", "GetAwaiter", "GetEnumerator", "GetAsyncEnumerator", "GetPinnableReference",
        "GetResult", "IsCompleted", "Length", "Main", "MoveNext", "MoveNextAsync", "PrintMembers", "Select", "SelectMany", "Slice", "Where",
    ];

    private readonly Code _code = facts.Code;
    private int _attempts;

    /// <summary>Whether only code in its own type, or its own member, can call it.</summary>
    public static bool IsPrivate(ISymbol member) => member is IMethodSymbol method
        && (method.MethodKind == MethodKind.LocalFunction || ((method.IsPrivate() || IsHiddenInItsType(method)) && method.Name is not ("Main" or WellKnownMemberNames.TopLevelStatementsEntryPointMethodName)));

    // A member of a private type is as private, unless an interface or a base class lets others reach it.
    private static bool IsHiddenInItsType(IMethodSymbol method)
    {
        IMethodSymbol first = method;
        while (first.OverriddenMethod is { } overridden)
        {
            first = overridden;
        }

        INamedTypeSymbol? type = first.ContainingType;
        while (type is { DeclaredAccessibility: not Accessibility.Private })
        {
            type = type.ContainingType;
        }

        return type is not null && !method.ContainingType.AllInterfaces.SelectMany(face => face.GetMembers())
            .Any(member => method.ContainingType.FindImplementationForInterfaceMember(member) is IMethodSymbol implementation && Dispatch.Overrides(method, implementation));
    }

    public void RemoveProved(List<Conjunct> open)
    {
        // These obligations speak of the member as a whole, and mean something else inside a caller.
        List<Conjunct> candidates = open.FindAll(claim => claim.Obligation.Kind is not (ObligationKind.ObjectInvariant or ObligationKind.Frame or ObligationKind.Termination or ObligationKind.Postcondition));
        List<Conjunct> proved = candidates.Count == 0 ? [] : ProvedInCallersOf(request.Member, [], candidates);
        open.RemoveAll(proved.Contains);
    }

    /// <summary>Chains of calls from a member that other types can call to the one under verification, shortest first.</summary>
    public IEnumerable<IReadOnlyList<Member>> FromOutside()
    {
        var pending = new Queue<Member[]>();
        pending.Enqueue([]);
        while (pending.Count > 0)
        {
            Member[] chain = pending.Dequeue();
            foreach ((Member caller, _) in CallersOf(chain.FirstOrDefault() ?? request.Member, chain) ?? [])
            {
                if (!IsPrivate(caller.Symbol))
                {
                    yield return [caller, .. chain];
                }
                else if (chain.Length + 1 < MaxChainLength)
                {
                    pending.Enqueue([caller, .. chain]);
                }
            }
        }
    }

    private List<Conjunct> ProvedInCallersOf(Member callee, Member[] chain, List<Conjunct> claims)
    {
        if (chain.Length == MaxChainLength || CallersOf(callee, chain) is not { Count: > 0 and <= MaxCallers } callers)
        {
            return [];
        }

        foreach ((Member caller, List<SyntaxNode> calls) in callers)
        {
            if (claims.Count == 0 || ++_attempts > MaxAttempts)
            {
                return [];
            }

            Member[] longer = [caller, .. chain];
            LoweredMember lowered;
            Dictionary<Claim, Cause> open;
            try
            {
                Attempt attempt = facts.Prove(request with { Callers = longer, OnlyClaims = [.. claims] }, options with { KeepsQueries = false });
                (lowered, open) = (attempt.Lowered, attempt.Proof.Open);
                if (!calls.TrueForAll(lowered.EnteredCalls.Contains))
                {
                    return [];
                }
            }
            catch (LimitException)
            {
                return [];
            }

            List<Conjunct> present = claims.FindAll(lowered.Claims.Contains), left = present.FindAll(open.ContainsKey);
            List<Conjunct> provedFurtherOut = left.Count == 0 ? [] : ProvedInCallersOf(caller, longer, left);
            claims = present.FindAll(claim => !open.ContainsKey(claim) || provedFurtherOut.Contains(claim));
        }

        return claims;
    }

    /// <summary>Every caller with its calls, or null if there may be others.</summary>
    private List<(Member Caller, List<SyntaxNode> Calls)>? CallersOf(Member callee, Member[] chain)
    {
        if (!IsPrivate(callee.Symbol) || callee is not { Symbol: IMethodSymbol method, Body: { } body } || !IsOnlyCalledByName(method))
        {
            return null;
        }

        ISymbol named = method.AssociatedSymbol ?? method;
        IEnumerable<SyntaxNode> names = method.MethodKind != MethodKind.LocalFunction ? _code.Mentions.Of(named)
            : body.Outermost.Syntax.DescendantNodes().OfType<SimpleNameSyntax>().Where(name => name.Identifier.ValueText == method.Name);
        var callers = new List<(Member Caller, List<SyntaxNode> Calls)>();
        foreach (SyntaxNode name in names)
        {
            SemanticModel model = _code.Source.ModelOf(name.SyntaxTree);
            SymbolInfo info = model.GetSymbolInfo(name, options.Cancellation);
            ISymbol? meant = (info.Symbol as IMethodSymbol)?.ReducedFrom ?? info.Symbol;
            if ((meant is not null && !IsSame(meant, named)) || name.Ancestors().Any(outer => outer is InvocationExpressionSyntax call && model.GetOperation(call, options.Cancellation) is INameOfOperation))
            {
                continue;
            }

            if (meant is null || _code.MemberAround(name, options.Cancellation) is not var (owner, ownerBody) || new Member(owner, ownerBody) is not { } caller
                || caller.Symbol.Same(request.Member.Symbol) || Array.Exists(chain, link => link.Symbol.Same(caller.Symbol)))
            {
                return null;
            }

            if (!callers.Exists(known => known.Caller.Symbol.Same(caller.Symbol)))
            {
                callers.Add((caller, []));
            }

            SyntaxNode use = Mentions.UseOf(name);
            callers.Find(known => known.Caller.Symbol.Same(caller.Symbol)).Calls.Add(use.Parent is InvocationExpressionSyntax invocation && named is IMethodSymbol ? invocation : use);
        }

        return callers;

        static bool IsSame(ISymbol a, ISymbol b) => a.OriginalDefinition.Same(b) || (a.OriginalDefinition as IMethodSymbol)?.PartialImplementationPart.Same(b) == true;
    }

    // An attribute may make a framework call it.
    private static bool IsOnlyCalledByName(IMethodSymbol method) =>
        method.MethodKind is MethodKind.Ordinary or MethodKind.LocalFunction or MethodKind.PropertyGet && method.AssociatedSymbol is not IPropertySymbol { IsIndexer: true }
        && !(method.IsVirtual || method.IsOverride) && (method.DeclaredAccessibility != Accessibility.Public || method.ContainingType.IsSealed || method.IsStatic)
        && !PatternNames.Contains((method.AssociatedSymbol ?? method).Name)
        && method.GetAttributes().All(attribute => attribute.AttributeClass?.ContainingNamespace.ToDisplayString() is { } space
            && (space is "VerifyAnalyzer.Contracts" or "System.Runtime.CompilerServices" || space.StartsWith("System.Diagnostics", StringComparison.Ordinal)));
}
