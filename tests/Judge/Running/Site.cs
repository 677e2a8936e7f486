using Microsoft.CodeAnalysis;

namespace VerifyAnalyzer.Judge.Running;

/// <summary>An obligation, found in the source without the analyzer's help.</summary>
/// <param name="Rule">The warning that it gets unless it is proved.</param>
/// <param name="Node">That warning lies within it.</param>
internal sealed record Site(string Rule, SyntaxNode Node);

internal sealed class Sites : List<Site>
{
    public int Add(string rule, SyntaxNode node)
    {
        var site = new Site(rule, node);
        if (!Contains(site))
        {
            Add(site);
        }

        return IndexOf(site);
    }

    /// <summary>The innermost one that a diagnostic can be about.</summary>
    public int? Of(Diagnostic diagnostic) => this.Index()
        .Where(site => site.Item.Rule == (diagnostic.Id == "VA0203" ? "VA0001" : diagnostic.Id) && site.Item.Node.Span.Contains(diagnostic.Location.SourceSpan))
        .OrderBy(site => site.Item.Node.Span.Length).Select(site => (int?)site.Index).FirstOrDefault();
}
