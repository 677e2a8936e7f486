using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Lowering;

/// <summary>The fields of a struct, in the order of its domain's. A last, extra field of the domain stands for whatever is not listed.</summary>
/// <param name="Domain">Its values.</param>
/// <param name="Members">Fields, and the parameters of a primary constructor that members have captured.</param>
/// <param name="Types">Of the members.</param>
/// <param name="MayOverlap">Writing one field may change the others.</param>
internal sealed record StructLayout(Domain Domain, IReadOnlyList<ISymbol> Members, IReadOnlyList<ITypeSymbol> Types, bool MayOverlap)
{
    public int IndexOf(ISymbol member)
    {
        string? tupleName = member is IFieldSymbol { ContainingType.IsTupleType: true } field ? (field.CorrespondingTupleField ?? field).Name : null;
        for (int i = 0; i < Members.Count; i++)
        {
            if (tupleName is null ? Members[i].OriginalDefinition.Same(member.OriginalDefinition) : Members[i].Name == tupleName)
            {
                return i;
            }
        }

        return -1;
    }
}

/// <summary>How the values of each C# type are represented. Every type given to it has been through a <see cref="TypeMap"/>.</summary>
internal sealed class TypeModel(Compilation compilation)
{
    /// <summary>A <c>System.Index</c>: the value, or its complement if from the end.</summary>
    public static readonly Domain Index = Domain.Int32;
    public static readonly Domain Range = Domain.Struct([Index, Index]);

    private const int MaxStructNesting = 12;

    private readonly Dictionary<ITypeSymbol, Domain> _domains = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ITypeSymbol, StructLayout> _layouts = new(SymbolEqualityComparer.Default);
    private readonly TypeMap _erasure = new(compilation);
    private readonly HashSet<ITypeSymbol> _describing = new(SymbolEqualityComparer.Default);

    public Domain DomainOf(ITypeSymbol? type)
    {
        switch (((type as INamedTypeSymbol)?.EnumUnderlyingType ?? type)?.SpecialType)
        {
            case null: return Domain.AnyReference;
            case SpecialType.System_Boolean: return Domain.Boolean;
            case SpecialType.System_Char: return Domain.Char;
            case SpecialType.System_SByte: return Domain.SByte;
            case SpecialType.System_Byte: return Domain.Byte;
            case SpecialType.System_Int16: return Domain.Int16;
            case SpecialType.System_UInt16: return Domain.UInt16;
            case SpecialType.System_Int32: return Domain.Int32;
            case SpecialType.System_UInt32: return Domain.UInt32;
            case SpecialType.System_Int64: return Domain.Int64;
            case SpecialType.System_UInt64: return Domain.UInt64;
            case SpecialType.System_IntPtr: return Domain.NativeInt;
            case SpecialType.System_UIntPtr: return Domain.NativeUInt;
            case SpecialType.System_Single: return Domain.Single;
            case SpecialType.System_Double: return Domain.Double;
            case SpecialType.System_Decimal: return Domain.Decimal;
            case SpecialType.System_Object: return Domain.AnyReference;
            case SpecialType.System_Void: return Domain.Opaque;
        }

        if (!_domains.TryGetValue(type!, out Domain? domain))
        {
            _domains[type!] = domain = Describe(type!);
        }

        return domain;
    }

    public StructLayout? LayoutOf(ITypeSymbol type)
    {
        // Callers recurse over the fields' types, which may nest to any depth.
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return DomainOf(type).Kind == DomainKind.Struct && _layouts.TryGetValue(type, out StructLayout? layout) ? layout : null;
    }

    /// <summary>Whether a value of the type may be or hold a reference.</summary>
    public static bool HoldsReferences(Domain domain) => domain.Kind is DomainKind.Reference or DomainKind.Opaque or DomainKind.Span or DomainKind.Struct;

