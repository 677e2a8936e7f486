using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Clauses;
using VerifyAnalyzer.Analyzer.Conditions;
using VerifyAnalyzer.Analyzer.Facts;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Lowering;
using VerifyAnalyzer.Analyzer.Reuse;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Verification;

/// <summary>Finds the members of a compilation that have obligations, and verifies each so that one's fault cannot reach another.</summary>
internal sealed class CompilationVerifier : IMemberPass<MemberReport>
{
    private readonly Lazy<FactFinder> _facts;
    private readonly Lazy<Termination> _termination;

    public CompilationVerifier(Compilation compilation, AnalyzerConfigOptionsProvider options)
        : this(compilation, new FileSettings(compilation, options))
    {
    }

    public CompilationVerifier(Compilation compilation, FileSettings settings, EditedSource? edited = null, bool doubtsEffects = false)
    {
        Settings = settings;
        Code = new Code(compilation, [.. settings.AssertMethods], edited) { DoubtsEffects = doubtsEffects };
        _facts = new(() => new FactFinder(Code));
        _termination = new(() => new Termination(Code));
    }

    public Code Code { get; }

    public FileSettings Settings { get; }

    /// <summary>Whether reports hold the queries put to the prover.</summary>
    public bool KeepsQueries { get; init; }

    /// <summary>Runs before each member is verified. Tests make it throw.</summary>
    public Action<ISymbol>? BeforeMember { get; init; }

    public List<MemberReport> Run(ISymbol symbol, IOperation? code, CancellationToken cancellation) =>
        code is null ? VerifyDeclaration(symbol, cancellation) : VerifyCode(symbol, code, cancellation);

    /// <summary>A method's body or a field's initializer, and the local functions in it.</summary>
    public List<MemberReport> VerifyCode(ISymbol owner, IOperation root, CancellationToken cancellation)
    {
        var reports = new List<MemberReport>();
        var functions = new List<ILocalFunctionOperation>();
        Body? whole = null;
        for (int next = -1; next < functions.Count; next++)
        {
            (ISymbol symbol, IOperation code) = next < 0 ? (owner, root) : (functions[next].Symbol, functions[next]);
            bool isNested = next >= 0;
            Guarded(symbol, root, reports, () =>
            {
                if (isNested && Code.Contracts.ErrorsOf(symbol, cancellation) is { IsEmpty: false } errors)
                {
                    reports.Add(new MemberReport(symbol) { Errors = errors });
                }

                return ObligationScan.Finds(Code, code, cancellation, functions) || HasOwnObligations(symbol, code.Syntax.SyntaxTree, cancellation)
                    ? Verify(new Member(symbol, isNested ? new Body(code, whole ??= new Body(root)) : whole = new Body(root)), code.Syntax.SyntaxTree, cancellation) : null;
            }, cancellation);
        }

        return reports;
    }

    /// <summary>A declaration's clauses, and the obligations of what has no code to report them on.</summary>
    public List<MemberReport> VerifyDeclaration(ISymbol symbol, CancellationToken cancellation)
    {
        var reports = new List<MemberReport>();
        Guarded(symbol, null, reports, () => Code.Contracts.ErrorsOf(symbol, cancellation) is { IsEmpty: false } errors ? new MemberReport(symbol) { Errors = errors } : null, cancellation);
        IEnumerable<ISymbol> codeless = symbol switch
        {
            INamedTypeSymbol { TypeKind: TypeKind.Class or TypeKind.Struct } type => CodelessMembersOf(type, cancellation),
            IMethodSymbol { AssociatedSymbol: IPropertySymbol } accessor => [accessor],
            _ => [],
        };
        foreach (ISymbol member in codeless)
        {
            SyntaxTree tree = symbol.Locations[0].SourceTree!;
            Guarded(member, null, reports, () => member switch
            {
                IMethodSymbol { AssociatedSymbol: IPropertySymbol } accessor when !(HasClauses(accessor, cancellation) || WritesUnderInvariant(accessor, cancellation)) || accessor.AutoField() is null => null,
                IMethodSymbol { MethodKind: MethodKind.Constructor } constructor when Code.BodyOf(constructor, cancellation) is var body =>
                    HasOwnObligations(member, tree, cancellation) || (body is not null && ObligationScan.Finds(Code, body.Root, cancellation))
                    || Code.ImplicitBases(constructor.ContainingType).Exists(inherited => !Code.Contracts.Of(inherited, cancellation).Requires.IsEmpty) ? Verify(new Member(member, body), tree, cancellation) : null,
                _ => Verify(new Member(member, null), tree, cancellation),
            }, cancellation);
            foreach (ILocalFunctionOperation function in LocalFunctionsOfBaseCall(member, cancellation))
            {
                reports.AddRange(VerifyCode(function.Symbol, function, cancellation));
            }
        }

        return reports;
    }

