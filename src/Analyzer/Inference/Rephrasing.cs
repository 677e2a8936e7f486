using VerifyAnalyzer.Analyzer.Conditions.Encoding;
using VerifyAnalyzer.Analyzer.Conditions.Execution;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Inference;

/// <summary>Says of a loop's entry and next round what a term says of its head. Only terms made of quantities and fixed terms allow it.</summary>
internal sealed class Rephrasing(Logic logic, Ages ages, CutLoop loop, List<Quantity> quantities)
{
    private const int MaxSize = 60;

    private int _size;

    public Quantity? QuantityAt(Term head) => Quantity.WithHead(quantities, head);

    public bool IsFixed(Term term) => ages.IsFixedIn(loop, term);

    /// <summary>The term at the three moments, without its wraps.</summary>
    public Quantity? Of(Term term)
    {
        _size = 0;
        return !IsFixed(term) && Rewrite(term, quantity => quantity.Head) is { } head
            ? new Quantity(Ir.Domain.Unbounded, Again(quantity => quantity.Entry), head, Again(quantity => quantity.Back))
            : null;

        Term Again(Func<Quantity, Term> moment)
        {
            _size = 0;
            return Rewrite(term, moment)!;
        }
    }

    private Term? Rewrite(Term term, Func<Quantity, Term> moment, bool allowsIdentity = false)
    {
        if (IsFixed(term))
        {
            return term;
        }

        if (QuantityAt(logic.AsInt(term)) is { } quantity)
        {
            return quantity.IsIdentity && !allowsIdentity ? null : logic.As(Logic.IsBoolean(term), moment(quantity));
        }

        if (_size++ > MaxSize || term.Arguments.Count == 0 || (term.Function is not null && !IsOfFixedFunction(term)))
        {
            return null;
        }

        if (logic.Find(term)?.Unwrapped is { } bare)
        {
            return Rewrite(bare, moment);
        }

        bool comparesIdentities = term.Kind == TermKind.Equal || (term.Kind == TermKind.Less && term.Arguments[1] == logic.Zero);
        var arguments = new Term[term.Arguments.Count];
        for (int i = 0; i < arguments.Length; i++)
        {
            if (Rewrite(term.Arguments[i], moment, comparesIdentities) is not { } argument)
            {
                return null;
            }

            arguments[i] = argument;
        }

        Term rebuilt = logic.Terms.Rebuild(term, arguments);
        if (term.Function is not null)
        {
            logic.NoteOn(rebuilt).Born = logic.NoteOn(term).Born;
        }

        return rebuilt;
    }

    /// <summary>Whether it is a number read from a heap that is older than the loop, or given by a pure function.</summary>
    private bool IsOfFixedFunction(Term term) =>
        term.Kind == TermKind.Apply && logic.Find(term) is { Domain: { IsIntegral: true } or { IsBoolean: true } } note && note.Born < loop.Position;
}
