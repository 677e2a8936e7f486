using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Clauses.Binding;

/// <summary>Finds symbols by name with no help from <c>using</c> directives, so that a clause means the same in a compiled assembly.</summary>
internal sealed class NameLookup(ClauseScope scope)
{
    public static bool IsFramework(IAssemblySymbol? assembly) =>
        assembly?.Name is "mscorlib" or "netstandard" or "System" || assembly?.Name.StartsWith("System.", StringComparison.Ordinal) == true;

    /// <summary>A type and all that it inherits members from, nearest first.</summary>
    public IEnumerable<ITypeSymbol> Ancestors(ITypeSymbol type) => type switch
    {
        ITypeParameterSymbol parameter => parameter.ConstraintTypes.SelectMany(Ancestors).Concat(ObjectAlone),
        { TypeKind: TypeKind.Interface } => type.AllInterfaces.Prepend(type).Concat(ObjectAlone),
        _ => type.SelfAndBases(),
    };

    private IEnumerable<ITypeSymbol> ObjectAlone => [scope.Compilation.ObjectType];

    /// <summary>The visible members of that name, nearest first.</summary>
    public List<ISymbol> Members(ITypeSymbol type, string name) =>
        [.. Ancestors(type).SelectMany(ancestor => ancestor.GetMembers(name)).Where(scope.CanSee)];

    public List<IMethodSymbol> IndexerGetters(ITypeSymbol type) =>
        [.. Members(type, WellKnownMemberNames.Indexer).OfType<IPropertySymbol>().Select(GetterOf).OfType<IMethodSymbol>()];

    /// <summary>An override may declare only the setter.</summary>
    public IMethodSymbol? GetterOf(IPropertySymbol property) => property.GetMethod is { } getter
        ? scope.CanSee(getter) ? getter : null
        : property.OverriddenProperty is { } overridden ? GetterOf(overridden) : null;

    /// <summary>Locals, the parameters of enclosing functions, and local functions.</summary>
    public IEnumerable<ISymbol> Locals(string? name) => scope.Site is var (model, position)
        ? model.LookupSymbols(position, name: name)
            .Where(symbol => symbol is ILocalSymbol or IParameterSymbol or IMethodSymbol { MethodKind: MethodKind.LocalFunction })
        : [];

    public static ITypeParameterSymbol? TypeParameter(ISymbol owner, string name) => owner switch
    {
        IMethodSymbol method => method.TypeParameters.FirstOrDefault(parameter => parameter.Name == name),
        INamedTypeSymbol type => type.TypeParameters.FirstOrDefault(parameter => parameter.Name == name),
        _ => null,
    };

    /// <summary>In the namespaces around the declaring type, then among the types of the signature, then in <c>System</c>.</summary>
    public INamespaceOrTypeSymbol? TypeOrNamespace(string name, int arity) =>
        EnclosingNamespaces().Select(space => InNamespace(space, name, arity)).FirstOrDefault(found => found is not null)
        ?? SignatureTypes().FirstOrDefault(type => type.Name == name && type.Arity == arity && scope.CanSee(type))
        ?? (SystemNamespace is { } system ? InNamespace(system, name, arity) as ITypeSymbol : null)
        ?? (arity == 0 && name is "nint" or "nuint" ? scope.Compilation.CreateNativeIntegerTypeSymbol(signed: name == "nint") : null);

    public INamespaceOrTypeSymbol? InNamespace(INamespaceSymbol space, string name, int arity)
    {
        List<INamedTypeSymbol> types = [.. space.GetTypeMembers(name, arity).Where(type => IsKnownToAuthor(type) && scope.CanSee(type))];
        return types.Find(type => type.ContainingAssembly.Same(scope.Type.ContainingAssembly))
            ?? (INamespaceOrTypeSymbol?)(types.Count == 1 ? types[0] : null)
            ?? (arity == 0 ? space.GetMembers(name).OfType<INamespaceSymbol>().FirstOrDefault(inner => inner.ConstituentNamespaces.Any(IsKnownToAuthor)) : null);
    }

