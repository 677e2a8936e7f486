using VerifyAnalyzer.Prover.Sat;
using VerifyAnalyzer.Prover.Theories;
using VerifyAnalyzer.Prover.Theories.Arithmetic;

namespace VerifyAnalyzer.Prover.Combination;

/// <summary>
/// <see cref="CombinationMethod.Propagate"/>, as Nelson and Oppen gave it. Arithmetic is asked, on its own, whether the
/// shared numbers of different classes can all differ. If they cannot, it implies a least disjunction of equalities.
/// Over the reals, which are convex, that is always a single equality; over the integers it may be a case split.
/// </summary>
internal sealed class ImpliedEqualities
{
    private readonly Engine _engine;
    private readonly ArithmeticTheory _arithmetic;
    private readonly Engine _alone;
    private readonly BoundWriter _writer;

    // What arithmetic has been told, as formulas over fresh variables, and the bound behind each.
    private readonly List<Term> _facts = [];
    private readonly TermMap<Bound> _sources = new();

    // Disequalities on trial, and the two shared terms behind each.
    private readonly List<Term> _guesses = [];
    private readonly TermMap<Term[]> _pairs = new();

    private ImpliedEqualities(Engine engine)
    {
        (_engine, _arithmetic) = (engine, engine.Arithmetic);
        _alone = new(engine.Terms, engine.Budget, CombinationMethod.Model);
        _writer = new(engine.Terms, static _ => null);
    }

    /// <summary>Gives each class of shared numbers its own value, satisfies the disequations and returns true, or else adds the lemma that says why not.</summary>
    public static bool TryAgree(Engine engine)
    {
        var shared = engine.Graph.Nodes.FindAll(static node => node.Term.Sort.IsNumeric && node.Root == node).ConvertAll(static node => node.Term);
        return new ImpliedEqualities(engine).TryAgree(shared);
    }

    private bool TryAgree(List<Term> shared)
    {
        if (!GuessApart(shared, _arithmetic.ValueOf) && !_arithmetic.Disequations.Exists(_arithmetic.IsViolated))
        {
            return true;
        }

        CopyFacts();
        while (_alone.Check([.. _facts, .. _guesses]) == Answer.Sat)
        {
            var model = _alone.Candidate.Model;
            if (!GuessApart(shared, term => model.Evaluate(Copy(term))))
            {
                var originals = _arithmetic.Simplex.Variables.FindAll(static variable => variable.Definition is null);
                return _arithmetic.Simplex.TryAdopt(originals, [.. originals.Select(variable => (Delta)model.Evaluate(_writer.TermOf(variable)).Value)]);
            }
        }

        AddLemma(MinimalCore());
        return false;
    }

    private Term Copy(Term shared) => _writer.TermOf(_arithmetic.Forms[shared], shared.Sort);

    /// <summary>Guesses that shared terms with one value differ. Returns whether there were any.</summary>
    private bool GuessApart(List<Term> shared, Func<Term, Term> valueOf)
    {
        var collides = false;
        var byValue = new TermMap<List<Term>>();
        foreach (var term in shared)
        {
            var alike = byValue[valueOf(term)] ??= [];
            foreach (var other in alike)
            {
                _engine.Budget.Spend(20);
                var guess = _engine.Terms.Not(_engine.Terms.Equal(Copy(other), Copy(term)));
                _guesses.Add(guess);
                _pairs[guess] = [other, term];
                collides = true;
            }

            alike.Add(term);
        }

        return collides;
    }

    private void CopyFacts()
    {
        foreach (var variable in _arithmetic.Simplex.Variables)
        {
            foreach (var bound in new[] { variable.Lower, variable.Upper }.OfType<Bound>())
            {
                AddFact(_writer.TermOf(bound), bound);
            }
        }

        foreach (var equation in _arithmetic.Disequations)
        {
            AddFact(_engine.Terms.Not(_writer.TermOf(equation)), Bound.Derive(equation.Variable, false, default, [], Literal.Not(equation.Literal)));
        }
    }

    private void AddFact(Term fact, Bound source)
    {
        _engine.Budget.Spend(20);
        _facts.Add(fact);
        _sources[fact] = source;
    }

    /// <summary>A core from which no guess can be left out.</summary>
    private List<Term> MinimalCore()
    {
        var core = _alone.Core;
        foreach (var guess in core.FindAll(IsGuess))
        {
            if (core.Contains(guess) && _alone.Check([.. _facts, .. core.Where(other => other != guess && IsGuess(other))]) == Answer.Unsat)
            {
                core = _alone.Core;
            }
        }

        return core;
    }

    private bool IsGuess(Term formula) => !_sources.Contains(formula);

    private void AddLemma(List<Term> core)
    {
        var premises = new IntList();
        _arithmetic.Explainer.Explain(core.Select(formula => _sources[formula]).OfType<Bound>().ToArray(), premises);
        var equalities = core.FindAll(IsGuess).ConvertAll(guess => _engine.Encoder.Equality(_pairs[guess]![0], _pairs[guess]![1]));
        equalities.ForEach(_engine.Sat.Prefer);
        _engine.AddLemma(TheoryKind.Arithmetic, [.. equalities, .. premises.ToArray().Select(Literal.Not)]);
    }
}
