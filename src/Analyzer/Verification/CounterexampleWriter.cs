using System.Numerics;
using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Lowering;
using VerifyAnalyzer.Analyzer.Replay;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Verification;

/// <summary>Writes the entry state of a failure as C#. A state that C# cannot spell is no counterexample.</summary>
internal sealed partial class CounterexampleWriter
{
    private const int MaxInputs = 200;

    private readonly Code _code;
    private readonly LoweredMember _member;
    private readonly Failure _failure;
    private readonly SymbolDisplayFormat _format;
    private readonly TypeMap _erasure;
    private readonly CancellationToken _cancellation;
    private readonly List<(string Name, string Value)> _inputs = [];
    private readonly Queue<Action> _later = new();
    private readonly HashSet<EntryRead> _written = [];
    private readonly List<ISymbol> _privateMembers = [];
    private bool _restsOnPrivateState;
    private bool _isImpossible;

    private CounterexampleWriter(Code code, LoweredMember member, Failure failure, SymbolDisplayFormat format, CancellationToken cancellation) =>
        (_code, _member, _failure, _format, _erasure, _cancellation) = (code, member, failure, format, new TypeMap(code.Compilation), cancellation);

    private bool IsForReading => _format == ShortNames;

    private static SymbolDisplayFormat ShortNames { get; } = SymbolDisplayFormat.MinimallyQualifiedFormat.RemoveMiscellaneousOptions(SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier);

    private static SymbolDisplayFormat FullNames { get; } = SymbolDisplayFormat.FullyQualifiedFormat.WithGlobalNamespaceStyle(SymbolDisplayGlobalNamespaceStyle.Omitted);

    public static Counterexample? Write(Code code, LoweredMember member, ISymbol entered, Failure failure, CancellationToken cancellation)
    {
        CounterexampleWriter full = new(code, member, failure, FullNames, cancellation), brief = new(code, member, failure, ShortNames, cancellation);
        return !full.WriteInputs(entered) || !brief.WriteInputs(entered) ? null
            : new Counterexample([.. full._inputs.Zip(brief._inputs, (input, shown) => new InputValue(input.Name, input.Value, $"{shown.Name} = {shown.Value}"))])
            {
                Overflow = failure.Overflow?.ToString(),
                PrivateMembers = full._privateMembers,
                RestsOnPrivateState = full._restsOnPrivateState,
            };
    }

    private bool WriteInputs(ISymbol entered)
    {
        for (int i = 0; i < _member.Entry.Count; i++)
        {
            (EntryValue entry, BigInteger value) = (_member.Entry[i], _failure.Arguments[i]);
            bool keepsInvariant = entry.Type is INamedTypeSymbol named && !CallSites.AreInside(entered) && !_code.Contracts.InvariantsOf(named.OriginalDefinition, _cancellation).IsEmpty;
            if (entry.Parameter is { } parameter)
            {
                Add(Literals.Name(parameter.Name), entry.Type, value, keepsInvariant);
            }
            else if (entry.Type.IsReferenceType)
            {
                _objects[value] = ("this", entry.Type);
                _later.Enqueue(() => AddFields("this", entry.Type, FieldsOfObject(entry.Type, value), keepsInvariant, value.Sign < 0));
            }
            else
            {
                _later.Enqueue(() => AddStructFields("this", entry.Type, FieldsOf(entry.Type, value), keepsInvariant));
            }
        }

        foreach (EntryRead read in _failure.Reads.Where(read => _member.Heap[read.Region].Holder is not null && !IsDefaultComparer(read)))
        {
            AddStatic(read, entered);
        }

        while (_later.Count > 0 && _inputs.Count <= MaxInputs)
        {
            _later.Dequeue()();
        }

        return !_isImpossible && _later.Count == 0 && _failure.Reads.All(read => _written.Contains(read) || read.Region.Kind == RegionKind.Cell || read.Region.Id <= Procedure.Characters
            || (IsDefaultComparer(read) && !read.Value.IsZero && !_objects.ContainsKey(read.Value) && _failure.Literal(read.Value) is null));
    }

    private void Add(string name, ITypeSymbol type, BigInteger value, bool keepsInvariant = false)
    {
        _finishedObjects.UnionWith(_objects.Keys);
        _inputs.Add((name, Spell(name, _erasure.Apply(type), value, keepsInvariant)));
    }

