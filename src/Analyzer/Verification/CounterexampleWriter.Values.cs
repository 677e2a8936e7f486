using System.Numerics;
using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Lowering;
using VerifyAnalyzer.Analyzer.Replay;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Verification;

// One value as an expression. What an expression cannot hold follows as inputs of its own.
internal sealed partial class CounterexampleWriter
{
    private const int MaxListedElements = 64;
    private const int MaxTextLength = 4096;

    private readonly Dictionary<BigInteger, (string Name, ITypeSymbol Type)> _objects = [];
    private readonly HashSet<BigInteger> _finishedObjects = [];
    private BigInteger? _opaqueValue;
    private int _depth;

    private string Spell(string name, ITypeSymbol type, BigInteger value, bool keepsInvariant = false)
    {
        Domain domain = _member.Types.DomainOf(type);
        string spelled = ++_depth > MaxListedElements ? Impossible() : Literals.Of(type, domain, value, NameOf) ?? domain.Kind switch
        {
            DomainKind.Reference => value.IsZero ? "null" : SpellObject(name, type, value, keepsInvariant),
            DomainKind.Span => SpellSpan(name, type, domain, value),
            DomainKind.Struct => SpellStruct(name, type, domain, value, keepsInvariant),

            // Only one value of a type parameter can be spelled.
            _ => (_opaqueValue ??= value) == value && (type is ITypeParameterSymbol || value.IsZero) ? "default" : Impossible(),
        };
        _depth--;
        return spelled;
    }

    private string SpellStruct(string name, ITypeSymbol type, Domain domain, BigInteger handle, bool keepsInvariant)
    {
        if (type.NullableValue() is { } inner)
        {
            return _failure.Project(domain, handle, 0).IsZero ? "null" : Spell($"{name}.Value", inner, _failure.Project(domain, handle, 1));
        }

        if (domain == TypeModel.Range)
        {
            return string.Join("..", Enumerable.Range(0, 2).Select(end => Literals.Of(type, TypeModel.Index, _failure.Project(domain, handle, end), NameOf)));
        }

        if (type.IsTupleType && _member.Types.LayoutOf(type) is { Members.Count: > 1 } tuple)
        {
            return $"({string.Join(", ", tuple.Types.Select((element, i) => Spell($"{name}.{tuple.Members[i].Name}", element, _failure.Project(domain, handle, i))))})";
        }

        List<(ISymbol Member, ITypeSymbol Type, BigInteger Value)> fields = FieldsOf(type, handle);
        if (fields.Count > 0 && fields.TrueForAll(field => Construction.IsSettableOutside(field.Member)))
        {
            return $"new {NameOf(type)} {{ {string.Join(", ", fields.Select(field => $"{Visible(field.Member).Name} = {Spell($"{name}.{Visible(field.Member).Name}", field.Type, field.Value)}"))} }}";
        }

        _later.Enqueue(() => AddStructFields(name, type, handle, keepsInvariant));
        return $"default({NameOf(type)})";
    }

    private string SpellSpan(string name, ITypeSymbol type, Domain domain, BigInteger handle)
    {
        (BigInteger owner, BigInteger offset, BigInteger length) = (_failure.Project(domain, handle, 0), _failure.Project(domain, handle, 1), _failure.Project(domain, handle, 2));
        if (!length.IsZero && _objects.ContainsKey(owner))
        {
            return Impossible();
        }

        if (!length.IsZero)
        {
            _objects[owner] = (name, type);
        }

        return SpellElements(name, type.ElementType()!, owner, offset, length, storage => storage.IsArrayElements, $"new {NameOf(type.ElementType()!)}[]");
    }

    private string SpellObject(string name, ITypeSymbol type, BigInteger reference, bool keepsInvariant)
    {
        if (_failure.Literal(reference) is { } literal)
        {
            return type.IsString() || type.SpecialType == SpecialType.System_Object ? Literals.Text(literal) : Impossible();
        }

        if (type.IsString())
        {
            BigInteger length = LengthOf(reference);
            return length > MaxTextLength ? Impossible()
                : Literals.Text(new string([.. Enumerable.Range(0, (int)length).Select(i => (char)_failure.AtEntry(_member.Heap.Characters, reference, i))]));
        }

        if (_objects.TryGetValue(reference, out (string Name, ITypeSymbol Type) earlier))
        {
            _isImpossible |= !_code.Compilation.HasImplicitConversion(earlier.Type, type) || earlier.Type.IsSpan();
            if (_finishedObjects.Contains(reference))
            {
                return earlier.Name;
            }

            _later.Enqueue(() => _inputs.Add((name, earlier.Name)));
            return "null";
        }

        _objects[reference] = (name, type);
        if (type is IArrayTypeSymbol array)
        {
            return array.IsSZArray ? SpellElements(name, array.ElementType, reference, 0, LengthOf(reference), storage => storage.IsArrayElements, $"new {NameOf(type)}") : Impossible();
        }

        _later.Enqueue(() => AddFields(name, type, reference, keepsInvariant));
        return SpellCollection(name, type, reference) ?? Construction.Spell(_code, type, NameOf, IsForReading) ?? Impossible();
    }

    private BigInteger LengthOf(BigInteger reference) => _failure.AtEntry(_member.Heap.Lengths, reference, 0);

    /// <summary>A list with its items, or null. Any other collection can only be new, and so empty.</summary>
    private string? SpellCollection(string name, ITypeSymbol type, BigInteger reference)
    {
        EntryRead? count = _failure.Reads.FirstOrDefault(read => read.Owner == reference && _member.Heap[read.Region].Member is IMethodSymbol { Name: "get_Count" });
        if (count is not null && (type.IsList() || count.Value.IsZero))
        {
            _written.Add(count);
        }

        return type.IsList() && count is { Value.IsZero: false }
            ? count.Value > MaxListedElements ? Impossible() : SpellElements(name, ((INamedTypeSymbol)type).TypeArguments[0], reference, 0, count.Value, storage => storage.IsLibraryState, $"new {NameOf(type)}")
            : null;
    }

    private string SpellElements(string name, ITypeSymbol element, BigInteger owner, BigInteger offset, BigInteger length, Func<Storage, bool> holds, string creation)
    {
        List<EntryRead> reads = [.. _failure.Reads.Where(read => read.Owner == owner && read.Region.Kind == RegionKind.Elements && holds(_member.Heap[read.Region])
            && read.Index >= offset && read.Index < offset + length)];
        _written.UnionWith(reads);
        _isImpossible |= reads.Select(read => read.Region).Distinct().Count() > 1;
        if (length.IsZero || length > MaxListedElements)
        {
            reads.ForEach(read => _later.Enqueue(() => Add($"{name}[{read.Index - offset}]", element, read.Value)));
            int rank = creation.IndexOf("[]", creation.LastIndexOfAny(['>', ')']) + 1, StringComparison.Ordinal);
            return creation.Insert(rank + 1, length.ToString(System.Globalization.CultureInfo.InvariantCulture));
        }

        string unread = element.IsReferenceType ? "null" : Literals.Of(element, _member.Types.DomainOf(element), element.SpecialType == SpecialType.System_Char ? 'a' : 0, NameOf) ?? "default";
        IEnumerable<string> items = Enumerable.Range(0, (int)length)
            .Select(i => reads.Find(read => read.Index == offset + i) is { } read ? Spell($"{name}[{i}]", element, read.Value) : unread);
        return $"{creation} {{ {string.Join(", ", items)} }}";
    }
}
