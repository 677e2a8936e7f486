namespace VerifyAnalyzer.Prover.Models;

/// <summary>
/// Computes values by the meaning of each operator, and shares no reasoning with the theories, so it can check them.
/// An array stays a plain chain of writes until something compares it.
/// </summary>
internal sealed class Evaluator(TermFactory terms, Model model, Budget budget) : TermRewriter(terms, budget)
{
    private readonly ValueCatalog _values = new(terms, budget);

    public Term Evaluate(Term term) => _values.Canonical(Rewrite(term));

    [MethodImpl(Hot.Path)]
    protected override Term Rewrite(Term term, Term[] arguments)
    {
        if (term.Kind == TermKind.Ite)
        {
            return arguments[arguments[0] == Terms.True ? 1 : 2];
        }

        for (var i = term.Kind is TermKind.Select or TermKind.Store ? 1 : 0; i < arguments.Length; i++)
        {
            arguments[i] = _values.Canonical(arguments[i]);
        }

        return term.Kind switch
        {
            TermKind.Variable => model.Lookup(term),
            TermKind.Equal => Terms.Bool(arguments[0] == arguments[1]),
            TermKind.Select => Read(arguments[0], arguments[1]),
            TermKind.Store => Terms.Verbatim(TermKind.Store, term.Sort, arguments),
            TermKind.Selector when arguments[0].Function == term.Function!.Constructor => arguments[0].Args[term.Function.Position],
            TermKind.Apply or TermKind.Selector => model.Lookup(Terms.Verbatim(term.Kind, term.Sort, arguments, term.Function)),
            _ => Terms.Rebuild(term, arguments),
        };
    }

    private Term Read(Term array, Term index)
    {
        for (; array.Kind == TermKind.Store; array = array.Args[0])
        {
            Budget.Spend(1);
            if (array.Args[1] == index)
            {
                return array.Args[2];
            }
        }

        return array.Args[0];
    }
}
