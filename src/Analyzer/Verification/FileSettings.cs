using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using VerifyAnalyzer.Analyzer.Reuse;

namespace VerifyAnalyzer.Analyzer.Verification;

/// <summary>The settings of each file of a compilation. It does not hold on to the host's options, which may hold a whole project.</summary>
internal sealed class FileSettings
{
    private readonly Dictionary<SyntaxTree, Settings> _byTree = [];
    private readonly List<Settings> _inOrder = [];

    public FileSettings(Compilation compilation, AnalyzerConfigOptionsProvider provider)
    {
        var read = new Dictionary<AnalyzerConfigOptions, Settings>();
        foreach (SyntaxTree tree in compilation.SyntaxTrees)
        {
            AnalyzerConfigOptions options = provider.GetOptions(tree);
            _inOrder.Add(_byTree[tree] = read.TryGetValue(options, out Settings? known) ? known : read[options] = Settings.Read(options));
        }
    }

    public IEnumerable<string> AssertMethods => _inOrder.SelectMany(settings => settings.AssertMethods).Distinct();

    public IEnumerable<string> Errors => _inOrder.SelectMany(settings => settings.Errors).Distinct();

    public Settings Of(SyntaxTree tree) => _byTree[Reading.Current?.Revision.OriginalOf(tree) ?? tree];

    /// <summary>Whether the same code gets the same verdicts under both, file by file.</summary>
    public bool GivesVerdictsOf(FileSettings other) => _inOrder.Count == other._inOrder.Count && AssertMethods.SequenceEqual(other.AssertMethods)
        && _inOrder.Zip(other._inOrder, (a, b) => a.Budget == b.Budget && a.ChecksAllSafety == b.ChecksAllSafety).All(isSame => isSame);
}