    private void AddStatic(EntryRead read, ISymbol entered)
    {
        Storage storage = _member.Heap[read.Region];
        ISymbol member = storage.Member!;
        _isImpossible |= storage.IsLibraryState || entered is IMethodSymbol { MethodKind: MethodKind.StaticConstructor } or (not IMethodSymbol and { IsStatic: true });
        bool isUntouched = read.Value.IsZero && member.IsSource() && !member.ContainingType.StaticConstructors.Any(constructor => !constructor.IsImplicitlyDeclared)
            && _code.InitializerOf(Visible(member), _cancellation) is null;
        NotePrivate(member, isKnownToArise: isUntouched);
        _written.Add(read);
        Add($"{NameOf(storage.Holder!)}.{Literals.Name(Visible(member).Name)}", storage.Type!, read.Value);
    }

    private List<EntryRead> FieldReadsOf(BigInteger owner) =>
        [.. _failure.Reads.Where(read => read.Owner == owner && read.Region.Kind == RegionKind.Field && _member.Heap[read.Region] is { Member: not null, IsLibraryState: false })];

    private List<FieldValue> FieldsOfObject(ITypeSymbol type, BigInteger owner) => FieldReadsOf(owner).ConvertAll(read =>
    {
        ISymbol member = _member.Heap[read.Region].Member!;
        _isImpossible |= !type.DerivesFrom(member.ContainingType);
        _written.Add(read);
        return new FieldValue(member, TypeIn(type, member) ?? _member.Heap[read.Region].Type!, read.Value);
    });

    private void AddFields(string name, ITypeSymbol type, List<FieldValue> fields, bool keepsInvariant, bool isKnownToArise)
    {
        HashSet<ISymbol> allowed = keepsInvariant ? InvariantFields.Of(_code, type, _cancellation) : [];
        isKnownToArise = isKnownToArise || Construction.CanSetFreely(_code, type, fields.Select(field => field.Member).Where(member => !IsAllowed(member)), _cancellation);
        foreach ((ISymbol member, ITypeSymbol fieldType, BigInteger value) in fields)
        {
            NotePrivate(member, isKnownToArise);
            Add(Access(name, type, member), fieldType, value);
        }

        bool IsAllowed(ISymbol member) => allowed.Contains(member.OriginalDefinition);
    }

    private void AddStructFields(string name, ITypeSymbol type, List<FieldValue> fields, bool keepsInvariant) => AddFields(
        name,
        type,
        fields,
        keepsInvariant,
        (name == "this" && _member.HasHistory) || fields.TrueForAll(field => field.Value.IsZero && _member.Types.DomainOf(field.Type).Kind is not (DomainKind.Struct or DomainKind.Span)));

    /// <summary>A member that a derived type hides is reached through a cast.</summary>
    private string Access(string name, ITypeSymbol type, ISymbol member)
    {
        string field = Visible(member).Name;
        for (ITypeSymbol? link = type, hider = null; link is not null; link = link.BaseType)
        {
            name = hider is not null && link.OriginalDefinition.Same(member.ContainingType.OriginalDefinition) ? $"(({NameOf(link)}){name})" : name;
            hider ??= link.GetMembers(field).IsEmpty ? null : link;
        }

        return $"{name}.{Literals.Name(field)}";
    }

    /// <summary>Those that the run looked at.</summary>
    private List<FieldValue> FieldsOf(ITypeSymbol type, BigInteger handle)
    {
        StructLayout? layout = _member.Types.LayoutOf(type);
        List<FieldValue> fields = [.. Enumerable.Range(0, layout?.Members.Count ?? 0).Where(i => _failure.WasProjected(handle, i))
            .Select(i => new FieldValue(layout!.Members[i], layout.Types[i], _failure.Project(layout.Domain, handle, i)))];
        _isImpossible |= layout is { MayOverlap: true } && fields.Count > 1;
        return fields;
    }

    private void NotePrivate(ISymbol member, bool isKnownToArise)
    {
        if (!Construction.IsSettableOutside(member))
        {
            _privateMembers.Add(member);
            _restsOnPrivateState |= !isKnownToArise;
        }
    }

    private static ISymbol Visible(ISymbol member) => (member as IFieldSymbol)?.AssociatedSymbol ?? member;

    private static ITypeSymbol? TypeIn(ITypeSymbol? type, ISymbol member)
    {
        while (type is not null && !type.OriginalDefinition.Same(member.ContainingType))
        {
            type = type.BaseType;
        }

        return type?.GetMembers(member.Name).OfType<IFieldSymbol>().FirstOrDefault()?.Type;
    }

    private string NameOf(ITypeSymbol type) => type.ToDisplayString(_format);

    private string Impossible()
    {
        _isImpossible = true;
        return "default";
    }

    private sealed record FieldValue(ISymbol Member, ITypeSymbol Type, BigInteger Value);
}
