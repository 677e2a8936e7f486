using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Lowering;

internal enum Mutability
{
    Mutable,

    /// <summary>Written only while its owner is being constructed.</summary>
    ReadOnly,
    Never,
}

/// <summary>What a region stands for in C#.</summary>
internal sealed class Storage(Region region, ISymbol? member, ITypeSymbol? type, Mutability mutability)
{
    public Region Region { get; } = region;

    /// <summary>The definition of a field, property, event, local or parameter, or of a library getter. Null for elements and cells.</summary>
    public ISymbol? Member { get; } = member;

    /// <summary>Of its values.</summary>
    public ITypeSymbol? Type { get; } = type;

    public Mutability Mutability { get; } = mutability;

    /// <summary>The constructed type that has this static.</summary>
    public ITypeSymbol? Holder { get; init; }

    /// <summary>A <c>ref</c> or a span from elsewhere may point into it. Finding out takes binding, so it waits until one is in sight.</summary>
    public Lazy<bool>? Addressability { get; init; }

    public bool IsAddressable => Addressability?.Value == true;

    public bool IsSeenThroughSpan { get; set; }

    public bool IsArrayElements => Region.Kind == RegionKind.Elements && Member is null && Type is not null;

    public bool IsLibraryState => Member is IMethodSymbol;

    /// <summary>No object belongs to two classes of which neither derives from the other.</summary>
    public bool MayBeLibraryStateOf(ITypeSymbol? owner) => Member is IMethodSymbol { ContainingType: var declaring }
        && (owner?.TypeKind != TypeKind.Class || declaring.TypeKind != TypeKind.Class || owner.DerivesFrom(declaring) || declaring.DerivesFrom(owner));
}

/// <summary>The regions of one procedure, and which of them may share storage.</summary>
internal sealed class HeapLayout
{
    private readonly Code _code;
    private readonly TypeModel _types;
    private readonly List<Storage> _storage = [];
    private readonly Dictionary<ISymbol, List<Storage>> _byMember = new(SymbolEqualityComparer.Default);
    private readonly List<Storage> _anonymous = [];
    private Region? _dimensions;
    private bool _hasForeignSpans;

    public HeapLayout(Code code, TypeModel types)
    {
        _code = code;
        _types = types;
        Lengths = Add(new Storage(NewRegion("Length", RegionKind.Field, Domain.Length), null, null, Mutability.Never)).Region;
        Characters = Add(new Storage(NewRegion("Chars", RegionKind.Elements, Domain.Char), null, null, Mutability.Never)).Region;
        Unnamed = Add(new Storage(NewRegion("Unnamed", RegionKind.Field, Domain.Opaque), null, null, Mutability.Mutable)).Region;
    }

    public Region Lengths { get; }

    public Region Characters { get; }

    /// <summary>Stands for every field that the procedure does not name, so that a write to one still changes a stamp.</summary>
    public Region Unnamed { get; }

    /// <summary>The lengths of a rectangular array.</summary>
    public Region Dimensions =>
        _dimensions ??= Add(new Storage(NewRegion("GetLength", RegionKind.Elements, Domain.Length), null, null, Mutability.Never)).Region;

    public Storage this[Region region] => _storage[region.Id];

    public bool IsMutable(Region region) => this[region].Mutability == Mutability.Mutable;

    /// <summary>Reached through a ref or a span, which may point into other storage.</summary>
    public bool IsView(Region region) => region.Kind == RegionKind.Cell || this[region].IsSeenThroughSpan;

    public bool IsWritable(Region region) => this[region].Mutability != Mutability.Never;

    /// <summary>Of a field, event, compiled auto-property or captured constructor parameter.</summary>
    public Region Member(ISymbol member, ITypeSymbol type, ITypeSymbol holder)
    {
        Mutability mutability = (member is IFieldSymbol { IsReadOnly: true } field && !_code.Addresses.IsLent(field)) || (member is IParameterSymbol captured && _code.Mentions.IsNeverAssigned(captured)) ? Mutability.ReadOnly : Mutability.Mutable;
        return Named(member, type, member.IsStatic ? RegionKind.Global : RegionKind.Field, mutability, member.IsStatic ? holder : null);
    }

    public Region LibraryState(IMethodSymbol getter, ITypeSymbol type, bool isMutable) => Named(
        getter,
        type,
        getter.IsStatic ? RegionKind.Global : getter.Parameters.IsEmpty ? RegionKind.Field : RegionKind.Elements,
        isMutable ? Mutability.Mutable : Mutability.Never,
        getter.IsStatic ? getter.ContainingType : null);

    /// <summary>A new region for a local or parameter that other code can reach.</summary>
    public Region Variable(ISymbol variable, ITypeSymbol type, Mutability mutability, bool isAddressable) =>
        Add(new Storage(NewRegion(variable.Name, RegionKind.Global, _types.DomainOf(type)), variable, type, mutability) { Addressability = new(() => isAddressable) }).Region;

    public Region Elements(ITypeSymbol type, bool throughSpan = false)
    {
        Storage storage = Anonymous(RegionKind.Elements, type);
        storage.IsSeenThroughSpan |= throughSpan;
        return storage.Region;
    }

    public Region Cells(ITypeSymbol type) => Anonymous(RegionKind.Cell, type).Region;

    /// <summary>The regions, statics apart, that a call with these effects may read.</summary>
    public RegionFilter ReadBy(Effects effects) => region => this[region] is { Mutability: not Mutability.Never, Holder: null } storage
        && (effects.ReadsAnything || storage.Member switch
        {
            IFieldSymbol or IEventSymbol => effects.MembersUsed.Contains(storage.Member) || (effects.ReadsContents && _hasForeignSpans && storage.IsAddressable),
            IMethodSymbol => effects.ReadsContents,
            _ => effects.ReadsContents || !storage.IsArrayElements,
        });

