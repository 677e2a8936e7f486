using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Lowering;

/// <summary>
/// Replaces a callee's type parameters by the caller's types. It also erases what the runtime does not see (tuple names, <c>dynamic</c>),
/// so that two mapped types are the same symbol exactly if they are the same type.
/// </summary>
internal sealed class TypeMap(Compilation compilation, Dictionary<ITypeParameterSymbol, ITypeSymbol>? arguments = null)
{
    private const int MaxNesting = 40;

    private readonly Dictionary<ITypeParameterSymbol, ITypeSymbol>? _arguments = arguments;
    private readonly bool _changesTypes = arguments is not null && arguments.Any(argument => !argument.Key.Same(argument.Value));

    // Mapping a generic type is slow, and one lowering maps the same few again and again.
    private readonly Dictionary<ISymbol, ISymbol> _mapped = new(SymbolEqualityComparer.IncludeNullability);
    private Dictionary<ISymbol, TypeMap>? _insideTypes;

    /// <summary>The map for code or a clause of <paramref name="owner"/>, which is the mapped method or something that it inherits from.</summary>
    public TypeMap Inside(IMethodSymbol method, ISymbol owner)
    {
        if (method is { MethodKind: not MethodKind.LocalFunction, Arity: 0, ContainingType: { } type } && ReferenceEquals(method.OriginalDefinition, owner))
        {
            _insideTypes ??= new(SymbolEqualityComparer.IncludeNullability);
            return _insideTypes.TryGetValue(type, out TypeMap? known) ? known : _insideTypes[type] = Inside(type, type);
        }

        Dictionary<ITypeParameterSymbol, ITypeSymbol> inner = method.MethodKind == MethodKind.LocalFunction && _arguments is not null
            ? new(_arguments, SymbolEqualityComparer.Default) : new(SymbolEqualityComparer.Default);
        if (method.MethodKind != MethodKind.LocalFunction)
        {
            AddTypeArguments(inner, ViewAs(method, owner));
        }

        if (owner is IMethodSymbol generic && generic.Arity == method.Arity)
        {
            for (int i = 0; i < method.Arity; i++)
            {
                inner[generic.TypeParameters[i]] = inner[(generic.PartialImplementationPart ?? generic).TypeParameters[i]] = Apply(method.TypeArguments[i], map: false, 0);
            }
        }

        return new TypeMap(compilation, inner) { _insideTypes = _insideTypes };
    }

    /// <summary>The map for an invariant of <paramref name="owner"/>, on an object of the mapped type.</summary>
    public TypeMap Inside(ITypeSymbol type, INamedTypeSymbol owner)
    {
        var inner = new Dictionary<ITypeParameterSymbol, ITypeSymbol>(SymbolEqualityComparer.Default);
        AddTypeArguments(inner, Ancestors(type).FirstOrDefault(ancestor => ancestor.OriginalDefinition.Same(owner.OriginalDefinition)));
        return new TypeMap(compilation, inner) { _insideTypes = _insideTypes };
    }

    public ITypeSymbol Apply(ITypeSymbol type) => Apply(type, map: true, 0);

    public IFieldSymbol Apply(IFieldSymbol field) => field.ContainingType.IsTupleType ? field : Member(field);

    public IMethodSymbol Apply(IMethodSymbol method)
    {
        if (_arguments is not { Count: > 0 })
        {
            return method;
        }

        IMethodSymbol mapped = method.MethodKind == MethodKind.LocalFunction ? method : Member(method);
        return method.IsGenericMethod ? mapped.ConstructedFrom.Construct([.. method.TypeArguments.Select(Apply)]) : mapped;
    }

    private static IEnumerable<INamedTypeSymbol> Ancestors(ITypeSymbol type)
    {
        for (INamedTypeSymbol? ancestor = type as INamedTypeSymbol; ancestor is not null; ancestor = ancestor.BaseType)
        {
            yield return ancestor;
        }
    }

