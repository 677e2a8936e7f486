using VerifyAnalyzer.Prover.Sat;
using VerifyAnalyzer.Prover.Theories;
using VerifyAnalyzer.Prover.Theories.Arithmetic;
using VerifyAnalyzer.Prover.Theories.Equality;

namespace VerifyAnalyzer.Prover.Combination;

/// <summary>Tells an observer what an engine does, in terms of the purified formula.</summary>
internal sealed class Recorder(Engine engine, Action<RunEvent> observer)
{
    private readonly Purifier _purifier = new(engine.Terms, engine.Budget);
    private readonly List<Term> _input = [];
    private readonly Dictionary<int, Term> _formulas = [];

    // By variable: the lemmas that mention it.
    private readonly Dictionary<int, List<(TheoryKind Source, int[] Literals)>> _lemmas = [];
    private BoundWriter? _bounds;

    // Who is behind the latest merge, and so behind a conflict in the graph.
    private TheoryKind _merger;

    private int Depth => Math.Max(0, engine.Sat.Level - 1);

    public void AddInput(IEnumerable<Term> formulas) => _input.AddRange(formulas);

    /// <summary>Reports the input, one conjunct at a time.</summary>
    public void Flush()
    {
        new Subterms(engine.Budget).Add(_input).All.ForEach(term => _purifier.Reserve(term.Name ?? ""));
        foreach (var conjunct in Conjuncts.Of(_input, engine.Terms, engine.Budget))
        {
            var pure = _purifier.Rewrite(conjunct);
            _purifier.News.Add(new(RunEventKind.Part, Purifier.NameOf(Purifier.OwnerOf(conjunct)), [pure], 0));
        }

        _input.Clear();
        ReportNames();
    }

    public void NameLiteral(int literal, Term formula)
    {
        if (!_formulas.ContainsKey(literal))
        {
            _formulas[literal] = formula;
            _formulas[Literal.Not(literal)] = engine.Terms.Not(formula);
        }
    }

    /// <summary>A lemma is reported only when the search uses it: as a split, or as the source of an equality.</summary>
    public void Lemma(TheoryKind source, int[] literals)
    {
        foreach (var literal in literals)
        {
            (_lemmas[literal >> 1] = LemmasOf(literal)).Add((source, literals));
        }
    }

    public void Deciding(int literal)
    {
        var (source, cases) = LemmasOf(literal).Find(lemma => !Array.Exists(lemma.Literals, engine.Sat.IsTrue));
        if (cases is not null)
        {
            Report(RunEventKind.Split, source, cases.Where(open => !engine.Sat.IsFalse(open)), Depth);
        }
        else
        {
            Report(RunEventKind.Split, _formulas.ContainsKey(literal) ? TheoryKind.None : TheoryKind.Arithmetic, [literal, Literal.Not(literal)], Depth);
        }

        Report(RunEventKind.Case, TheoryKind.None, [literal], Depth + 1);
    }

    public void Merging(Cause cause)
    {
        var source = cause.Literal != Literal.None ? SourceOf(engine.Sat.ReasonClause(cause.Literal))
            : cause.Premises is not null ? cause.Source
            : TheoryRegistry.OfOperator(cause.Left.Term);
        _merger = source is TheoryKind.None ? TheoryKind.Equality : source;
        if (source != TheoryKind.None && SharedVariableIn(cause.Left) is { } left && SharedVariableIn(cause.Right) is { } right)
        {
            observer(new(RunEventKind.Equality, Purifier.NameOf(source), [left, right], Depth));
        }
    }

    public void Conflict(IExplainer? source, IntList clause)
    {
        var literals = clause.ToArray().Where(static literal => literal != Literal.False).ToArray();
        var theory = source is ProofForest ? _merger : source is not null ? TheoryKind.Arithmetic : SourceOf(literals);
        Report(RunEventKind.Conflict, theory, literals.Select(literal => WholeOf(Literal.Not(literal))).Distinct().OrderBy(static literal => literal), Depth);
    }

    private List<(TheoryKind Source, int[] Literals)> LemmasOf(int literal) => _lemmas.TryGetValue(literal >> 1, out var lemmas) ? lemmas : [];

    /// <summary>The theory of which a clause is a lemma. The search may have dropped literals that are false for good.</summary>
    private TheoryKind SourceOf(int[] clause) =>
        clause.Any(literal => engine.Arithmetic.Atoms.EquationOf(literal) is { } equation && clause.Any(other => other >> 1 == equation.AtMost >> 1 || other >> 1 == equation.AtLeast >> 1))
            ? TheoryKind.Arithmetic
            : clause.SelectMany(LemmasOf)
                .Where(lemma => lemma.Literals.All(literal => clause.Contains(literal) || engine.Sat.IsFact(Literal.Not(literal))))
                .Select(static lemma => lemma.Source).DefaultIfEmpty(TheoryKind.None).First();

    /// <summary>The equation of which a literal is merely a half, if that is why it holds; otherwise the literal.</summary>
    private int WholeOf(int literal) =>
        engine.Sat.ReasonClause(literal).Select(engine.Arithmetic.Atoms.EquationOf)
            .FirstOrDefault(equation => equation is not null && engine.Sat.IsTrue(equation.Literal) && (equation.AtMost == literal || equation.AtLeast == literal))?.Literal
        ?? literal;

    private Term? SharedVariableIn(Node node) => node.Members().Select(member => _purifier.SharedVariableOf(member.Term)).FirstOrDefault(static name => name is not null);

    private void Report(RunEventKind kind, TheoryKind theory, IEnumerable<int> literals, int depth)
    {
        var formulas = literals.Select(FormulaOf).ToArray();
        ReportNames();
        observer(new(kind, Purifier.NameOf(theory), formulas, depth));
    }

    private void ReportNames()
    {
        foreach (var news in _purifier.News.OrderBy(static news => news.Kind))
        {
            observer(news with { Depth = Depth });
        }

        _purifier.News.Clear();
    }

    private Term FormulaOf(int literal)
    {
        if (!_formulas.TryGetValue(literal, out var formula))
        {
            // Arithmetic made the atom for a branch or an axiom of its own.
            var arithmetic = engine.Arithmetic;
            _bounds ??= new(engine.Terms, arithmetic.Forms.TermOf);
            formula = arithmetic.Atoms.AtomOf(literal) is { } bound ? _bounds.TermOf(bound)
                : arithmetic.Atoms.EquationOf(literal) is not { } equation ? engine.Terms.Bool(literal == Literal.True)
                : equation.Literal == literal ? _bounds.TermOf(equation)
                : engine.Terms.Not(_bounds.TermOf(equation));
        }

        var atom = formula.Kind == TermKind.Not ? formula.Args[0] : formula;
        if (atom.Kind == TermKind.Equal && _purifier.SharedVariableOf(atom.Args[0]) is { } left && _purifier.SharedVariableOf(atom.Args[1]) is { } right)
        {
            return atom == formula ? engine.Terms.Equal(left, right) : engine.Terms.Not(engine.Terms.Equal(left, right));
        }

        return _purifier.Rewrite(formula);
    }
}
