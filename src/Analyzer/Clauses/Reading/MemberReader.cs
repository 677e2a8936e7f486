using System.Collections.Concurrent;
using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Clauses.Binding;

namespace VerifyAnalyzer.Analyzer.Clauses.Reading;

/// <summary>Gathers a method's contract from its attributes, its body and the members that it overrides or implements.</summary>
internal sealed class MemberReader(Compilation compilation, StringClauses strings, CodeContracts codeContracts, OpeningAssertions opening)
{
    private readonly ConcurrentDictionary<IMethodSymbol, (MemberContract, IReadOnlyList<ClauseError>)> _read = new(SymbolEqualityComparer.Default);
    private readonly Frames _frames = new(strings);
    private readonly NamedGetters _namedGetters = new(compilation, strings);

    public (MemberContract Contract, IReadOnlyList<ClauseError> Errors) Of(IMethodSymbol method, CancellationToken cancellation)
    {
        method = Lineage.Definition(method);
        return _read.TryGetValue(method, out (MemberContract, IReadOnlyList<ClauseError>) known) ? known : _read.GetOrAdd(method, Read(method, cancellation));
    }

    private (MemberContract, IReadOnlyList<ClauseError>) Read(IMethodSymbol method, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (method.ContainingType is null || method.MethodKind is MethodKind.AnonymousFunction or MethodKind.BuiltinOperator)
        {
            return (MemberContract.None, []);
        }

        var draft = new Draft();
        List<IMethodSymbol> parents = Lineage.Parents(method);
        Purity purity = Purities.Declared(method);
        ImmutableArray<FrameEntry>? frame = null;
        if (!method.GetAttributes().IsEmpty || method.AssociatedSymbol?.GetAttributes().IsEmpty == false)
        {
            frame = ReadAttributes(method, purity, draft, cancellation);
        }

        if (!strings.IsCompiled(method))
        {
            ReadCode(method, mayRequire: parents.Count == 0, draft, cancellation);
            if (parents.Count > 0 && CodeContracts.IsContractClass(method.ContainingType))
            {
                return (new MemberContract { Statements = draft.Statements.ToImmutableArray(), Purity = Of(parents[0], cancellation).Contract.Purity }, []);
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
        if (parents.Count > 0)
        {
            Location location = method.Locations.FirstOrDefault() ?? Location.None;
            contract = Inheritance.Merge(contract, location, parents.ConvertAll(parent => (parent, Of(parent, cancellation).Contract)), draft.Errors);
        }

        if (contract is { Purity: Purity.None, Modifies: null } && _namedGetters.Includes(method, cancellation))
        {
            contract = contract with { Purity = Purity.WritesNothing, OnlyReads = true };
        }

        return (contract == MemberContract.None ? MemberContract.None : contract, draft.Errors);
    }

    private ImmutableArray<FrameEntry>? ReadAttributes(IMethodSymbol method, Purity purity, Draft draft, CancellationToken cancellation)
    {
        draft.Requires.AddRange(Clauses(ClauseKind.Requires, Names.Requires));
        if (draft.Errors.Count > 0 && strings.IsCompiled(method))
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

        IEnumerable<WrittenAttribute> Attributes(string name) => WrittenAttribute.On(method, name, compilation, cancellation)
            .Concat(method.AssociatedSymbol is IPropertySymbol { SetMethod: null } property ? WrittenAttribute.On(property, name, compilation, cancellation) : []);

        IEnumerable<Clause> Clauses(ClauseKind kind, string name) =>
            from attribute in Attributes(name)
            from text in attribute.Texts
            from clause in strings.Bind(strings.ScopeOf(kind, method, cancellation), text, attribute.Location, draft.Errors)
            select clause;
    }

    private void ReadCode(IMethodSymbol method, bool mayRequire, Draft draft, CancellationToken cancellation)
    {
        if (CodeContracts.HolderFor(method) is { } holder)
        {
            codeContracts.Read(holder, mayRequire, draft, cancellation);
            draft.Statements.Clear();
            return;
        }

        codeContracts.Read(method, mayRequire, draft, cancellation);
        draft.Statements.AddRange(codeContracts.InvariantCalls(method, cancellation).Select(invariant => invariant.Statement));
        opening.Read(method, draft, cancellation);
    }
}
