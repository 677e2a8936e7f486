using VerifyAnalyzer.Analyzer.Conditions.Encoding;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Conditions.Solving;

/// <summary>The terms that some terms are made of, the nearest first. A quantifier is made of its ends and its body.</summary>
internal sealed class Cone(Logic logic, bool followsFacts)
{
    private readonly TermNumbers _ranks = new();
    private Action<Term>? _enqueue;
    private int _expanded;

    public List<Term> Terms { get; } = [];

    [MethodImpl(Hot.Path)]
    public static void VisitParts(Logic logic, Term term, bool followsFacts, Action<Term> visit)
    {
        logic.Meter.Tick();
        Visit(term.Arguments);
        if (logic.Find(term) is not { } note)
        {
            return;
        }

        if (note.Quantifier is { } quantifier)
        {
            Instance body = quantifier.At(quantifier.Generic);
            Visit([body.Holds, body.Assumed]);
        }

        if (followsFacts)
        {
            Visit(logic.FactsOn(term));
            Visit(note.Links ?? []);
        }

        [MethodImpl(Hot.Path)]
        void Visit(IReadOnlyList<Term> parts)
        {
            for (int i = 0; i < parts.Count; i++)
            {
                visit(parts[i]);
            }
        }
    }

    public bool Contains(Term term) => _ranks[term] > 0;

    /// <summary>The place in which the term was first found.</summary>
    public int IndexOf(Term term) => _ranks[term] - 1;

    public void Add(Term term)
    {
        Enqueue(term);
        while (_expanded < Terms.Count)
        {
            VisitParts(logic, Terms[_expanded++], followsFacts, _enqueue ??= Enqueue);
        }
    }

    [MethodImpl(Hot.Path)]
    private void Enqueue(Term term)
    {
        if (!Contains(term))
        {
            Terms.Add(term);
            _ranks[term] = Terms.Count;
        }
    }
}
