namespace VerifyAnalyzer.Analyzer.Reuse;

/// <summary>An earlier compilation cannot answer for the present one. The work must be done on the present one itself.</summary>
internal sealed class StaleException() : Exception("The code has changed in a way that an earlier compilation cannot show.");
