namespace VerifyAnalyzer.Prover.Theories.Arithmetic;

/// <summary>Turns forms and bounds back into terms. A variable for which the caller has no term gets a fresh one.</summary>
internal sealed class BoundWriter(TermFactory terms, Func<Variable, Term?> termOf)
{
    private readonly Dictionary<Variable, Term> _terms = [];

    public Term TermOf(Variable original)
    {
        if (!_terms.TryGetValue(original, out var term))
        {
            _terms[original] = term = termOf(original) ?? terms.Variable($"k{_terms.Count + 1}", SortOf(original));
        }

        return term;
    }

    public Term TermOf(LinearForm form, Sort sort) =>
        terms.Add(form.Variables
            .Select((variable, i) => terms.Multiply(form.Coefficients[i], SortOf(variable) == sort ? TermOf(variable) : terms.ToReal(TermOf(variable))))
            .Append(terms.Number(sort, form.Constant)));

    public Term TermOf(Bound bound)
    {
        var sort = SortOf(bound.Variable);
        Term sum = TermOf(bound.Variable.Form, sort), limit = terms.Number(sort, bound.Value.Real);
        var (low, high) = bound.IsUpper ? (sum, limit) : (limit, sum);
        return bound.Value.Infinitesimal.IsZero ? terms.LessOrEqual(low, high) : terms.Less(low, high);
    }

    public Term TermOf(Equation equation) =>
        terms.Equal(TermOf(equation.Variable.Form, SortOf(equation.Variable)), terms.Number(SortOf(equation.Variable), equation.Value));

    private Sort SortOf(Variable variable) => variable.IsInteger ? terms.IntSort : terms.RealSort;
}
