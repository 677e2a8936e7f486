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
        var source = cause.Literal != Literal.None ? SourceOf(cause.Literal)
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
        var literals = clause.ToArray().Where(static literal => literal != Literal.False).Distinct().ToArray();
        var theory = source is ProofForest ? _merger
            : source is not null ? TheoryKind.Arithmetic
            : literals.SelectMany(LemmasOf).Where(lemma => !Array.Exists(lemma.Literals, other => !engine.Sat.IsFalse(other)))
                .Select(static lemma => lemma.Source).DefaultIfEmpty(TheoryKind.None).First();
        Report(RunEventKind.Conflict, theory, literals.OrderBy(static literal => literal).Select(Literal.Not), Depth);
    }

    private List<(TheoryKind Source, int[] Literals)> LemmasOf(int literal) => _lemmas.TryGetValue(literal >> 1, out var lemmas) ? lemmas : [];

    /// <summary>The theory that made a literal true, directly or by a lemma whose other literals are false.</summary>
    private TheoryKind SourceOf(int literal) =>
        engine.Sat.SourceOf(literal) is BoundKeeper ? TheoryKind.Arithmetic
        : engine.Sat.IsDecision(literal) ? TheoryKind.None
        : LemmasOf(literal).Where(lemma => Array.TrueForAll(lemma.Literals, other => other == literal || engine.Sat.IsFalse(other))
                && !lemma.Literals.Contains(Literal.Not(literal)))
            .Select(static lemma => lemma.Source).DefaultIfEmpty(TheoryKind.None).First();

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
            formula = arithmetic.OwnBound(literal) is { } bound
                ? bound.Kind == BoundKind.Equation ? _bounds.Equation(bound) : _bounds.Inequality(bound)
                : arithmetic.OwnBound(Literal.Not(literal)) is { } equation ? engine.Terms.Not(_bounds.Equation(equation))
                : engine.Terms.Bool(literal == Literal.True);
        }

        var atom = formula.Kind == TermKind.Not ? formula.Args[0] : formula;
        if (atom.Kind == TermKind.Equal && _purifier.SharedVariableOf(atom.Args[0]) is { } left && _purifier.SharedVariableOf(atom.Args[1]) is { } right)
        {
            return atom == formula ? engine.Terms.Equal(left, right) : engine.Terms.Not(engine.Terms.Equal(left, right));
        }

        return _purifier.Rewrite(formula);
    }
}
