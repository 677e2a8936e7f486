using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Clauses;
using VerifyAnalyzer.Analyzer.Library;
using VerifyAnalyzer.Analyzer.Reuse;

namespace VerifyAnalyzer.Analyzer.Summaries;

/// <summary>
/// What is known of one compilation, found on demand and shared between threads. No answer depends on the order of the questions.
/// </summary>
internal sealed class Code
{
    private readonly Memo<IMethodSymbol, Body?> _bodies;
    private readonly Memo<INamedTypeSymbol, IReadOnlyList<Body>> _initializers;

    public Code(Compilation compilation, IReadOnlyCollection<string> assertMethods, EditedSource? edited = null)
    {
        Compilation = compilation;
        Source = new SourceBodies(compilation, edited);
        Library = new LibraryTable(compilation);
        Contracts = new ContractReader(compilation, Source, Library, assertMethods);
        Dispatch = new Dispatch(compilation);
        Effects = new EffectSummaries(this);
        Recursion = new Recursion(this);
        Mentions = new Mentions(this);
        Addresses = new Addresses(this);
        DefaultComparers = new DefaultComparers(this);
        FieldWrites = new FieldWrites(this);
        _bodies = new(Bind, SymbolEqualityComparer.Default);
        _initializers = new(BindInitializers, SymbolEqualityComparer.Default);
    }

    public Compilation Compilation { get; }

    /// <summary>Effects are to hold under any symbols, and whether or not a callee that claims purity is pure.</summary>
    public bool DoubtsEffects { get; init; }

    public SourceBodies Source { get; }

    public LibraryTable Library { get; }

    public ContractReader Contracts { get; }

    public Dispatch Dispatch { get; }

    public EffectSummaries Effects { get; }

    public Recursion Recursion { get; }

    public Mentions Mentions { get; }

    public Addresses Addresses { get; }

    public DefaultComparers DefaultComparers { get; }

    public FieldWrites FieldWrites { get; }

    public Body? BodyOf(IMethodSymbol method, CancellationToken cancellation) => !method.IsSource() ? null : _bodies.Get(method.OriginalDefinition, cancellation);

    private Body? Bind(IMethodSymbol method, CancellationToken cancellation) => Source.BodyOf(method, cancellation) is { } root ? new Body(root, BodyAround(method, cancellation)) : null;

    private Body? BodyAround(IMethodSymbol method, CancellationToken cancellation)
    {
        IMethodSymbol? outer = method;
        while (outer is { MethodKind: MethodKind.LocalFunction or MethodKind.AnonymousFunction })
        {
            outer = outer.ContainingSymbol as IMethodSymbol;
        }

        return method.MethodKind == MethodKind.LocalFunction && outer is { MethodKind: MethodKind.Ordinary } ? BodyOf(outer, cancellation) : null;
    }

    /// <summary>Whether all that a constructor runs is in this compilation: its own code, or none but the initializers.</summary>
    public bool SeesConstructor(IMethodSymbol constructor, CancellationToken cancellation) =>
        constructor.MethodKind == MethodKind.Constructor && constructor.ContainingAssembly.Same(Compilation.Assembly)
        && (BodyOf(constructor, cancellation) is { HasErrors: false } || constructor is { IsImplicitlyDeclared: true, Parameters.IsEmpty: true } || constructor.IsPrimaryConstructor());

    /// <summary>The initializers of a type's instance fields, properties and events, in the order in which they run.</summary>
    public IReadOnlyList<Body> InitializersOf(INamedTypeSymbol type, CancellationToken cancellation) => _initializers.Get(type.OriginalDefinition, cancellation);

    private List<Body> BindInitializers(INamedTypeSymbol type, CancellationToken cancellation) =>
        [.. type.GetMembers().Where(member => !member.IsStatic).Select(member => InitializerOf(member, cancellation)).OfType<Body>().OrderBy(body => PlaceIn(type, body.Syntax))];

    public Body? InitializerOf(ISymbol member, CancellationToken cancellation)
    {
        EqualsValueClauseSyntax? clause = member is IMethodSymbol or ITypeSymbol ? null : Source.DeclarationsOf(member)
            .Concat(member is IPropertySymbol { GetMethod.PartialImplementationPart.AssociatedSymbol: { } implementation } ? Source.DeclarationsOf(implementation) : [])
            .Select(syntax => (syntax as VariableDeclaratorSyntax)?.Initializer ?? (syntax as PropertyDeclarationSyntax)?.Initializer).FirstOrDefault(found => found is not null);
        return clause is not null && Source.OperationOf(clause, cancellation) is ISymbolInitializerOperation initializer
            ? new Body(initializer) : null;
    }

    /// <summary>The method or local function whose code holds a node, if it compiles. A lambda is part of the code around it.</summary>
    public (IMethodSymbol Owner, Body Body)? MemberAround(SyntaxNode node, CancellationToken cancellation)
    {
        ISymbol? owner = Source.ModelOf(node).GetEnclosingSymbol(node.SpanStart, cancellation);
        while (owner is IMethodSymbol { MethodKind: MethodKind.AnonymousFunction })
        {
            owner = owner.ContainingSymbol;
        }

        Body? body = owner is not IMethodSymbol method ? null
            : BodyOf(method, cancellation)
                ?? (method.Name == WellKnownMemberNames.TopLevelStatementsEntryPointMethodName && Source.OperationOf(node.SyntaxTree.GetRoot(cancellation), cancellation) is { } main ? new Body(main) : null);
        return body is { HasErrors: false } ? ((IMethodSymbol)owner!, body) : null;
    }

    /// <summary>The <c>this(…)</c> or <c>base(…)</c> call, where the operations show one.</summary>
    public static IInvocationOperation? ChainedCall(Body? constructor) =>
        (constructor?.Root as IConstructorBodyOperation)?.Initializer is IExpressionStatementOperation statement ? statement.Operation as IInvocationOperation : null;

    /// <summary>The constructor that an implicit <c>base()</c> calls, if only one can be meant.</summary>
    public IMethodSymbol? ImplicitBase(INamedTypeSymbol type) => ImplicitBases(type) is [var only] ? only : null;

    /// <summary>Those that it may call.</summary>
    public List<IMethodSymbol> ImplicitBases(INamedTypeSymbol type)
    {
        List<IMethodSymbol> candidates = [.. type.BaseType?.InstanceConstructors.Where(constructor => constructor.Parameters.All(parameter => parameter.IsOptional || parameter.IsParams)) ?? []];
        if (candidates.Count > 1)
        {
            candidates.RemoveAll(constructor => !Compilation.IsSymbolAccessibleWithin(constructor.OriginalDefinition, type.OriginalDefinition));
            bool isRanked = candidates.Exists(constructor => constructor.HasAttribute("System.Runtime.CompilerServices", "OverloadResolutionPriorityAttribute"));
            List<IMethodSymbol> unexpanded = candidates.FindAll(constructor => constructor.Parameters.All(parameter => !parameter.IsParams));
            return isRanked || unexpanded.Count == 0 ? candidates : unexpanded.Find(constructor => constructor.Parameters.IsEmpty) is { } plain ? [plain] : unexpanded;
        }

        return candidates;
    }

    /// <summary>Where some code of a type stands in the order in which the compiler joins the type's parts.</summary>
    public static (int Part, int Position) PlaceIn(INamedTypeSymbol type, SyntaxNode node) =>
        (type.DeclaringSyntaxReferences.TakeWhile(part => part.SyntaxTree != node.SyntaxTree || !part.Span.Contains(node.Span)).Count(), node.SpanStart);
}
