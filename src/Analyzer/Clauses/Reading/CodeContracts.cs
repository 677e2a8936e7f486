using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Clauses.Binding;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Clauses.Reading;

/// <summary>Reads contracts that are written as calls of <c>System.Diagnostics.Contracts.Contract</c>.</summary>
internal sealed class CodeContracts(SourceBodies bodies, Purities purities)
{
    /// <summary>It holds the contracts of an interface or abstract class, and never runs.</summary>
    public static bool IsContractClass(INamedTypeSymbol? type) => type?.Carries(Names.ContractClassFor) == true;

    /// <summary>The method of a contract class that speaks for an abstract one.</summary>
    public static IMethodSymbol? HolderFor(IMethodSymbol method) => !method.IsAbstract ? null : method.ContainingType.GetAttributes()
        .Where(attribute => attribute.AttributeClass.HasFullName(Names.ContractClass))
        .SelectMany(attribute => attribute.ConstructorArguments is [{ Kind: TypedConstantKind.Type, Value: INamedTypeSymbol holder }] ? [holder] : Array.Empty<INamedTypeSymbol>())
        .SelectMany(holder => holder.OriginalDefinition.GetMembers().OfType<IMethodSymbol>())
        .FirstOrDefault(candidate => Lineage.Ancestors(candidate).Any(method.Same));

    /// <summary>Reads the contract calls at the top of a body, and the if-then-throw statements among them.</summary>
    /// <param name="method">The method that holds the code.</param>
    /// <param name="mayRequire">Whether every caller will be checked for its preconditions.</param>
    /// <param name="draft">Receives what is found.</param>
    /// <param name="cancellation">Ends the reading.</param>
    public void Read(IMethodSymbol method, bool mayRequire, Draft draft, CancellationToken cancellation)
    {
        SyntaxNode? declaration = bodies.DeclarationOf(method);
        IReadOnlyList<SyntaxNode> statements = Statements.Of(declaration);
        IMethodSymbol owner = method.PartialImplementationPart ?? method;
        var guards = new List<IfStatementSyntax>();
        bool isAtTop = true;
        bool takesGuards = mayRequire;
        foreach (SyntaxNode statement in statements)
        {
            string? name = Statements.CalledName(statement);
            if (name is "Requires" or "Ensures" or "EnsuresOnThrow" or "EndContractBlock" && ContractCall(statement, cancellation) is { } call)
            {
                takesGuards = takesGuards && (guards.Count == 0 || !Statements.StartsLate(method, declaration!)) && guards.TrueForAll(guard => TakeGuard(owner, guard, draft, cancellation));
                guards.Clear();
                draft.Statements.Add(statement);
                if (name == "Ensures" || (name == "Requires" && mayRequire))
                {
                    string? misplaced = isAtTop ? null : $"Contract.{name} must come before the member's other statements";
                    (name == "Ensures" ? draft.Ensures : draft.Requires).AddRange(ClausesOf(owner, call, condition => misplaced ?? Objection(owner, call, condition), draft.Errors));
                }
            }
            else if (statement is IfStatementSyntax { Else: null, Statement: ThrowStatementSyntax or BlockSyntax { Statements: [ThrowStatementSyntax] } } guard)
            {
                guards.Add(guard);
            }
            else if (statement is not (EmptyStatementSyntax or LocalFunctionStatementSyntax))
            {
                isAtTop &= name is "Assert" or "Assume" or "Decreases";
                takesGuards = false;
            }
        }
    }

    /// <summary>The calls of <c>Contract.Invariant</c> in a <c>[ContractInvariantMethod]</c>.</summary>
    public IEnumerable<(SyntaxNode Statement, IInvocationOperation Call)> InvariantCalls(IMethodSymbol method, CancellationToken cancellation) =>
        from statement in method.Carries(Names.InvariantMethod) ? Statements.Of(bodies.DeclarationOf(method)) : []
        let call = Statements.CalledName(statement) == "Invariant" ? ContractCall(statement, cancellation) : null
        where call is not null
        select (statement, call);

    /// <summary>None if there is an objection to the condition, or if it does not compile.</summary>
    public static List<Clause> ClausesOf(ISymbol owner, IInvocationOperation call, Func<IOperation, string?> objection, List<ClauseError> errors)
    {
        if (Statements.Argument(call, 0) is not { } condition || condition.DescendantsAndSelf().Any(part => part is IInvalidOperation || part.Type?.TypeKind == TypeKind.Error))
        {
            return [];
        }

        if (objection(condition) is { } message)
        {
            errors.Add(new ClauseError(condition.Syntax.GetLocation(), message));
            return [];
        }

        return Statements.Conjuncts(owner, condition, call.Syntax, ClauseOrigin.CodeContract);
    }

    private static string? Objection(IMethodSymbol owner, IInvocationOperation contract, IOperation condition)
    {
        bool isRequires = contract.TargetMethod.Name == "Requires";
        return condition.DescendantsAndSelf().Select(part => part switch
        {
            IAssignmentOperation { Parent: not IObjectOrCollectionInitializerOperation } or IIncrementOrDecrementOperation => "A contract cannot assign",
            IInvocationOperation { TargetMethod: { Name: "Result" or "OldValue" or "ValueAtReturn" } method } when method.ContainingType.HasFullName(Names.Contract) =>
                isRequires ? $"Contract.{method.Name} can stand only in Contract.Ensures"
                : method.Name == "Result" && owner.ReturnsVoid ? "This member returns no value, so it has no Contract.Result"
                : null,
            IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance } when isRequires && owner.MethodKind == MethodKind.Constructor =>
                "A constructor's Contract.Requires cannot read the object, which has no value on entry",
            _ => null,
        }).FirstOrDefault(message => message is not null);
    }

    private IInvocationOperation? ContractCall(SyntaxNode statement, CancellationToken cancellation) =>
        Statements.CallOf(statement, bodies, cancellation) is { } call && call.TargetMethod.ContainingType.HasFullName(Names.Contract) ? call : null;

    /// <summary>A guard that cannot be a precondition stays ordinary code.</summary>
    private bool TakeGuard(IMethodSymbol owner, IfStatementSyntax guard, Draft draft, CancellationToken cancellation)
    {
        if (bodies.OperationOf(guard, cancellation) is not IConditionalOperation { Condition: var condition }
            || (new ReadScan(condition) is var scan && !purities.HasNoEffects(scan, cancellation)) || !Prologue.LeavesAlone(owner, scan, bodies))
        {
            return false;
        }

        string text = $"!({guard.Condition})";
        var whole = new WrittenClause(text, guard.GetLocation(), ClauseOrigin.CodeContract);
        draft.Requires.Add(new Clause(owner, text, guard.Condition.GetLocation(), whole) { Operation = condition, IsNegated = true, Wraps = true });
        draft.Statements.Add(guard);
        return true;
    }
}
