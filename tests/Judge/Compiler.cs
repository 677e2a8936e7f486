using System.Collections.Immutable;
using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace VerifyAnalyzer.Judge;

/// <summary>Compiles subjects together with the types that they use.</summary>
internal static class Compiler
{
    public const string Usings = """
        global using System;
        global using System.Collections.Generic;
        global using System.Diagnostics;
        global using System.Linq;
        global using System.Numerics;
        global using System.Threading.Tasks;
        global using VerifyAnalyzer.Contracts;
        """;

    private static readonly CSharpParseOptions ParseOptions = new(LanguageVersion.Latest, preprocessorSymbols: ["DEBUG", "TRACE"]);

    public static string World { get; } = Resources.Read("World.cs");

    /// <summary>Everything but the subjects, as the analyzer sees it.</summary>
    public static CSharpCompilation Empty { get; } = CSharpCompilation.Create(
        "Subjects",
        [Parse(Usings), Parse(World)],
        [.. Basic.Reference.Assemblies.Net100.References.All, MetadataReference.CreateFromFile(typeof(Contracts.Proof).Assembly.Location)],
        new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true, concurrentBuild: false));

    public static SyntaxTree Parse(string text, string path = "") => CSharpSyntaxTree.ParseText(text, ParseOptions, path);

    public static CSharpCompilation Compile(IEnumerable<Subject> subjects) => Empty.AddSyntaxTrees(subjects.Select(subject => subject.Tree));

    /// <summary>The first error of each subject that has one, by its number.</summary>
    public static Dictionary<int, string> Errors(IEnumerable<Diagnostic> diagnostics) => diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)
        .GroupBy(NumberOf).ToDictionary(errors => errors.Key, errors => Describe(errors.First()));

    /// <summary>An exception in the analyzer is thrown again here.</summary>
    public static ILookup<int, Diagnostic> Analyze(Compilation compilation, DiagnosticAnalyzer analyzer)
    {
        Exception? crash = null;
        var options = new CompilationWithAnalyzersOptions(new AnalyzerOptions([]), (fault, _, _) => crash = fault, concurrentAnalysis: false, logAnalyzerExecutionTime: false);
        ImmutableArray<Diagnostic> found = compilation.WithAnalyzers([analyzer], options).GetAnalyzerDiagnosticsAsync().GetAwaiter().GetResult();
        return crash is not null ? throw new InvalidOperationException("The analyzer threw.", crash)
            : found.Where(diagnostic => diagnostic.Location.SourceTree?.FilePath.Length > 0).OrderBy(diagnostic => diagnostic.Location.SourceSpan.Start).ToLookup(NumberOf);
    }

    public static string Message(this Diagnostic diagnostic) => diagnostic.GetMessage(CultureInfo.InvariantCulture);

    private static string Describe(Diagnostic error) =>
        $"{error.Id} {error.Message()}: {error.Location.SourceTree.GetText().Lines.GetLineFromPosition(error.Location.SourceSpan.Start).ToString().Trim()}";

    private static int NumberOf(Diagnostic diagnostic) =>
        int.TryParse(diagnostic.Location.SourceTree?.FilePath, out int number) ? number : throw new InvalidOperationException($"The code that all subjects share is wrong: {diagnostic}");
}
