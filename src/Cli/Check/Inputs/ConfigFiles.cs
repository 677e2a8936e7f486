using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace VerifyAnalyzer.Cli.Check.Inputs;

/// <summary>The <c>.editorconfig</c> and <c>.globalconfig</c> files in the folders above the sources, which are those that a build passes to the compiler.</summary>
internal sealed class ConfigFiles : AnalyzerConfigOptionsProvider
{
    private readonly AnalyzerConfigOptionsResult _global;
    private readonly Dictionary<string, (AnalyzerConfigOptionsResult Result, Values Options)> _files = [];

    public ConfigFiles(List<string> sources, List<string> problems)
    {
        List<AnalyzerConfig> configs =
        [
            .. sources.SelectMany(FoldersAbove).Distinct()
                .SelectMany(folder => new[] { Path.Combine(folder, ".editorconfig"), Path.Combine(folder, ".globalconfig") })
                .Where(File.Exists).Select(path => AnalyzerConfig.Parse(File.ReadAllText(path), path)),
        ];
        var set = AnalyzerConfigSet.Create(configs, out var conflicts);
        _global = set.GlobalConfigOptions;
        GlobalOptions = new Values(_global.AnalyzerOptions);
        foreach (var source in sources)
        {
            var result = set.GetOptionsForSourcePath(source);
            _files[source] = (result, new Values(result.AnalyzerOptions));
        }

        problems.AddRange(conflicts.Concat(_global.Diagnostics).Concat(_files.Values.SelectMany(file => file.Result.Diagnostics))
            .Select(problem => problem.GetMessage(CultureInfo.InvariantCulture))
            .Where(message => message.Contains("'va0", StringComparison.OrdinalIgnoreCase) || message.Contains("verify_analyzer.", StringComparison.Ordinal)));
    }

    public override AnalyzerConfigOptions GlobalOptions { get; }

    public SyntaxTreeOptionsProvider Severities => new TreeOptions(this);

    public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => _files.TryGetValue(tree.FilePath, out var file) ? file.Options : GlobalOptions;

    public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => GlobalOptions;

    private static IEnumerable<string> FoldersAbove(string path)
    {
        for (var folder = Path.GetDirectoryName(path); folder is not null; folder = Path.GetDirectoryName(folder))
        {
            yield return folder;
        }
    }

    private sealed class Values(ImmutableDictionary<string, string> values) : AnalyzerConfigOptions
    {
        public override IEnumerable<string> Keys => values.Keys;

        public override bool TryGetValue(string key, [NotNullWhen(true)] out string? value) => values.TryGetValue(key, out value);
    }

    private sealed class TreeOptions(ConfigFiles configs) : SyntaxTreeOptionsProvider
    {
        public override GeneratedKind IsGenerated(SyntaxTree tree, CancellationToken cancellationToken) =>
            !configs.GetOptions(tree).TryGetValue("generated_code", out var text) || !bool.TryParse(text, out var isGenerated) ? GeneratedKind.Unknown
            : isGenerated ? GeneratedKind.MarkedGenerated : GeneratedKind.NotGenerated;

        public override bool TryGetDiagnosticValue(SyntaxTree tree, string diagnosticId, CancellationToken cancellationToken, out ReportDiagnostic severity)
        {
            severity = default;
            return configs._files.TryGetValue(tree.FilePath, out var file) && file.Result.TreeOptions.TryGetValue(diagnosticId, out severity);
        }

        public override bool TryGetGlobalDiagnosticValue(string diagnosticId, CancellationToken cancellationToken, out ReportDiagnostic severity) =>
            configs._global.TreeOptions.TryGetValue(diagnosticId, out severity);
    }
}
