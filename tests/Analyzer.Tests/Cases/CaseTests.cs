using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Tests.Support;

namespace VerifyAnalyzer.Analyzer.Tests.Cases;

/// <summary>Each file under Data is a program whose lines are marked with what they must get. The marks are model-labelled.</summary>
public sealed class CaseTests
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "Cases", "Data");

    public static TheoryData<string> Files => [.. Directory.EnumerateFiles(Folder, "*.cs", SearchOption.AllDirectories).Select(file => Path.GetRelativePath(Folder, file))];

    [Theory]
    [MemberData(nameof(Files))]
    public void EveryMarkIsMet(string file)
    {
        string[] symbols = file.Contains("Release", StringComparison.Ordinal) ? ["TRACE"] : ["DEBUG", "TRACE"];
        Compilation compilation = Analysis.Compile([(file, File.ReadAllText(Path.Combine(Folder, file)))], symbols);
        List<string> mismatches = Marks.Mismatches(compilation, Analysis.Run(compilation));
        Assert.True(mismatches.Count == 0, string.Join('\n', mismatches));
    }
}
