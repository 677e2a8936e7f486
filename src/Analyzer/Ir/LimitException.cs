namespace VerifyAnalyzer.Analyzer.Ir;

/// <summary>The member is past a fixed limit on size or work. The message names the limit.</summary>
internal sealed class LimitException(string reason) : Exception(reason);