    private List<ILocalFunctionOperation> LocalFunctionsOfBaseCall(ISymbol member, CancellationToken cancellation)
    {
        var functions = new List<ILocalFunctionOperation>();
        if (member is IMethodSymbol { MethodKind: MethodKind.Constructor } primary && Code.BodyOf(primary, cancellation) is { } body)
        {
            ObligationScan.Finds(Code, body.Root, cancellation, functions);
        }

        return functions;
    }

    private IEnumerable<ISymbol> CodelessMembersOf(INamedTypeSymbol type, CancellationToken cancellation)
    {
        IEnumerable<ISymbol> constructors = type.InstanceConstructors.Where(constructor =>
            (constructor is { IsImplicitlyDeclared: true, Parameters.IsEmpty: true } && type.IsReferenceType) || constructor.IsPrimaryConstructor());

        // What the compiler writes for a record or an event may inherit clauses too.
        IEnumerable<ISymbol> written = type.GetMembers().OfType<IMethodSymbol>().Where(method =>
            method is { IsImplicitlyDeclared: true, MethodKind: not MethodKind.Constructor } && (type.IsRecord || method is { AssociatedSymbol: IEventSymbol, IsAbstract: false }) && HasClauses(method, cancellation));
        return constructors.Concat(written).Concat(type.IsValueType && !Code.Contracts.InvariantsOf(type, cancellation).IsEmpty ? [type] : []);
    }

    private bool HasClauses(IMethodSymbol method, CancellationToken cancellation) =>
        Code.Contracts.Of(method, cancellation) is var contract
        && (!contract.Ensures.IsEmpty || contract.Modifies is not null || contract.Purity != Purity.None || contract.Requires.Any(clause => clause.Whole.Origin != ClauseOrigin.OpeningAssertion));

    private bool WritesUnderInvariant(IMethodSymbol accessor, CancellationToken cancellation) =>
        accessor.MethodKind == MethodKind.PropertySet && !Code.Contracts.InvariantsOf(accessor.ContainingType, cancellation).IsEmpty;

    private bool HasOwnObligations(ISymbol member, SyntaxTree tree, CancellationToken cancellation) => ChecksSafety(member, tree)
        || (member is IMethodSymbol method && HasClauses(method, cancellation)) || IsUnderInvariant(member.ContainingType, cancellation);

    private bool IsUnderInvariant(INamedTypeSymbol? type, CancellationToken cancellation) =>
        type is not null && (!Code.Contracts.InvariantsOf(type, cancellation).IsEmpty || IsUnderInvariant(type.ContainingType, cancellation));

    private bool ChecksSafety(ISymbol member, SyntaxTree tree) =>
        Code.Contracts.IsVerified(member) || Settings.Of(tree).ChecksAllSafety;

    private MemberReport Verify(Member member, SyntaxTree tree, CancellationToken cancellation)
    {
        if (member.Body is { } body && (!Code.Source.Parses(body.Syntax) || body.HasErrors))
        {
            return new MemberReport(member.Symbol) { DoesNotCompile = true };
        }

        BeforeMember?.Invoke(member.Symbol);
        return Stacks.WithEnough(() =>
        {
            var request = new LoweringRequest(member, new ObligationTable(), ChecksSafety(member.Symbol, tree), method => _termination.Value.Ends(method, cancellation));
            return new MemberVerifier(_facts.Value, request, new ProofOptions(Settings.Of(tree).Budget, KeepsQueries, cancellation)).Verify();
        });
    }

    // Asking the compiler for its errors is slow, so it waits for a warning.
    private void Guarded(ISymbol member, IOperation? code, List<MemberReport> reports, Func<MemberReport?> verify, CancellationToken cancellation)
    {
        MemberReport? report;
        try
        {
            report = verify();
        }
        catch (Exception fault) when (fault is not (OperationCanceledException or StaleException))
        {
            report = new MemberReport(member)
            {
                NotAnalysed = fault is LimitException ? fault.Message
                    : fault is InsufficientExecutionStackException ? "it is nested too deeply"
                    : $"internal error ({fault.GetType().Name}: {fault.Message}) {fault.StackTrace?.TrimStart().Split('\n')[0].TrimEnd()}",
            };
        }

        if (report is null)
        {
            return;
        }

        bool warns = report.NotAnalysed is not null || report.Contradictions.Count > 0 || report.Outcomes.Any(outcome => outcome.Verdict != Verdict.Proved);
        bool compiles = !warns || code is null || Code.Source.Compiles(code, cancellation);
        reports.Add(compiles ? report : new MemberReport(member) { DoesNotCompile = true });
    }
}