    /// <summary>Those in the namespaces around the declaring type, and those of spans and LINQ.</summary>
    public List<IMethodSymbol> ExtensionMethods(string name)
    {
        IEnumerable<INamedTypeSymbol?> holders = EnclosingNamespaces()
            .SelectMany(space => space.GetTypeMembers())
            .Where(type => type.ContainingAssembly.Same(scope.Type.ContainingAssembly) && type.MightContainExtensionMethods)
            .Append(scope.Compilation.GetTypeByMetadataName("System.MemoryExtensions"))
            .Append(scope.Compilation.GetTypeByMetadataName("System.Linq.Enumerable"));
        return [.. holders.OfType<INamedTypeSymbol>().SelectMany(holder => holder.GetMembers(name)).OfType<IMethodSymbol>().Where(method => method.IsExtensionMethod && scope.CanSee(method))];
    }

    public IEnumerable<string> MemberNames(INamespaceOrTypeSymbol holder) =>
        (holder is ITypeSymbol type ? Ancestors(type).SelectMany(ancestor => ancestor.GetMembers()).Where(scope.CanSee) : holder.GetMembers())
        .Where(member => member.CanBeReferencedByName)
        .Select(member => member.Name);

    public IEnumerable<string> NamesInScope() => Locals(null).Select(local => local.Name)
        .Concat(scope.Type.SelfAndContainers().OfType<INamedTypeSymbol>().SelectMany(MemberNames))
        .Concat(SignatureTypes().Select(type => type.Name))
        .Concat(["Math"]);

    private INamespaceSymbol? SystemNamespace => scope.Compilation.GlobalNamespace.GetMembers("System").OfType<INamespaceSymbol>().FirstOrDefault();

    private IEnumerable<INamespaceSymbol> EnclosingNamespaces()
    {
        for (INamespaceSymbol? space = scope.Type.ContainingNamespace; space is not null; space = space.ContainingNamespace)
        {
            yield return scope.Compilation.GetCompilationNamespace(space) ?? space;
        }
    }

    /// <summary>A client's own <c>Math</c> must not capture the name in a library's clause.</summary>
    private bool IsKnownToAuthor(ISymbol symbol)
    {
        IAssemblySymbol author = scope.Type.ContainingAssembly;
        IAssemblySymbol? home = symbol.ContainingAssembly;
        if (home is null || home.Same(author) || author.Same(scope.Compilation.Assembly))
        {
            return true;
        }

        // The framework's types may have moved since the author compiled.
        return !home.Same(scope.Compilation.Assembly)
            && (IsFramework(home) || author.Modules.Any(module => module.ReferencedAssemblies.Any(reference => reference.Name == home.Name)));
    }

    private IEnumerable<INamedTypeSymbol> SignatureTypes()
    {
        IEnumerable<ITypeSymbol> types = scope.Method is { } method
            ? method.Parameters.Select(parameter => parameter.Type).Append(method.ReturnType).Concat(method.TypeParameters.SelectMany(parameter => parameter.ConstraintTypes))
            : [];
        return types.Concat(Locals(null).Select(local => (local as ILocalSymbol)?.Type ?? (local as IParameterSymbol)?.Type).OfType<ITypeSymbol>()).SelectMany(Mentioned);

        static IEnumerable<INamedTypeSymbol> Mentioned(ITypeSymbol type) => type switch
        {
            IArrayTypeSymbol array => Mentioned(array.ElementType),
            INamedTypeSymbol { TypeKind: not TypeKind.Error } named =>
                named.SelfAndContainers().OfType<INamedTypeSymbol>().Select(link => link.ConstructedFrom).Concat(named.TypeArguments.SelectMany(Mentioned)),
            _ => [],
        };
    }
}