    /// <summary>Whether a variable of the inner type may be, or lie inside, one of the outer type.</summary>
    public bool MayHold(ITypeSymbol outer, ITypeSymbol inner, HashSet<ITypeSymbol>? searched = null)
    {
        Domain a = DomainOf(outer), b = DomainOf(inner);
        if (a.Kind == DomainKind.Opaque)
        {
            return outer.Same(inner) || inner.IsReferenceType || !inner.Mentions(outer.Same);
        }

        if (b.Kind == DomainKind.Opaque || MayBeOneType(outer, inner) || (a.Kind == DomainKind.Reference && b.Kind == DomainKind.Reference))
        {
            return true;
        }

        return outer.NullableValue() is { } value ? MayHold(value, inner, searched)
            : LayoutOf(outer) is { } layout && (layout.MayOverlap || (!outer.IsSource() && !outer.IsTupleType)
                || ((searched ??= new(SymbolEqualityComparer.Default)).Add(outer) && layout.Types.Any(field => MayHold(field, inner, searched))));
    }

    /// <summary>Whether storage of the one type can be seen as the other at run time.</summary>
    public bool MayBeOneType(ITypeSymbol first, ITypeSymbol second)
    {
        Domain a = DomainOf(first), b = DomainOf(second);
        return a == b || a.Kind == DomainKind.Opaque || b.Kind == DomainKind.Opaque
            || (a.Kind == DomainKind.Struct && first.OriginalDefinition.Same(second.OriginalDefinition) && (first.IsOpen() || second.IsOpen()))
            || (a.IsIntegral && b.IsIntegral && (a.Max - a.Min == b.Max - b.Min || a.Kind == DomainKind.NativeInteger || b.Kind == DomainKind.NativeInteger));
    }

    private Domain Describe(ITypeSymbol type)
    {
        if (type.IsReferenceType)
        {
            return type.TypeKind == TypeKind.Interface ? Domain.AnyReference : Domain.Reference();
        }

        if (type is not INamedTypeSymbol { TypeKind: TypeKind.Struct } named || _describing.Count > MaxStructNesting)
        {
            return Domain.Opaque;
        }

        if (!_describing.Add(type))
        {
            throw new LimitException($"the struct '{type.Name}' contains itself");
        }

        Domain domain = type.IsBigInteger() ? Domain.Unbounded
            : type.IsSpan() ? Domain.Span(Domain.Reference())
            : type.Is("System", "Index") ? Index
            : type.Is("System", "Range") ? Range
            : type.NullableValue() is { } value ? Domain.Struct([Domain.Boolean, DomainOf(value)])
            : Lay(named);
        _describing.Remove(type);
        return domain;
    }

    private Domain Lay(INamedTypeSymbol type)
    {
        List<ISymbol> members = type.IsTupleType ? [.. type.TupleElements]
            : type.Is("System.Collections.Generic", "KeyValuePair") && !type.IsSource() ? [.. type.GetMembers("Key"), .. type.GetMembers("Value")]
            : [.. type.GetMembers().OfType<IFieldSymbol>().Where(IsTracked)];
        if (type.IsSource() && !type.IsRecord && type.InstanceConstructors.FirstOrDefault(SymbolFacts.IsPrimaryConstructor) is { } primary)
        {
            members.AddRange(primary.Parameters.Where(SymbolFacts.IsCaptured));
        }

        List<ITypeSymbol> types = members.ConvertAll(member => _erasure.Apply((member as IFieldSymbol)?.Type ?? (member as IPropertySymbol)?.Type ?? ((IParameterSymbol)member).Type));
        Domain domain = Domain.Struct([.. types.Select(DomainOf), Domain.Opaque]);

        // A compiled struct does not show its layout attribute.
        bool mayOverlap = type.IsSource()
            ? members.Exists(member => member.HasAttribute("System.Runtime.InteropServices", "FieldOffsetAttribute"))
            : !type.IsTupleType && !type.IsGenericType && CompiledLayout.IsExplicit(type);
        _layouts[type] = new StructLayout(domain, members, types, mayOverlap);
        return domain;

        static bool IsTracked(IFieldSymbol field) => field is { IsStatic: false, RefKind: RefKind.None, IsFixedSizeBuffer: false } && !field.HoldsCapturedParameter()
            && (field.IsSource() || field.AssociatedSymbol is not null || field.DeclaredAccessibility != Accessibility.Private);
    }
}
