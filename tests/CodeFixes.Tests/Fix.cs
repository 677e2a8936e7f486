using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Testing;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Testing;

namespace VerifyAnalyzer.CodeFixes.Tests;

/// <summary>Applies a fix one diagnostic at a time and, where there are several, through Fix All. Sources mark their diagnostics as <c>{|VA0202:span|}</c>.</summary>
internal sealed class Fix<TAnalyzer, TFix> : CSharpCodeFixTest<TAnalyzer, TFix, DefaultVerifier>
    where TAnalyzer : DiagnosticAnalyzer, new()
    where TFix : CodeFixProvider, new()
{
    private const string Usings = "global using System; global using System.Collections.Generic; global using System.Diagnostics; global using System.Linq;";

    /// <summary>With no text after, nothing must be offered.</summary>
    public static Task InFile(string before, string? after, params string[] ignored)
    {
        var test = new Fix<TAnalyzer, TFix>
        {
            ReferenceAssemblies = new ReferenceAssemblies("net10.0"),
            MarkupOptions = MarkupOptions.UseFirstDescriptor,
            TestBehaviors = TestBehaviors.SkipGeneratedCodeCheck | TestBehaviors.SkipSuppressionCheck,
            CodeFixTestBehaviors = before.Split("{|").Length > 2 ? CodeFixTestBehaviors.SkipFixAllInProjectCheck : CodeFixTestBehaviors.SkipFixAllCheck,
            TestState = { Sources = { before, Usings } },
            FixedState = { Sources = { after ?? before, Usings }, MarkupHandling = MarkupMode.Allow },
        };
        test.TestState.AdditionalReferences.AddRange(Basic.Reference.Assemblies.Net100.References.All);
        test.TestState.AdditionalReferences.Add(typeof(Contracts.Proof).Assembly);
        test.DisabledDiagnostics.AddRange(ignored);
        return test.RunAsync();
    }

    protected override ParseOptions CreateParseOptions() => new CSharpParseOptions(LanguageVersion.Latest, preprocessorSymbols: ["DEBUG", "TRACE"]);
}