    private static INamedTypeSymbol? ViewAs(IMethodSymbol method, ISymbol owner)
    {
        INamedTypeSymbol? declaring = (owner as INamedTypeSymbol ?? owner.ContainingType)?.OriginalDefinition;
        if (declaring is null || method.ContainingType.OriginalDefinition.Same(declaring))
        {
            return method.ContainingType;
        }

        // A Code Contracts class speaks for the type that it inherits from, with the same type parameters.
        List<INamedTypeSymbol> views = [.. Ancestors(method.ContainingType).Concat(method.ContainingType.AllInterfaces).Where(view => view.OriginalDefinition.Same(declaring))];
        return views.Count > 1 ? views.Find(view => view.GetMembers(owner.Name).Any(member => method.ContainingType.FindImplementationForInterfaceMember(member).Same(method.ConstructedFrom)))
            : views.Count == 1 ? views[0]
            : declaring is { Arity: > 0, ContainingType: null } && declaring.Arity == method.ContainingType.Arity ? declaring.Construct([.. method.ContainingType.TypeArguments])
            : null;
    }

    private void AddTypeArguments(Dictionary<ITypeParameterSymbol, ITypeSymbol> inner, INamedTypeSymbol? type)
    {
        for (; type is not null; type = type.ContainingType)
        {
            for (int i = 0; i < type.Arity; i++)
            {
                inner[type.OriginalDefinition.TypeParameters[i]] = Apply(type.TypeArguments[i], map: false, 0);
            }
        }
    }

    private T Member<T>(T member)
        where T : class, ISymbol
    {
        if (member.ContainingType is not { IsGenericType: true } type)
        {
            return member;
        }

        ITypeSymbol mapped = Apply(type);
        return mapped.Same(type) ? member : (T)(_mapped.TryGetValue(member, out ISymbol? known) ? known : _mapped[member] = Counterpart(mapped, member));
    }

    private static ISymbol Counterpart(ITypeSymbol type, ISymbol member) =>
        type.GetMembers(member.Name).FirstOrDefault(candidate => candidate.OriginalDefinition.Same(member.OriginalDefinition)) ?? member;

    [MethodImpl(Hot.Path)]
    private ITypeSymbol Apply(ITypeSymbol type, bool map, int depth)
    {
        if (depth > MaxNesting)
        {
            throw new LimitException($"it uses a type nested more than {MaxNesting} deep");
        }

        // Testing a symbol for an interface is slow, and this is the lowering's hottest code.
        switch (type.SpecialType is >= SpecialType.System_Object and <= SpecialType.System_String ? TypeKind.Unknown : type.TypeKind)
        {
            case TypeKind.TypeParameter:
                return map && _changesTypes && _arguments!.TryGetValue((ITypeParameterSymbol)type, out ITypeSymbol? argument) ? argument : type;
            case TypeKind.Dynamic:
                return compilation.ObjectType;
            case TypeKind.Array when (IArrayTypeSymbol)type is var array && Apply(array.ElementType, map, depth + 1) is var element && !element.Same(array.ElementType):
                return compilation.CreateArrayTypeSymbol(element, array.Rank);
            case TypeKind.Struct when type.IsNativeIntegerType && ((INamedTypeSymbol)type).NativeIntegerUnderlyingType is { } underlying:
                return underlying;
            case TypeKind.Class or TypeKind.Struct or TypeKind.Interface or TypeKind.Delegate or TypeKind.Enum or SymbolFacts.ExtensionBlock
                when (!type.IsDefinition || (map && _changesTypes) || type.IsTupleType) && (INamedTypeSymbol)type is { IsGenericType: true, IsUnboundGenericType: false } named:
                return !map ? ApplyGeneric(named, map, depth) : (ITypeSymbol)(_mapped.TryGetValue(named, out ISymbol? known) ? known : _mapped[named] = ApplyGeneric(named, map, depth));
            default:
                return type;
        }
    }

    private INamedTypeSymbol ApplyGeneric(INamedTypeSymbol type, bool map, int depth)
    {
        type = type.TupleUnderlyingType ?? type;
        ImmutableArray<ITypeSymbol> written = type.TypeArguments, mapped = written;
        for (int i = 0; i < written.Length; i++)
        {
            mapped = Apply(written[i], map, depth + 1) is var argument && argument.Same(written[i]) ? mapped : mapped.SetItem(i, argument);
        }

        INamedTypeSymbol? container = type.ContainingType;
        ITypeSymbol? outer = container is null ? null : Apply(container, map, depth + 1);
        if (mapped == written && outer.Same(container))
        {
            return type;
        }

        INamedTypeSymbol definition = (type.IsExtensionBlock() ? null : outer?.GetTypeMembers(type.Name, type.Arity).FirstOrDefault()) ?? type.OriginalDefinition;
        return type.Arity == 0 ? definition : definition.Construct([.. mapped]);
    }
}
