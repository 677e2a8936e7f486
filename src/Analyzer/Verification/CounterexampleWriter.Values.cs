using System.Numerics;
using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Lowering;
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

        if (_member.Types.LayoutOf(type) is { Members: [IPropertySymbol, IPropertySymbol] } pair)
        {
            return $"new {NameOf(type)}({string.Join(", ", pair.Types.Select((part, i) => SpellUnnamed($"{name}.{pair.Members[i].Name}", part, _failure.Project(domain, handle, i))))})";
        }

        List<FieldValue> fields = FieldsOf(type, handle);
        if (fields.Count > 0 && fields.TrueForAll(field => Construction.IsSettableOutside(field.Member)))
        {
            return $"{(IsNewable(type) ? $"new {NameOf(type)}" : $"default({NameOf(type)}) with")} {Initializer(name, type, fields)}";
        }

        string made = SpellConstruction(name, type, fields) ?? $"default({NameOf(type)})";
        _later.Enqueue(() => AddStructFields(name, type, fields, keepsInvariant));
        return made;
    }

    private bool IsNewable(ITypeSymbol type) =>
        type is INamedTypeSymbol { IsAbstract: false } named && named.InstanceConstructors.Any(constructor => constructor.Parameters.IsEmpty && Construction.CanCall(_code, constructor, _cancellation));

    private string Initializer(string name, ITypeSymbol type, List<FieldValue> fields) =>
        $"{{ {string.Join(", ", fields.Select(field => $"{Literals.Name(Visible(field.Member).Name)} = {Spell(Access(name, type, field.Member), _erasure.Apply(field.Type), field.Value)}"))} }}";

    /// <summary>A creation that sets the fields which cannot be assigned later, if there is one. It takes them off the list.</summary>
    private string? SpellConstruction(string name, ITypeSymbol type, List<FieldValue> fields)
    {
        List<FieldValue> closed = fields.FindAll(field =>
            !Construction.IsSettableOutside(field.Member) || Visible(field.Member) is IPropertySymbol { SetMethod.IsInitOnly: true });
        if (closed.Count == 0)
        {
            return null;
        }

        if (Construction.Copiers(_code, type, closed.ConvertAll(field => field.Member), _cancellation)
            .FirstOrDefault(copier => Construction.CanCall(_code, copier.Constructor, _cancellation)) is not ({ } constructor, var ordinals))
        {
            bool canInitialize = IsNewable(type) && closed.TrueForAll(field => Construction.IsSettableOutside(field.Member) && Access(name, type, field.Member).StartsWith(name + ".", StringComparison.Ordinal));
            return canInitialize && fields.RemoveAll(closed.Contains) > 0 ? $"new {NameOf(type)} {Initializer(name, type, closed)}" : null;
        }

        fields.RemoveAll(closed.Contains);
        bool isOverloaded = constructor.ContainingType.InstanceConstructors.Count(other => other.Parameters.Length >= constructor.Parameters.Length && !other.IsImplicitlyDeclared) > 1;
        IEnumerable<string> arguments = constructor.Parameters.Select(parameter =>
        {
            string value = ordinals.IndexOf(parameter.Ordinal) is >= 0 and int at ? Spell(Access(name, type, closed[at].Member), _erasure.Apply(parameter.Type), closed[at].Value) : "default";
            return isOverloaded && !IsForReading ? $"({NameOf(parameter.Type)})({value})" : value;
        });
        return $"new {NameOf(type)}({string.Join(", ", arguments)})";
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

        return SpellElements(name, type.ElementType()!, owner, offset, length, storage => storage.IsArrayElements, NewArrayOf(type.ElementType()!));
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
            return array.IsSZArray ? SpellElements(name, array.ElementType, reference, 0, LengthOf(reference), storage => storage.IsArrayElements, $"new {NameOf(type)}") : SpellGrid(name, array, reference);
        }

        List<FieldValue> fields = FieldsOfObject(type, reference);
        _later.Enqueue(() => AddFields(name, type, fields, keepsInvariant, reference.Sign < 0));
        return SpellCollection(name, type, reference) ?? SpellConstruction(name, type, fields) ?? Construction.Spell(_code, type, NameOf, IsForReading, _cancellation) ?? Impossible();
    }

    private BigInteger LengthOf(BigInteger reference) => _failure.AtEntry(_member.Heap.Lengths, reference, 0);
}