    /// <summary>The regions that a call with these effects may write in objects other than its receiver.</summary>
    public RegionFilter WrittenBy(Effects effects) => region =>
    {
        Storage storage = this[region];
        if (storage.Mutability != Mutability.Mutable || storage.Type is null)
        {
            return region == Unnamed && effects.WritesOthers;
        }

        bool isView = IsView(region);
        return effects.LibraryTypes.Any(storage.MayBeLibraryStateOf)
            || (storage.Member is not null && effects.Members.Contains(storage.Member))
            || ((storage.IsArrayElements || region.Kind == RegionKind.Cell || (_hasForeignSpans && storage.IsAddressable)) && effects.Elements.Any(element => MayWrite(element, storage)))
            || (isView && effects.LibraryTypes.Any(type => type.GetMembers().Any(IsMarshalled)))
            || (isView && effects.Members.Concat(effects.OwnMembers).Any(member => MayPointInto(storage.Type, member)));
    };

    public IReadOnlyList<Region> Finish(bool reinterprets, bool hasForeignSpans)
    {
        _storage.ForEach(storage => storage.IsSeenThroughSpan &= hasForeignSpans);
        _hasForeignSpans = hasForeignSpans;
        List<Storage> views = _storage.FindAll(storage => IsView(storage.Region));
        foreach (List<Storage> group in _byMember.Values.Append(_anonymous.FindAll(storage => storage.IsArrayElements)))
        {
            foreach (Storage a in group)
            {
                a.Region.SamePlace.AddRange(group.Where(b => a != b && MayBeSamePlace(a, b)).Select(b => b.Region));
            }
        }

        foreach (Storage a in _storage)
        {
            IEnumerable<Storage> others = reinterprets || views.Contains(a) ? _storage : views;
            a.Region.Anywhere.AddRange(others
                .Where(b => a != b && b.Type is not null && a.Type is not null && b.Mutability != Mutability.Never && (reinterprets || MayShare(a, b) || MayShare(b, a)))
                .Select(b => b.Region));
        }

        return _storage.ConvertAll(storage => storage.Region);
    }

    private bool MayWrite(ITypeSymbol element, Storage storage) =>
        storage.IsArrayElements ? _types.MayBeOneType(element, storage.Type!) || (element.IsReferenceType && storage.Type!.IsReferenceType)
        : _types.MayHold(element, storage.Type!) || _types.MayHold(storage.Type!, element);

    private bool MayPointInto(ITypeSymbol target, ISymbol member) =>
        Addresses.TypeOf(member) is { } type && _types.MayHold(type, target) && _code.Addresses.MayBeTaken(member);

    private bool MayBeSamePlace(Storage a, Storage b) =>
        a.Holder is not null ? a.Holder.IsOpen() || b.Holder!.IsOpen() : _types.MayBeOneType(a.Type!, b.Type!);

    /// <summary>Whether a ref or a span of the first may point into the second.</summary>
    private bool MayShare(Storage view, Storage target)
    {
        bool isCell = view.Region.Kind == RegionKind.Cell;
        return (isCell || view.IsSeenThroughSpan) && _types.MayHold(target.Type!, view.Type!) && (!view.Type!.IsRefLikeType || target.Type!.IsRefLikeType)
            && ((isCell && (target.IsArrayElements || target.Region.Kind == RegionKind.Cell)) || target.IsAddressable);
    }

    private Region Named(ISymbol member, ITypeSymbol type, RegionKind kind, Mutability mutability, ITypeSymbol? holder)
    {
        member = member.OriginalDefinition;
        if (!_byMember.TryGetValue(member, out List<Storage>? group))
        {
            _byMember[member] = group = [];
        }

        Storage? found = group.Find(storage => holder is null ? IsSameRepresentation(storage.Type!, type) : holder.Same(storage.Holder));
        if (found is null)
        {
            var isAddressable = new Lazy<bool>(() => mutability == Mutability.Mutable && (_code.Addresses.MayBeTaken(member) || IsMarshalled(member)), LazyThreadSafetyMode.None);
            found = Add(new Storage(NewRegion(member.Name, kind, _types.DomainOf(type)), member, type, mutability) { Holder = holder, Addressability = isAddressable });
            group.Add(found);
        }

        return found.Region;
    }

    // CollectionsMarshal hands out spans of a list's items, and references to a dictionary's values.
    public static bool IsMarshalled(ISymbol state) => state is IMethodSymbol { Name: "get_Item" };

    private Storage Anonymous(RegionKind kind, ITypeSymbol type)
    {
        Storage? found = _anonymous.Find(storage => storage.Region.Kind == kind && IsSameRepresentation(storage.Type!, type));
        if (found is null)
        {
            Domain domain = type.IsReferenceType ? Domain.AnyReference : _types.DomainOf(type);
            found = Add(new Storage(NewRegion($"{kind} of {type.Name}", kind, domain), null, type, Mutability.Mutable));
            _anonymous.Add(found);
        }

        return found;
    }

    private bool IsSameRepresentation(ITypeSymbol a, ITypeSymbol b) =>
        a.Same(b) || (a.IsReferenceType && b.IsReferenceType) || (a.IsPrimitive() && _types.DomainOf(a) == _types.DomainOf(b));

    private Region NewRegion(string name, RegionKind kind, Domain domain) => new(_storage.Count, name, kind, domain);

    private Storage Add(Storage storage)
    {
        _storage.Add(storage);
        return storage;
    }
}
