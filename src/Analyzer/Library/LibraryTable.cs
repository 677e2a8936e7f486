using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Clauses.Binding;
using VerifyAnalyzer.Analyzer.Clauses.Reading;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Library;

/// <summary>What is known of the base class library, bound for one compilation as its members are asked for. Thread-safe.</summary>
internal sealed class LibraryTable(Compilation compilation)
{
    private readonly ConcurrentDictionary<IMethodSymbol, LibraryEntry?> _entries = new(SymbolEqualityComparer.Default);
    private readonly ConcurrentDictionary<IMethodSymbol, LibraryEntry?> _entriesOverArrays = new(SymbolEqualityComparer.Default);
    private readonly ConcurrentDictionary<INamedTypeSymbol, bool> _subclassed = new(SymbolEqualityComparer.Default);

    /// <summary>The entry for a method as constructed at a call. Its nodes may be typed over the definition.</summary>
    /// <param name="method">The callee.</param>
    /// <param name="isOverArray">Asks for the entry that holds only if its sequence is an array of the same element type.</param>
    public LibraryEntry? Find(IMethodSymbol method, bool isOverArray = false)
    {
        ConcurrentDictionary<IMethodSymbol, LibraryEntry?> entries = isOverArray ? _entriesOverArrays : _entries;
        return NameLookup.IsFramework(method.ContainingAssembly) && method.ContainingType is not null && method.Locations is not [{ IsInSource: true }, ..]
            ? entries.TryGetValue(method, out LibraryEntry? known) ? known : entries.GetOrAdd(method, Bind(method.GetConstructedReducedFrom() ?? method, isOverArray))
            : null;
    }

    /// <summary>The first line that matches.</summary>
    public EntryLine? LineFor(IMethodSymbol method, bool isOverArray = false)
    {
        INamedTypeSymbol type = method.ContainingType;
        string name = method.MethodKind == MethodKind.Constructor ? "new" : method.Name;
        string typeName = type.MetadataName;
        for (ISymbol? outer = type.ContainingSymbol; outer is not (null or INamespaceSymbol { IsGlobalNamespace: true }); outer = outer.ContainingSymbol)
        {
            typeName = $"{outer.MetadataName}{(outer is ITypeSymbol ? '+' : '.')}{typeName}";
        }

        return EntryFiles.LinesOf(typeName).FirstOrDefault(line =>
            Array.IndexOf(line.Names, name) >= 0 && line.IsOverArray == isOverArray && Signatures.Match(line.Parameters, method) && line.Condition switch
            {
                null => true,
                "this is subclassed" => _subclassed.GetOrAdd(type.OriginalDefinition, IsSubclassed),
                var condition => Signatures.Holds(condition, method) == true,
            });
    }

    private LibraryEntry? Bind(IMethodSymbol method, bool isOverArray)
    {
        try
        {
            return LineFor(method, isOverArray) is { } line ? new EntryBinder(compilation, line, method).Bind() : null;
        }
        catch (ClauseException)
        {
            // The line names a member that an older framework lacks, so the call is unknown.
            return null;
        }
    }

    private bool IsSubclassed(INamedTypeSymbol type) =>
        Callers.TypesIn(compilation.Assembly.GlobalNamespace).Any(declared => declared.SelfAndBases().Any(ancestor => ancestor.OriginalDefinition.Same(type)));
}
