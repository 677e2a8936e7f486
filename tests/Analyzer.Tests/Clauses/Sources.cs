using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;
using VerifyAnalyzer.Contracts;

namespace VerifyAnalyzer.Analyzer.Tests.Clauses;

/// <summary>Compiles test sources against .NET and the contracts.</summary>
internal static class Sources
{
    private static readonly CSharpParseOptions s_options = new(LanguageVersion.Latest, preprocessorSymbols: ["DEBUG"]);

    private static readonly MetadataReference[] s_references = [.. Net100.References.All, MetadataReference.CreateFromFile(typeof(Proof).Assembly.Location)];

    private static readonly SyntaxTree s_usings = CSharpSyntaxTree.ParseText(
        "global using System; global using System.Collections.Generic; global using System.Diagnostics; global using System.Threading.Tasks;"
        + "global using System.Diagnostics.Contracts; global using VerifyAnalyzer.Contracts; global using PureAttribute = VerifyAnalyzer.Contracts.PureAttribute;",
        s_options);

    public static CSharpCompilation Compile(string source, string name = "Test", params MetadataReference[] libraries)
    {
        SyntaxTree tree = CSharpSyntaxTree.ParseText(source, s_options);
        OutputKind kind = tree.GetCompilationUnitRoot().Members.Any(SyntaxKind.GlobalStatement) ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary;
        var compilation = CSharpCompilation.Create(name, [tree, s_usings], [.. s_references, .. libraries], new(kind));
        Assert.DoesNotContain(compilation.GetDiagnostics(), diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
        return compilation;
    }

    public static byte[] Emit(Compilation compilation, bool isReferenceAssembly)
    {
        using var image = new MemoryStream();
        Assert.True(compilation.Emit(image, options: new EmitOptions(metadataOnly: isReferenceAssembly, includePrivateMembers: !isReferenceAssembly)).Success);
        return image.ToArray();
    }
}
