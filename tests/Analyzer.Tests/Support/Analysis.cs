using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using VerifyAnalyzer.Analyzer.Rules;

namespace VerifyAnalyzer.Analyzer.Tests.Support;

/// <summary>Compiles sources as a new .NET project would, and runs analyzers on them.</summary>
internal static class Analysis
{
    public static readonly ImmutableArray<MetadataReference> References =
        [.. Basic.Reference.Assemblies.Net100.References.All, MetadataReference.CreateFromFile(typeof(Contracts.Proof).Assembly.Location)];

    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    public static CSharpCompilation Compile(string source, params string[] symbols) => Compile([("Test.cs", source)], symbols.Length == 0 ? ["DEBUG", "TRACE"] : symbols);

    public static CSharpCompilation Compile(IEnumerable<(string Path, string Text)> files, IEnumerable<string> symbols)
    {
        var options = new CSharpParseOptions(LanguageVersion.Latest, preprocessorSymbols: symbols);
        List<SyntaxTree> trees = [.. files.Append((Path: "Usings.cs", Text: ImplicitUsings)).Select(file => CSharpSyntaxTree.ParseText(file.Text, options, file.Path))];
        bool isProgram = trees.Exists(tree => tree.GetCompilationUnitRoot().Members.Any(SyntaxKind.GlobalStatement));
        return CSharpCompilation.Create("Test", trees, References, new CSharpCompilationOptions(isProgram ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true));
    }

    /// <summary>In source order. An exception in an analyzer is thrown again here.</summary>
    public static List<Diagnostic> Run(Compilation compilation, DiagnosticAnalyzer? analyzer = null, params (string Key, string Value)[] settings)
    {
        Exception? crash = null;
        var options = new CompilationWithAnalyzersOptions(new AnalyzerOptions([], new FixedOptions(settings)), (fault, _, _) => crash = fault, concurrentAnalysis: true, logAnalyzerExecutionTime: false);
        ImmutableArray<Diagnostic> found = compilation.WithAnalyzers([analyzer ?? new VerificationAnalyzer()], options).GetAnalyzerDiagnosticsAsync().GetAwaiter().GetResult();
        return crash is not null ? throw new InvalidOperationException("The analyzer threw.", crash)
            : [.. found.OrderBy(diagnostic => diagnostic.Location.SourceTree?.FilePath, StringComparer.Ordinal).ThenBy(diagnostic => diagnostic.Location.SourceSpan.Start).ThenBy(Text, StringComparer.Ordinal)];
    }

    public static string Text(this Diagnostic diagnostic) => diagnostic.GetMessage(System.Globalization.CultureInfo.InvariantCulture);

    public static int Line(this Diagnostic diagnostic) => diagnostic.Location.GetLineSpan().StartLinePosition.Line + 1;

    public static string? Verdict(this Diagnostic diagnostic) => diagnostic.Properties.GetValueOrDefault("verdict");

    private sealed class FixedOptions((string Key, string Value)[] settings) : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions { get; } = new Values(settings);

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => GlobalOptions;

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => GlobalOptions;
    }

    private sealed class Values((string Key, string Value)[] settings) : AnalyzerConfigOptions
    {
        public override bool TryGetValue(string key, out string value) => (value = Array.Find(settings, setting => setting.Key == key).Value) is not null;
    }
}
