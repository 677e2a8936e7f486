using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Clauses.Binding;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Clauses.Reading;

/// <summary>Decides whether every call of a method is written out in this assembly, where it can be checked.</summary>
internal sealed class Callers(Compilation compilation)
{
    private readonly Lazy<HashSet<IMethodSymbol>> _borrowed = new(
        () => new(TypesIn(compilation.Assembly.GlobalNamespace).SelectMany(Lineage.Borrowed).Select(pair => pair.Implementation), SymbolEqualityComparer.Default),
        LazyThreadSafetyMode.PublicationOnly);

    public static IEnumerable<INamedTypeSymbol> TypesIn(INamespaceSymbol root)
    {
        List<INamespaceOrTypeSymbol> all = [root];
        for (int at = 0; at < all.Count; at++)
        {
            all.AddRange(all[at] is INamespaceSymbol space ? space.GetMembers() : all[at].GetTypeMembers());
        }

        return all.OfType<INamedTypeSymbol>();
    }

    /// <summary>The part of the answer that costs nothing.</summary>
    public static bool MayAllBeKnown(IMethodSymbol method) => !method.IsVirtual && !method.IsOverride && Visibility.IsConfinedToAssembly(method);

    public bool AreAllKnown(IMethodSymbol method) =>
        MayAllBeKnown(method) && Lineage.Parents(method).Count == 0 && !IsCalledUnnamed(method)
        && (method.DeclaredAccessibility != Accessibility.Public || method.ContainingType.IsSealed || method.ContainingType.IsStatic || !_borrowed.Value.Contains(method));

    /// <summary>Whether the compiler or the runtime may call it where the source does not name it.</summary>
    public static bool IsCalledUnnamed(IMethodSymbol method)
    {
        INamedTypeSymbol type = method.ContainingType;
        bool isPatternCandidate = !method.IsStatic || method.IsExtensionMethod;

        // A member of an extension block can also be called as a static method, which is another symbol.
        return type.TypeKind is not (TypeKind.Class or TypeKind.Struct or TypeKind.Interface)
            || method.GetAttributes().Any(attribute => attribute.AttributeClass?.Name is "ModuleInitializerAttribute" or "UnmanagedCallersOnlyAttribute"
                or "InterceptsLocationAttribute" or "OnDeserializedAttribute" or "OnDeserializingAttribute" or "OnSerializedAttribute" or "OnSerializingAttribute")
            || method.MethodKind switch
            {
                MethodKind.LocalFunction => false,
                MethodKind.Constructor => IsImplicitConstructor(method),
                MethodKind.PropertyGet or MethodKind.PropertySet => IsPatternProperty((IPropertySymbol)method.AssociatedSymbol!),
                MethodKind.Ordinary => IsAsyncBuilder(type) || (isPatternCandidate && IsPatternMethod(method)) || (method.IsStatic && (method.Name == "Main" || BuildsCollection(method))),
                _ => true,
            };
    }

    /// <summary>Through <c>new T()</c>, an omitted <c>: base()</c>, a collection expression, <c>with</c>, an attribute or an interpolated string.</summary>
    private static bool IsImplicitConstructor(IMethodSymbol constructor)
    {
        INamedTypeSymbol type = constructor.ContainingType;
        return constructor.Parameters.All(parameter => parameter.IsOptional || parameter.IsParams)
            || constructor.IsCopyConstructor()
            || type.SelfAndBases().Any(ancestor => ancestor.HasFullName("System.Attribute"))
            || type.Carries("System.Runtime.CompilerServices.InterpolatedStringHandlerAttribute");
    }

    private static bool IsPatternProperty(IPropertySymbol property) => property.Name is "Current" or "IsCompleted" || IsAsyncBuilder(property.ContainingType) || property.ContainingType.IsRecord
        || property.ContainingType.SelfAndBases().Any(ancestor => ancestor.HasFullName("System.Attribute"))
        || ((property.Name is "Length" or "Count" || property.IsIndexer) && IsIndexable(property.ContainingType));

    private static bool IsPatternMethod(IMethodSymbol method) => method.Name switch
    {
        "GetEnumerator" or "GetAsyncEnumerator" or "MoveNext" or "MoveNextAsync" or "Dispose" or "DisposeAsync" or "Deconstruct" or "GetPinnableReference"
            or "GetAwaiter" or "GetResult" or "OnCompleted" or "UnsafeOnCompleted" or "AppendLiteral" or "AppendFormatted" => true,
        "Select" or "SelectMany" or "Where" or "OrderBy" or "OrderByDescending" or "ThenBy" or "ThenByDescending" or "GroupBy" or "Join" or "GroupJoin" =>
            method.Parameters.Any(parameter => parameter.Type.TypeKind == TypeKind.Delegate || parameter.Type.Name == "Expression"),
        "Cast" => method.IsGenericMethod,
        "Add" => method.IsExtensionMethod || method.ContainingType.AllInterfaces.Any(face => face.SpecialType == SpecialType.System_Collections_IEnumerable),
        "Slice" => IsCountable(method.ContainingType),
        "Equals" or "PrintMembers" => method.ContainingType.IsRecord,
        _ => false,
    };

    private static bool BuildsCollection(IMethodSymbol method) => method.Parameters is [.., var items] && items.Type.SpanElementType() is not null
        && method.ReturnType.Carries("System.Runtime.CompilerServices.CollectionBuilderAttribute");

    private static bool IsAsyncBuilder(INamedTypeSymbol type) => type.MemberNames.Contains("SetStateMachine");

    private static bool IsCountable(INamedTypeSymbol type) => Declares(type, member => member is IPropertySymbol { Name: "Length" or "Count" });

    /// <summary>By <c>^i</c>, a range or a list pattern.</summary>
    private static bool IsIndexable(INamedTypeSymbol type) =>
        IsCountable(type) && Declares(type, member => member is IPropertySymbol { Parameters: [{ Type.Name: "Int32" or "Index" or "Range" }] } or IMethodSymbol { Name: "Slice" });

    private static bool Declares(INamedTypeSymbol type, Func<ISymbol, bool> isWanted) => type.SelfAndBases().Any(ancestor => ancestor.GetMembers().Any(isWanted));
}
