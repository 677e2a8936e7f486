using VerifyAnalyzer.Prover.Models;

namespace VerifyAnalyzer.Prover;

/// <summary>A value for every variable and function. Later checks do not change it.</summary>
public sealed class Model
{
    private readonly TermFactory _terms;

    // For variables, and for functions applied to values.
    private readonly TermMap<Term> _values = new();
    private readonly List<Term> _applications = [];
    private Evaluator? _evaluator;

    internal Model(TermFactory terms) => _terms = terms;

    /// <summary>
    /// The value of any term of the factory: True, False, a Number, an Element, a Constructor of values, or Stores of
    /// values on a ConstantArray. Equal values are the same term. What nothing constrains is zero, false or the like.
    /// </summary>
    public Term Evaluate(Term term) => (_evaluator ??= new(_terms, this, new())).Evaluate(_terms.RequireOwn(term));

    /// <summary>The meaning of an uninterpreted function, or of a selector on values of other constructors.</summary>
    public FunctionTable Table(Function function)
    {
        var entries = new List<(IReadOnlyList<Term>, Term)>();
        foreach (var application in _applications)
        {
            if (application.Function == function)
            {
                entries.Add((application.Arguments, Lookup(application)));
            }
        }

        return new(entries, function.Result.DefaultValue!);
    }

    /// <summary>Whether it makes all the formulas true. It must be complete, as their parts' values are kept for later use.</summary>
    internal bool Satisfies(List<Term> formulas, Budget budget)
    {
        var evaluator = new Evaluator(_terms, this, budget);
        foreach (var formula in formulas)
        {
            if (evaluator.Evaluate(formula) != _terms.True)
            {
                return false;
            }
        }

        evaluator.Release();
        _evaluator = evaluator;
        return true;
    }

    internal void Reserve(int definitions) => _values.Reserve(definitions);

    [MethodImpl(Hot.Shared)]
    internal void Define(Term variableOrApplication, Term value)
    {
        _values[variableOrApplication] = value;
        if (variableOrApplication.Function is not null)
        {
            _applications.Add(variableOrApplication);
        }
    }

    internal Term Lookup(Term variableOrApplication) => _values[variableOrApplication] ?? variableOrApplication.Sort.DefaultValue!;
}
