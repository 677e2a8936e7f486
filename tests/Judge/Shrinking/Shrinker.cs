using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;
using VerifyAnalyzer.Judge.Judging;

namespace VerifyAnalyzer.Judge.Shrinking;

/// <summary>Makes a subject smaller while it keeps a fault of the same kind. The candidates of a round share one compilation.</summary>
internal sealed class Shrinker(IJudge judge)
{
    private const int MaxCandidates = 150;

    public Fault Shrink(Fault fault)
    {
        for (int length = int.MaxValue; fault.Subject.Text.Length < length;)
        {
            length = fault.Subject.Text.Length;
            fault = Round(fault, Edits.OfStatements) is var smaller && smaller != fault ? smaller : Round(fault, Edits.OfExpressions);
        }

        return Judge([fault.Subject.Tidy()], fault.Kind).FirstOrDefault() ?? fault;
    }

    private Fault Round(Fault fault, Func<SyntaxNode, IEnumerable<TextChange>> propose)
    {
        SourceText text = fault.Subject.Tree.GetText();
        Subject Apply(IEnumerable<TextChange> edits, int number) => Subject.From(number, text.WithChanges(edits.OrderBy(edit => edit.Span.Start)).ToString());

        List<TextChange> edits = [.. propose(fault.Subject.Tree.GetRoot()).Where(edit => edit.NewText.Length < edit.Span.Length).Distinct()
            .OrderBy(edit => edit.NewText.Length - edit.Span.Length).Take(MaxCandidates)];
        List<Fault> kept = Judge([.. edits.Select((edit, i) => Apply([edit], i))], fault.Kind);

        // Edits that work alone mostly work together: try the best two, the best three, and so on.
        List<TextChange> apart = [];
        foreach (TextChange edit in kept.Select(found => edits[found.Subject.Number]).Where(edit => !apart.Exists(other => other.Span.OverlapsWith(edit.Span))))
        {
            apart.Add(edit);
        }

        return Judge([.. apart.Skip(1).Select((_, i) => Apply(apart.Take(i + 2), i))], fault.Kind).Concat(kept).MinBy(found => found.Subject.Text.Length) ?? fault;
    }

    private List<Fault> Judge(List<Subject> candidates, string kind)
    {
        Dictionary<int, string> errors = Compiler.Errors(Compiler.Compile(candidates).GetDiagnostics());
        candidates.RemoveAll(candidate => errors.ContainsKey(candidate.Number));
        return candidates.Count == 0 ? [] : [.. judge.Judge(candidates, new Tally()).Where(found => found.Kind == kind).DistinctBy(found => found.Subject.Number)];
    }
}
