using System.Diagnostics;
using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Clauses;
using VerifyAnalyzer.Analyzer.Clauses.Binding;
using VerifyAnalyzer.Analyzer.Library;
using VerifyAnalyzer.Analyzer.Tests.Clauses;

namespace VerifyAnalyzer.Analyzer.Tests.Library;

/// <summary>These tests silence the console, which all threads share.</summary>
[CollectionDefinition(nameof(LibraryTableTests), DisableParallelization = true)]
[Collection(nameof(LibraryTableTests))]
public sealed class LibraryTableTests
{
    private static readonly int s_trials = int.TryParse(Environment.GetEnvironmentVariable("LIBRARY_TRIALS"), out int trials) ? trials : 100;

    [Fact]
    public void EveryEntryAgreesWithTheRealLibrary()
    {
        HashSet<(EntryLine Line, string Name)> unused = [.. EntryFiles.TypeNames.SelectMany(EntryFiles.LinesOf).SelectMany(line => line.Names.Select(name => (line, name)))];
        var faults = new List<string>();
        TextWriter console = Console.Out;
        TraceListener[] listeners = [.. Trace.Listeners.Cast<TraceListener>()];
        Console.SetOut(TextWriter.Null);
        Trace.Listeners.Clear();
        try
        {
            Exercise(hasSubclasses: false, unused, faults);
            Exercise(hasSubclasses: true, unused, faults);
        }
        finally
        {
            Console.SetOut(console);
            Trace.Listeners.AddRange(listeners);
        }

        faults.AddRange(unused.Select(entry => $"No call of {entry.Name} returned under: {entry.Line.Text}"));
        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    [Theory]
    [InlineData("Insert", "Insert(int i, _ item) -> sets Count = Count + 1", "writes")]
    [InlineData("Add", "Add(_ item) -> sets this[Count] = item; sets Count = Count", "does not set")]
    [InlineData("Add", "Add(_ item) -> needs Count > 0 else ?; modifies this[..]", "returns, though")]
    [InlineData("Remove", "Remove(_ item) -> modifies this[..]; ensures Count == Old(Count) - 1", "breaking")]
    [InlineData("Contains", "Contains(_ item) -> function", "runs the user's code")]
    [InlineData("get_Item", "get_Item(int i) -> range i >= 0; exact", "though exact")]
    [InlineData("get_Item", "get_Item(int i) -> range 0 <= i && i < Count else ArgumentException", "not ArgumentException")]
    [InlineData("get_Count", "get_Count() -> returns 1", "not 1")]
    [InlineData("IndexOf", "IndexOf(_ item) -> ensures -1 <= result && result < Count; calls; replays", "also allows")]
    public void AWrongEntryIsCaught(string name, string line, string fault)
    {
        var members = new Members(hasSubclasses: false);
        IMethodSymbol method = ListOf(members.Compilation, "Probe").GetMembers(name).OfType<IMethodSymbol>().MinBy(overload => overload.Parameters.Length);
        LibraryEntry entry = new EntryBinder(members.Compilation, new EntryLine(line), method).Bind();
        var runtime = new Runtime(method);
        Assert.Contains(Enumerable.Range(0, 50), seed => new Trial(method, entry, runtime, seed, false).Run()?.Contains(fault, StringComparison.Ordinal) == true);
    }

    [Fact]
    public void AnEntryDependsOnTheTypeArguments()
    {
        Compilation compilation = Sources.Compile("class Item { }");
        var table = new LibraryTable(compilation);
        Assert.True(Contains("System.Int32") is { CallsBack: false, IsFunction: true });
        Assert.True(Contains("Item") is { CallsBack: true, IsFunction: false });

        LibraryEntry Contains(string element) => table.Find(ListOf(compilation, element).GetMembers("Contains").OfType<IMethodSymbol>().Single());
    }

    [Fact]
    public void AUsersTypeWithALibraryNameHasNoEntry()
    {
        Compilation compilation = Sources.Compile("namespace System { static class Math { public static int Min(int a, int b) => 7; } }");
        Assert.Null(new LibraryTable(compilation).Find(compilation.GetTypeByMetadataName("System.Math").GetMembers("Min").OfType<IMethodSymbol>().Single()));
    }

    private static INamedTypeSymbol ListOf(Compilation compilation, string element) =>
        compilation.GetTypeByMetadataName("System.Collections.Generic.List`1").Construct(compilation.GetTypeByMetadataName(element));

    private static void Exercise(bool hasSubclasses, HashSet<(EntryLine, string)> unused, List<string> faults)
    {
        var members = new Members(hasSubclasses);
        var table = new LibraryTable(members.Compilation);
        foreach ((IMethodSymbol method, bool isOverArray) in members.All().SelectMany(method => new[] { (method, false), (method, true) }))
        {
            if (table.LineFor(method, isOverArray) is not { } line)
            {
                continue;
            }

            try
            {
                LibraryEntry entry = table.Find(method, isOverArray) ?? new EntryBinder(members.Compilation, line, method).Bind();
                if ((Incomplete(method, entry) ?? FirstFault(method, entry, line)) is { } fault)
                {
                    faults.Add($"{method}: {fault}");
                }
            }
            catch (ClauseException fault)
            {
                faults.Add($"{method}: {fault.Message}");
            }
        }

        string FirstFault(IMethodSymbol method, LibraryEntry entry, EntryLine line)
        {
            var runtime = new Runtime(method);
            for (int seed = 0; seed < s_trials; seed++)
            {
                var trial = new Trial(method, entry, runtime, seed, hasSubclasses, line.IsOverArray);
                string fault = null;
                fault = Record.Exception(() => fault = trial.Run()) is { } undefined ? $"is undefined ({undefined.Message})" : fault;
                if (fault is not null)
                {
                    return $"{fault} on {trial}";
                }

                if (trial.HasReturned)
                {
                    unused.Remove((line, method.MethodKind == MethodKind.Constructor ? "new" : method.Name));
                }
            }

            return null;
        }
    }

    private static string Incomplete(IMethodSymbol method, LibraryEntry entry) =>
        entry.IsExact && (!entry.Modifies.IsEmpty || (entry.Returns is null && !method.ReturnsVoid) || method.Parameters.Any(parameter => parameter.RefKind != RefKind.None
            && !entry.Sets.Any(set => set.Target is ParameterNode target && target.Ordinal == parameter.Ordinal)))
            ? "is exact, but leaves something unsaid"
        : entry.IsFunction && (!entry.Modifies.IsEmpty || !entry.Sets.IsEmpty || method.Parameters.Any(parameter => parameter.RefKind != RefKind.None)) ? "is a function, but writes"
        : null;
}
