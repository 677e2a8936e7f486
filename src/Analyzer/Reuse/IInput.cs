namespace VerifyAnalyzer.Analyzer.Reuse;

/// <summary>Something that an answer was worked out from, and that an edit can change.</summary>
internal interface IInput
{
    /// <summary>Equal in two revisions only if the input is the same in both.</summary>
    object? VersionIn(Revision revision, CancellationToken cancellation);
}
