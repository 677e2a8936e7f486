using System.Diagnostics.CodeAnalysis;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace VerifyAnalyzer.Cli.Check.Inputs;

/// <summary>The same settings, but for <c>verify_analyzer.safety = all</c>.</summary>
internal sealed class SafetyEverywhere(AnalyzerConfigOptionsProvider written) : AnalyzerConfigOptionsProvider
{
    public override AnalyzerConfigOptions GlobalOptions => new Values(written.GlobalOptions);

    public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => new Values(written.GetOptions(tree));

    public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => written.GetOptions(textFile);

    private sealed class Values(AnalyzerConfigOptions written) : AnalyzerConfigOptions
    {
        public override IEnumerable<string> Keys => written.Keys;

        public override bool TryGetValue(string key, [NotNullWhen(true)] out string? value)
        {
            var isWritten = written.TryGetValue(key, out value);

            // A bad value goes through, so that it is still reported.
            if (KeyComparer.Equals(key, "verify_analyzer.safety") && (!isWritten || value!.Trim().ToLowerInvariant() is "marked" or "unset"))
            {
                value = "all";
            }

            return value is not null;
        }
    }
}
