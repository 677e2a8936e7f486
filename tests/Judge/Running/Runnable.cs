using Microsoft.CodeAnalysis;

namespace VerifyAnalyzer.Judge.Running;

/// <summary>A subject's instrumented source, with the methods that call it.</summary>
internal sealed record Runnable(int Number, string Text, Sites Sites)
{
    /// <inheritdoc cref="Instrumenter"/>
    public static Runnable Of(Subject subject, Compilation? compilation = null, bool watchesDropped = true)
    {
        var sites = new Sites();
        SyntaxNode root = subject.Tree.GetRoot();
        return new Runnable(subject.Number, new Instrumenter(subject, sites, compilation, watchesDropped).Visit(root).ToFullString(), sites).With(Drivers.ForTrials(root));
    }

    public Runnable With(IEnumerable<string> methods) => this with { Text = $"{Text}\npartial class Subject\n{{\n{string.Concat(methods)}}}\n" };
}
