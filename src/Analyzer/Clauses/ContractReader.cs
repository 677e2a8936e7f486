using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using VerifyAnalyzer.Analyzer.Clauses.Binding;
using VerifyAnalyzer.Analyzer.Clauses.Reading;
using VerifyAnalyzer.Analyzer.Library;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Clauses;

/// <summary>
/// The contracts that one compilation can see. It is thread-safe and lazy, and no answer depends on the order of the questions.
/// A clause that is at fault is left out of every answer but <see cref="ErrorsOf"/>.
/// </summary>
internal sealed class ContractReader
{
    private readonly Compilation _compilation;
    private readonly SourceBodies _bodies;
    private readonly Assertions _assertions;
    private readonly StringClauses _strings;
    private readonly MemberReader _members;
    private readonly TypeReader _types;

    public ContractReader(Compilation compilation, SourceBodies bodies, LibraryTable library, IReadOnlyCollection<string> assertMethods)
    {
        _compilation = compilation;
        _bodies = bodies;
        _assertions = new Assertions(assertMethods);
        var purities = new Purities(bodies, library, _assertions);
        var codeContracts = new CodeContracts(bodies, purities);
        _strings = new StringClauses(compilation, bodies, purities);
        _members = new MemberReader(compilation, _strings, codeContracts, new OpeningAssertions(compilation, bodies, purities, _assertions));
        _types = new TypeReader(compilation, bodies, purities, _strings, codeContracts);
    }

    /// <summary>The contract of the method's definition.</summary>
    public MemberContract Of(IMethodSymbol method, CancellationToken cancellation) => _members.Of(method, cancellation).Contract;

    /// <summary>Those of the type's definition and of its base types.</summary>
    public ImmutableArray<Clause> InvariantsOf(INamedTypeSymbol type, CancellationToken cancellation) => _types.Of(type, cancellation).Invariants;

    /// <summary>
    /// The faults in the contract of a method, accessor, local function, property or type of this compilation. Each fault belongs to one
    /// symbol: a property has those of its own attributes, and each part of a partial method has those written in it.
    /// </summary>
    public ImmutableArray<ClauseError> ErrorsOf(ISymbol symbol, CancellationToken cancellation)
    {
        IEnumerable<ClauseError> errors = symbol switch
        {
            _ when _strings.IsCompiled(symbol) => [],
            IMethodSymbol method => _members.Of(method, cancellation).Errors.Where(error => !IsOnProperty(error, method.AssociatedSymbol) && IsInPart(error, method)),
            IPropertySymbol { SetMethod: null, GetMethod: { } getter } => _members.Of(getter, cancellation).Errors.Where(error => IsOnProperty(error, symbol)),
            IPropertySymbol => new[] { Names.Requires, Names.Ensures, Names.Modifies }
                .SelectMany(name => WrittenAttribute.On(symbol, name, _compilation, cancellation))
                .Select(attribute => new ClauseError(attribute.Texts.FirstOrDefault()?.Location ?? attribute.Location, "This property has a setter, so put the clause on its get or set accessor")),
            INamedTypeSymbol type => _types.Of(type, cancellation).Errors.Concat(BorrowingErrors(type, cancellation)).Concat(ReimplementationErrors(type, cancellation)),
            _ => [],
        };
        return errors.Where(error => error.Location.IsInSource).Distinct().ToImmutableArray();
    }

    /// <summary>Binds the string argument of <c>Proof.Assert</c>, <c>Assume</c> or <c>Invariant</c>.</summary>
    public (ImmutableArray<Clause> Clauses, ImmutableArray<ClauseError> Errors) BindProofClause(IOperation argument, CancellationToken cancellation)
    {
        SyntaxNode syntax = argument.Syntax;
        SemanticModel model = argument.SemanticModel ?? _bodies.ModelOf(syntax);
        if (argument.ConstantValue.Value is not string text || model.GetEnclosingSymbol(syntax.SpanStart, cancellation) is not { ContainingType: not null } owner)
        {
            return (ImmutableArray<Clause>.Empty, ImmutableArray.Create(new ClauseError(syntax.GetLocation(), "A clause must be a constant string")));
        }

        var errors = new List<ClauseError>();
        ClauseScope scope = _strings.ScopeOf(ClauseKind.Proof, owner, cancellation) with { Site = (model, syntax.SpanStart) };
        Location call = (syntax.Parent?.FirstAncestorOrSelf<InvocationExpressionSyntax>() ?? syntax).GetLocation();
        return (_strings.Bind(scope, new ClauseText(text, syntax), call, errors), errors.ToImmutableArray());
    }

    /// <summary>What a call of the method claims, if it is an assertion other than those of <c>Proof</c>.</summary>
    public Assertion? AssertionOf(IMethodSymbol method) => _assertions.Of(method);

    /// <summary>Whether <c>[Verified]</c> is on the symbol, on its property or on anything around it.</summary>
    public bool IsVerified(ISymbol symbol) => _compilation.Assembly.Carries(Names.Verified) || symbol.SelfAndContainers()
        .Any(link => link.Carries(Names.Verified) || ((link as IMethodSymbol)?.AssociatedSymbol ?? (link as IFieldSymbol)?.AssociatedSymbol)?.Carries(Names.Verified) == true);

    private static bool Holds(SyntaxReference? syntax, ClauseError error) =>
        syntax is not null && syntax.SyntaxTree == error.Location.SourceTree && syntax.Span.Contains(error.Location.SourceSpan);

    private static bool IsOnProperty(ClauseError error, ISymbol? property) =>
        property is not null && property.GetAttributes().Any(attribute => Holds(attribute.ApplicationSyntaxReference, error));

    private static bool IsInPart(ClauseError error, IMethodSymbol method) =>
        (method.PartialDefinitionPart ?? method.PartialImplementationPart) is not { } other || !other.DeclaringSyntaxReferences.Any(part => Holds(part, error));

    // A base class has met an interface's clause with its own implementations of the members that the clause calls.
    private IEnumerable<ClauseError> ReimplementationErrors(INamedTypeSymbol type, CancellationToken cancellation) =>
        from pair in Lineage.Inherited(type)
        let contract = Of(pair.Member, cancellation)
        from call in contract.Requires.Concat(contract.Ensures).SelectMany(clause => ClauseNodes.All(clause.Node)).OfType<CallNode>()
        where call is { Receiver: ThisNode, Method.ContainingType.TypeKind: TypeKind.Interface }
        let holder = pair.Implementation.ContainingType
        from called in holder.AllInterfaces.SelectMany(face => face.GetMembers(call.Method.Name)).OfType<IMethodSymbol>()
        where called.OriginalDefinition.Same(call.Method.OriginalDefinition) && !Lineage.IsImplementedBy(holder, called, type.FindImplementationForInterfaceMember(called) as IMethodSymbol)
        select new ClauseError(
            type.Locations[0],
            $"The contract of '{Inheritance.NameOf(pair.Member)}' names '{Inheritance.NameOf(called)}', which '{type.Name}' implements anew; implement both in '{type.Name}'");

    private IEnumerable<ClauseError> BorrowingErrors(INamedTypeSymbol type, CancellationToken cancellation) =>
        from pair in Lineage.Borrowed(type)
        let mismatch = Inheritance.Mismatch(Of(pair.Member, cancellation), Of(pair.Implementation, cancellation))
        where mismatch is not null
        select new ClauseError(
            type.Locations[0],
            $"The inherited '{Inheritance.NameOf(pair.Implementation)}' cannot implement '{Inheritance.NameOf(pair.Member)}', since it {mismatch}; implement the member in '{type.Name}'");
}
