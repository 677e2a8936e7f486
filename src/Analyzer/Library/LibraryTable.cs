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
    private readonly ConcurrentDictionary<INamedTypeSymbol, bool> _subclassed = new(SymbolEqualityComparer.Default);

    /// <summary>The entry for a method as constructed at a call. Its nodes may be typed over the definition.</summary>
    public LibraryEntry? Find(IMethodSymbol method) =>
        NameLookup.IsFramework(method.ContainingAssembly) && method.ContainingType is not null && method.Locations is not [{ IsInSource: true }, ..]
            ? _entries.TryGetValue(method, out LibraryEntry? known) ? known : _entries.GetOrAdd(method, Bind(method.GetConstructedReducedFrom() ?? method))
            : null;

    /// <summary>The first line that matches.</summary>
    public EntryLine? LineFor(IMethodSymbol method)
    {
        INamedTypeSymbol type = method.ContainingType;
        string name = method.MethodKind == MethodKind.Constructor ? "new" : method.Name;
        string typeName = type.MetadataName;
        for (INamespaceSymbol? space = type.ContainingNamespace; space is { IsGlobalNamespace: false }; space = space.ContainingNamespace)
        {
            typeName = $"{space.Name}.{typeName}";
        }

        return type.ContainingType is not null ? null : EntryFiles.LinesOf(typeName).FirstOrDefault(line =>
            Array.IndexOf(line.Names, name) >= 0 && Signatures.Match(line.Parameters, method) && line.Condition switch
            {
                null => true,
                "this is subclassed" => _subclassed.GetOrAdd(type.OriginalDefinition, IsSubclassed),
                var condition => Signatures.Holds(condition, method) == true,
            });
    }

    private LibraryEntry? Bind(IMethodSymbol method)
    {
        try
        {
            return LineFor(method) is { } line ? new EntryBinder(compilation, line, method).Bind() : null;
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
