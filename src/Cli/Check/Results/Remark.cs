using System.Globalization;
using Microsoft.CodeAnalysis;

namespace VerifyAnalyzer.Cli.Check.Results;

/// <summary>A diagnostic that is not a verdict: a compiler's error, or a fault in a contract or a setting.</summary>
internal sealed record Remark(Location Location, string Id, DiagnosticSeverity Severity, string Message)
{
    public Place? Place => Place.Of(Location);

    public static Remark Of(Diagnostic diagnostic) => new(diagnostic.Location, diagnostic.Id, diagnostic.Severity, diagnostic.GetMessage(CultureInfo.InvariantCulture));
}
