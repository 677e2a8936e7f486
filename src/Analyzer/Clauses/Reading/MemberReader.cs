using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Clauses.Binding;
using VerifyAnalyzer.Analyzer.Reuse;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Clauses.Reading;

/// <summary>Gathers a method's contract from its attributes, its body and the members that it overrides or implements.</summary>
internal sealed class MemberReader
{
    private readonly Compilation _compilation;
    private readonly StringClauses _strings;
    private readonly CodeContracts _codeContracts;
    private readonly OpeningAssertions _opening;
    private readonly Frames _frames;
    private readonly NamedGetters _namedGetters;
    private readonly Memo<IMethodSymbol, Result> _read;

    public MemberReader(Compilation compilation, StringClauses strings, CodeContracts codeContracts, OpeningAssertions opening)
    {
        (_compilation, _strings, _codeContracts, _opening) = (compilation, strings, codeContracts, opening);
        (_frames, _namedGetters) = (new Frames(strings), new NamedGetters(compilation, strings));
        _read = new(Read, SymbolEqualityComparer.Default);
    }

    public Result Of(IMethodSymbol method, CancellationToken cancellation) => _read.Get(Lineage.Definition(method), cancellation);

    private Result Read(IMethodSymbol method, CancellationToken cancellation)
    {
        if (method.ContainingType is null || method.MethodKind is MethodKind.AnonymousFunction or MethodKind.BuiltinOperator)
        {
            return new(MemberContract.None, []);
        }

        var draft = new Draft();
        List<IMethodSymbol> parents = Lineage.Parents(method);
        Purity purity = Purities.Declared(method);
        ImmutableArray<FrameEntry>? frame = null;
        if (!method.GetAttributes().IsEmpty || method.AssociatedSymbol?.GetAttributes().IsEmpty == false)
        {
            frame = ReadAttributes(method, purity, draft, cancellation);
        }

        if (!_strings.IsCompiled(method))
        {
            ReadCode(method, mayRequire: parents.Count == 0, draft, cancellation);
            if (parents.Count > 0 && CodeContracts.IsContractClass(method.ContainingType))
            {
                return new(new MemberContract { Statements = draft.Statements.ToImmutableArray(), Purity = Of(parents[0], cancellation).Contract.Purity }, []);
            }
        }

        var contract = new MemberContract
        {
            Requires = draft.Requires.ToImmutableArray(),
            Ensures = draft.Ensures.ToImmutableArray(),
            Modifies = frame,
            Purity = purity,
            Statements = draft.Statements.ToImmutableArray(),
            DoesNotReturn = method.Carries(Names.DoesNotReturn),
        };
        if (parents.Count > 0 && (draft.Requires.Count > 0 || parents.Exists(parent => !ReferenceEquals(Of(parent, cancellation).Contract, MemberContract.None))))
        {
            Location location = method.Locations.FirstOrDefault() ?? Location.None;
            contract = Inheritance.Merge(contract, location, parents.ConvertAll(parent => (parent, Of(parent, cancellation).Contract)), draft.Errors);
        }

        if (method is { IsAsync: true, ReturnsVoid: true } && parents.Find(parent => !Of(parent, cancellation).Contract.Ensures.IsEmpty) is { } promising)
        {
            draft.Errors.Add(new ClauseError(method.Locations[0], $"An async void member may return before it has met the Ensures of '{Inheritance.NameOf(promising)}'"));
        }

        if (contract is { Purity: Purity.None, Modifies: null } && _namedGetters.Includes(method, cancellation))
        {
            contract = contract with { Purity = Purity.WritesNothing, OnlyReads = true };
        }

        return new(contract == MemberContract.None ? MemberContract.None : contract, draft.Errors.Count == 0 ? Array.Empty<ClauseError>() : draft.Errors);
    }

    private ImmutableArray<FrameEntry>? ReadAttributes(IMethodSymbol method, Purity purity, Draft draft, CancellationToken cancellation)
    {
        draft.Requires.AddRange(Clauses(ClauseKind.Requires, Names.Requires));
        if (draft.Errors.Count > 0 && _strings.IsCompiled(method))
        {
            // Its promises rest on a precondition that cannot be checked here.
            return null;
        }

        draft.Ensures.AddRange(Clauses(ClauseKind.Ensures, Names.Ensures));
        List<WrittenAttribute> frames = [.. Attributes(Names.Modifies)];
        if (purity != Purity.None && frames.Find(attribute => attribute.Texts.Count > 0) is { } conflict)
        {
            draft.Errors.Add(new ClauseError(conflict.Texts[0].Location, "A [Pure] member modifies nothing; remove [Pure] or [Modifies]"));
            return null;
        }

        return frames.Count == 0 ? null : _frames.Bind(method, frames.SelectMany(attribute => attribute.Texts), draft.Errors, cancellation);

        IEnumerable<WrittenAttribute> Attributes(string name) => WrittenAttribute.On(method, name, _compilation, cancellation)
            .Concat(method.AssociatedSymbol is IPropertySymbol { SetMethod: null } property ? WrittenAttribute.On(property, name, _compilation, cancellation) : []);

        IEnumerable<Clause> Clauses(ClauseKind kind, string name) =>
            from attribute in Attributes(name)
            from text in attribute.Texts
            from clause in _strings.Bind(_strings.ScopeOf(kind, method, cancellation), text, attribute.Location, draft.Errors)
            where Stands(clause, kind, method, draft)
            select clause;
    }

    private static bool Stands(Clause clause, ClauseKind kind, IMethodSymbol method, Draft draft)
    {
        string? objection = kind == ClauseKind.Requires && (method.MethodKind is MethodKind.StaticConstructor or MethodKind.Destructor || method is { Name: "PrintMembers", ContainingType.IsRecord: true })
                ? "No call of this member can be checked, so it cannot have a Requires"
            : method.ContainingType is { TypeKind: TypeKind.Interface, IsGenericType: true } && ClauseNodes.All(clause.Node).Any(DependsOnVariantType)
                ? "A clause cannot test for an 'in' or 'out' type parameter or pass it on, since the caller and the implementation may have different types for it"
            : null;
        draft.Errors.AddRange(objection is null ? [] : [new ClauseError(clause.Location, objection)]);
        return objection is null;
    }

    private static bool DependsOnVariantType(ClauseNode node) => node switch
    {
        TypeTestNode test => IsVariant(test.Tested),
        CallNode { Method: var method } => method.TypeArguments.Any(IsVariant) || (method.IsStatic && IsVariant(method.ContainingType)),
        FieldNode { Field: { IsStatic: true } field } => IsVariant(field.ContainingType),
        _ => false,
    };

    private static bool IsVariant(ITypeSymbol type) => type.Mentions(part => part is ITypeParameterSymbol { Variance: not VarianceKind.None });

    private void ReadCode(IMethodSymbol method, bool mayRequire, Draft draft, CancellationToken cancellation)
    {
        if (CodeContracts.HolderFor(method) is { } holder)
        {
            _codeContracts.Read(holder, mayRequire, draft, cancellation);
            draft.Statements.Clear();
            return;
        }

        _codeContracts.Read(method, mayRequire, draft, cancellation);
        draft.Statements.AddRange(_codeContracts.InvariantCalls(method, cancellation).Select(invariant => invariant.Statement));
        _opening.Read(method, draft, cancellation);
    }

    internal sealed record Result(MemberContract Contract, IReadOnlyList<ClauseError> Errors);
}
