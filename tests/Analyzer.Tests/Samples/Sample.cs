using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using VerifyAnalyzer.Analyzer.Rules;
using VerifyAnalyzer.Analyzer.Tests.Support;
using VerifyAnalyzer.Analyzer.Verification;

namespace VerifyAnalyzer.Analyzer.Tests.Samples;

/// <summary>The sources of a project under <c>samples</c>, and what the analyzer says of them.</summary>
internal sealed class Sample
{
    private readonly Lazy<(List<Diagnostic> Diagnostics, List<MemberReport> Reports)> _run;

    public Sample(IEnumerable<(string Path, string Text)> files, params MetadataReference[] references)
    {
        Files = [.. files];
        Compilation = Analysis.Compile(Files, ["DEBUG"]).AddReferences(references);
        _run = new(() =>
        {
            Assert.Empty(Compilation.GetDiagnostics().Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error));
            var reports = new ConcurrentQueue<MemberReport>();
            return (Analysis.Run(Compilation, new VerificationAnalyzer { Observer = reports.Enqueue }), [.. reports]);
        });
    }

    public static string Folder { get; } = Path.Combine(AppContext.BaseDirectory, "Samples");

    public static Sample Algorithms { get; } = Read("Algorithms");

    public static Sample QuickStart { get; } = Read("QuickStart");

    public List<(string Path, string Text)> Files { get; }

    public CSharpCompilation Compilation { get; }

    public List<MemberReport> Reports => _run.Value.Reports;

    public List<Diagnostic> Warnings => _run.Value.Diagnostics.FindAll(diagnostic => diagnostic.Severity == DiagnosticSeverity.Warning);

    public List<string> Messages => Warnings.ConvertAll(warning => $"warning {warning.Id}: {warning.Text()}");

    public static Sample Read(string name, params MetadataReference[] references) =>
        new(Directory.GetFiles(Path.Combine(Folder, name)).Order(StringComparer.Ordinal).Select(path => (Path.GetFileName(path), File.ReadAllText(path))), references);

    /// <summary>Each text to replace must occur once in the whole sample.</summary>
    public Sample With(params IEnumerable<(string Old, string New)> edits)
    {
        Assert.All(edits, edit => Assert.Equal(1, Files.Sum(file => file.Text.AsSpan().Count(edit.Old))));
        return new Sample(
            Files.Select(file => (file.Path, edits.Aggregate(file.Text, (text, edit) => text.Replace(edit.Old, edit.New, StringComparison.Ordinal)))),
            [.. Compilation.References.Except(Analysis.References)]);
    }
}
